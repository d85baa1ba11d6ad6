package io.ewsa.run;

import io.ewsa.engine.Outcome;
import io.ewsa.kernel.math.Box;
import io.ewsa.problem.Require;
import io.ewsa.problem.Task;

/** Logs why the result of a search that can converge may be no optimum. */
final class Warnings {
  /** A term with a factor past these has another that is about to overflow or to vanish. */
  private static final double TINY = 1e-280;

  private static final double HUGE = 1e280;

  private Warnings() {}

  /** The outcome is of a run that had the default budget. */
  static void ifNotConverged(Outcome outcome, boolean local) {
    if (outcome.stop().equals("MAX_EVALUATIONS")) {
      warn(
          (local ? "The descent" : "The fit")
              + " did not converge within its default budget of "
              + outcome.evaluations()
              + " evaluations, so there may be a better one. Allow more evaluations"
              + (local ? "." : ", narrow the ranges, or give a start."));
    }
  }

  /** The point is in a fit's parameters. */
  static void ifAtTheEndOfDoubles(double[] x, Task task) {
    Box ranges = task.ranges();
    double[] coordinates = task.scales().toCoordinates(x);
    for (int k : task.space().continuous()) {
      double size = Math.abs(x[k]);
      boolean atBound = coordinates[k] == ranges.lower()[k] || coordinates[k] == ranges.upper()[k];
      if (size > HUGE || (size > 0 && size < TINY && (!atBound || size <= 1e-300))) {
        warn(
            "The parameter "
                + task.nameOf(k)
                + " is "
                + Require.show(x[k])
                + ", at the end of what a double holds, so the best fit may lie beyond. Shift or"
                + " rescale the data in the model, as with t - 2000 for a year.");
        return;
      }
    }
  }

  private static void warn(String sentence) {
    System.getLogger("io.ewsa").log(System.Logger.Level.WARNING, sentence);
  }
}
