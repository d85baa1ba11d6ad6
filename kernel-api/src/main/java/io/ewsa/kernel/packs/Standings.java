package io.ewsa.kernel.packs;

/**
 * What the host learns of each pack at a check-in. Of equal wolves the first leads, and those not
 * yet evaluated are passed over.
 *
 * @param numbers {@link #LENGTH} a pack: its leader's number in it, or -1 if it has none; the
 *     leader's value and violation; and the greatest value and the greatest violation of any wolf
 */
public record Standings(double[] numbers) {
  public static final int LENGTH = 5;

  public static Standings of(PackSpec spec) {
    return new Standings(new double[LENGTH * Packs.GROUP * spec.groups()]);
  }

  public boolean hasLeader(int pack) {
    return numbers[LENGTH * pack] >= 0;
  }

  /** Returns the leader's number in the swarm. */
  public int leader(int pack) {
    return Packs.SIZE * pack + (int) numbers[LENGTH * pack];
  }

  public double value(int pack) {
    return numbers[LENGTH * pack + 1];
  }

  public double violation(int pack) {
    return numbers[LENGTH * pack + 2];
  }

  public double worstValue(int pack) {
    return numbers[LENGTH * pack + 3];
  }

  public double worstViolation(int pack) {
    return numbers[LENGTH * pack + 4];
  }

  /** Tells whether one pack's leader is better than another's. */
  public boolean beats(int pack, int other) {
    return violation(pack) < violation(other)
        || (violation(pack) == violation(other) && value(pack) < value(other));
  }

  /** Sums a pack up, whose wolves' values and violations are {@code step} apart. */
  public void note(int pack, double[] fields, int values, int violations, int step) {
    int leader = -1;
    double best = Double.POSITIVE_INFINITY;
    double least = Double.POSITIVE_INFINITY;
    double worst = Double.NEGATIVE_INFINITY;
    double most = 0;
    for (int wolf = 0; wolf < Packs.SIZE; wolf++) {
      double value = fields[values + wolf * step];
      double violation = fields[violations + wolf * step];
      if (!Double.isNaN(value)) {
        if (leader < 0 || violation < least || (violation == least && value < best)) {
          leader = wolf;
          best = value;
          least = violation;
        }
        worst = value > worst ? value : worst;
        most = violation > most ? violation : most;
      }
    }
    int at = LENGTH * pack;
    numbers[at] = leader;
    numbers[at + 1] = best;
    numbers[at + 2] = least;
    numbers[at + 3] = worst;
    numbers[at + 4] = most;
  }
}
