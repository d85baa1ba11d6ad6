package io.ewsa.groups;

import io.ewsa.fit.DataRules;
import io.ewsa.kernel.math.Box;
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

  /** In an open range, an error of so many times its parameter says nothing. */
  private static final double MOST_ERROR = 1e12;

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

  static double[] unknown(int length) {
    double[] numbers = new double[length];
    Arrays.fill(numbers, Double.NaN);
    return numbers;
  }

  double[] point(int group) {
    return Arrays.copyOfRange(values, group * parameters, (group + 1) * parameters);
  }

  void forget(int group) {
    Arrays.fill(values, group * parameters, (group + 1) * parameters, Double.NaN);
    Arrays.fill(errors, group * parameters, (group + 1) * parameters, Double.NaN);
    sums[group] = Double.NaN;
    statuses[group] = Status.STOPPED;
  }

  /** Takes a group's optimum. With {@code determined}, only a limit can take an error away. */
  public void put(
      int group, Box box, double[] point, double[] standardErrors, double sum, boolean determined) {
    System.arraycopy(point, 0, values, group * parameters, parameters);
    System.arraycopy(standardErrors, 0, errors, group * parameters, parameters);
    sums[group] = sum;
    judge(group, box, determined);
  }

  /** Sets the status of a group that has its optimum, from its parameters and their errors. */
  void judge(int group, Box box, boolean determined) {
    boolean held = false;
    boolean open = false;
    for (int k = 0, at = group * parameters; k < parameters; k++, at++) {
      double value = values[at];
      boolean atBound = value == box.lower()[k] || value == box.upper()[k];
      if (DataRules.isAtTheEndOfDoubles(value, atBound)) {
        statuses[group] = Status.NOT_CONVERGED;
        return;
      }
      boolean lacks = Double.isNaN(errors[at]) && box.span(k) > 0 && !box.integer()[k];
      held |= lacks;
      open |= lacks && !atBound && !determined;
      open |= errors[at] > 100 * box.span(k) || errors[at] > MOST_ERROR * (1 + Math.abs(value));
    }
    statuses[group] = open ? Status.UNDETERMINED : held ? Status.AT_BOUND : Status.OK;
  }
}
