package io.ewsa.groups;

import io.ewsa.fit.Covariance;
import io.ewsa.fit.Uncertainty;
import io.ewsa.groups.GroupResults.Status;
import io.ewsa.kernel.fit.FitLayout;

/** Turns the outputs of a group's best descent into its result. */
final class Verdicts {
  /** Nearer to dependence than this, the errors are left to the host's pivoted factorisation. */
  private static final double MOST_CONDITION = 1e9;

  private static final double MOST_QUICK_CONDITION = 1e3;

  /** The normal equations' rounding may then be 2e-7 of the residuals, and 5e-14 of their sum. */
  private static final double MOST_QUICK_ROUNDING = 1e9;

  private final GroupTask task;
  private final FitLayout layout;
  private final GroupResults results;

  /** The parameter that each of the program's free ones is. */
  private final int[] free;

  Verdicts(GroupTask task, FitLayout layout, GroupResults results) {
    this.task = task;
    this.layout = layout;
    this.results = results;
    this.free = layout.model().free();
  }

  /** Returns false, and records nothing, for a quick descent that cannot be trusted. */
  boolean record(int group, double[] best) {
    if (layout.method() == FitLayout.Method.QUICK && !isTrusted(best)) {
      return false;
    }
    double sum = best[FitLayout.SUM];
    if (!Double.isFinite(sum)) {
      results.statuses[group] = Status.NO_VALUE;
      return true;
    }
    int at = group * results.parameters;
    if (free.length < results.parameters) {
      System.arraycopy(task.box().lower(), 0, results.values, at, results.parameters);
    }
    for (int j = 0; j < free.length; j++) {
      results.values[at + free[j]] = best[layout.parameter(j)];
    }
    results.sums[group] = sum;
    if (best[FitLayout.CONVERGED] == 0) {
      results.statuses[group] = Status.NOT_CONVERGED;
      return true;
    }
    int rows = task.groups().length(group);
    if (best[FitLayout.CONDITION] < MOST_CONDITION) {
      double deviation = deviation(sum, rows - free.length);
      for (int j = 0; j < free.length; j++) {
        results.errors[at + free[j]] = deviation * best[layout.error(j)];
      }
    } else {
      double[] errors = errorsOnHost(best, rows);
      for (int j = 0; j < free.length; j++) {
        results.errors[at + free[j]] = errors[j];
      }
    }
    results.judge(group, task.box(), false);
    return true;
  }

  private double deviation(double sum, int freedom) {
    return Uncertainty.deviation(sum, freedom, task.absolute());
  }

  private static boolean isTrusted(double[] best) {
    double condition = best[FitLayout.CONDITION];
    double rounding = condition * condition * condition * best[FitLayout.SIGNAL];
    return best[FitLayout.CONVERGED] != 0
        && condition < MOST_QUICK_CONDITION
        && rounding < MOST_QUICK_ROUNDING * Math.sqrt(best[FitLayout.SUM]);
  }

  /** The column of a parameter that a bound holds is 0. */
  private double[] errorsOnHost(double[] best, int rows) {
    double[][] factor = new double[free.length][free.length];
    boolean finite = true;
    for (int j = 0; j < free.length; j++) {
      for (int i = 0; i <= j; i++) {
        factor[i][j] = best[layout.factor(i, j)];
        finite &= Double.isFinite(factor[i][j]);
      }
    }
    if (!finite) {
      return GroupResults.unknown(free.length);
    }
    Covariance covariance = Covariance.of(factor, free.length, rows);
    return covariance.standardErrors(deviation(best[FitLayout.SUM], rows - covariance.rank()));
  }
}
