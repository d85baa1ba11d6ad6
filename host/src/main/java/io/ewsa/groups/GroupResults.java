package io.ewsa.groups;

import io.ewsa.fit.DataRules;
import java.util.Arrays;

/** Every group's result, in flat arrays. Threads may fill different groups. */
public final class GroupResults {
  /** The names are those of the public API. */
  public enum Status {
    OK,
    AT_BOUND,
    UNDETERMINED,
    NOT_CONVERGED,
    INFEASIBLE,
    NO_VALUE,
    BAD_WEIGHT,
    TOO_FEW_ROWS,
    STOPPED
  }

  public final int parameters;
  public final double[] values;
  public final double[] errors;
  public final double[] sums;
  public final long[] evaluations;
  public final Status[] statuses;

  GroupResults(int groups, int parameters) {
    this.parameters = parameters;
    this.values = unknown(Math.multiplyExact(groups, parameters));
    this.errors = unknown(values.length);
    this.sums = unknown(groups);
    this.evaluations = new long[groups];
    this.statuses = new Status[groups];
    Arrays.fill(statuses, Status.STOPPED);
  }

  private static double[] unknown(int length) {
    double[] numbers = new double[length];
    Arrays.fill(numbers, Double.NaN);
    return numbers;
  }

  /** Takes a group's optimum. */
  public void put(int group, GroupTask task, double[] point, double[] standardErrors, double sum) {
    System.arraycopy(point, 0, values, group * parameters, parameters);
    System.arraycopy(standardErrors, 0, errors, group * parameters, parameters);
    sums[group] = sum;
    judge(group, task);
  }

  /** Sets the status of a group that has its optimum, from its parameters and their errors. */
  void judge(int group, GroupTask task) {
    Status status = Status.OK;
    for (int k = 0, at = group * parameters; k < parameters; k++, at++) {
      double lower = task.box().lower()[k];
      double upper = task.box().upper()[k];
      if (DataRules.isAtTheEndOfDoubles(values[at], values[at] == lower || values[at] == upper)) {
        status = Status.NOT_CONVERGED;
        break;
      }
      if (Double.isNaN(errors[at]) && lower < upper && !task.box().integer()[k]) {
        boolean atBound = values[at] == lower || values[at] == upper;
        status = atBound && status != Status.UNDETERMINED ? Status.AT_BOUND : Status.UNDETERMINED;
      }
    }
    statuses[group] = status;
  }
}
