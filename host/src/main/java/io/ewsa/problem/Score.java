package io.ewsa.problem;

/**
 * How good a point is, ordered best first: by violation, and then by value (Deb's feasibility
 * rules, 2000). Values are always to be minimised. One that was NaN or infinite is held as +∞, with
 * an infinite violation.
 */
public class Score implements Comparable<Score> {
  private final double value;
  private final double violation;
  private final double[] constraints;

  public Score(double value, double violation, double[] constraints) {
    this.value = value;
    this.violation = violation;
    this.constraints = constraints;
  }

  /** Returns the score of a point without a value, which beats no other. */
  public static Score worst(double[] constraints) {
    return new Score(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, constraints);
  }

  public final double value() {
    return value;
  }

  /** Returns the sum of the amounts by which the constraints are missed. */
  public final double violation() {
    return violation;
  }

  /** Returns each constraint's own value. The array is shared. */
  public final double[] constraints() {
    return constraints;
  }

  public final boolean isFeasible() {
    return violation == 0;
  }

  public final boolean beats(Score other) {
    return violation < other.violation || (violation == other.violation && value < other.value);
  }

  @Override
  public final int compareTo(Score other) {
    return beats(other) ? -1 : other.beats(this) ? 1 : 0;
  }
}
