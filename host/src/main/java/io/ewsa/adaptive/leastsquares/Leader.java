package io.ewsa.adaptive.leastsquares;

import io.ewsa.engine.State;
import io.ewsa.problem.Score;
import io.ewsa.problem.Solution;
import io.ewsa.problem.Task;
import org.jspecify.annotations.Nullable;

/** The best optimum that a descent has reached, and the score that the search has given it. */
final class Leader {
  /** Huge terms that cancel round more, but that excuses no larger share of the sum. */
  private static final double MOST_ROUNDING = 1e-5;

  private final int rows;
  private Tangent tangent = Tangent.NONE;
  private @Nullable Solution scored;

  Leader(int rows) {
    this.rows = rows;
  }

  Tangent tangent() {
    return tangent;
  }

  /** Tells whether an end is lower by more than rounding. */
  boolean yieldsTo(Tangent end) {
    return end.sum() < tangent.sum() - Math.min(end.resolution(rows), tangent.resolution(rows));
  }

  /** Takes such an end with its score, and tells whether that bears it out. */
  boolean offer(Tangent end, Solution found) {
    Score score = found.score();
    if (!score.isFeasible() || (scored != null && score.value() >= scored.score().value())) {
      return false;
    }
    tangent = end;
    scored = found;
    return true;
  }

  /** Tells whether a point's score shows that this is not the bottom of the best basin. */
  boolean isBeatenBy(Score other, Task task) {
    if (scored == null) {
      return true;
    }
    return !tangent.isExact()
        && other.isFeasible()
        && lead(scored, other, task) > capped(tangent.resolution(rows));
  }

  /** Returns this optimum, unless the search's best point is lower by more than rounding. */
  Solution orBetter(Solution best, Task task) {
    Solution own = scored == null ? best : task.rescore(scored);
    boolean isAsGood = lead(own, best.score(), task) <= capped(2 * tangent.noise());
    return own.score().isFeasible() && isAsGood ? own : best;
  }

  private double capped(double rounding) {
    return Math.min(rounding, MOST_ROUNDING * tangent.sum());
  }

  /** What a point gains by the default tolerance of an equality is no lead. */
  private double lead(Solution own, Score other, Task task) {
    double lead = own.score().value() - other.value();
    double[] multipliers = tangent.multipliers();
    for (int c = 0; c < multipliers.length && Double.isNaN(task.givenTolerance()); c++) {
      lead -= task.isEquality(c) ? 4 * Math.abs(multipliers[c] * other.constraints()[c]) : 0;
    }
    return lead;
  }

  void persist(State state) {
    tangent = tangent.keep(state);
    scored = state.keepSolution("scored", scored);
  }
}
