package io.ewsa.groups;

import io.ewsa.kernel.fit.FitLayout;
import io.ewsa.kernel.fit.FitLayout.Window;
import io.ewsa.kernel.math.Box;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * Sets the window in which a launch samples each nonlinear parameter of one group. A range is often
 * a guess, so some windows follow the scale of the group's own data instead.
 */
final class Windows {
  /** Where a range reaches 0, sizes are sampled down to at least this share of its other end. */
  private static final double LEAST_SHARE = 1e-3;

  /**
   * What the formula tells of each nonlinear parameter.
   *
   * @param locating the column along which it is a position, or -1
   * @param meeting the columns that its slope depends on; at least one
   */
  record Roles(FitLayout layout, GroupTask task, int[] locating, int[][] meeting) {
    static Roles of(FitLayout layout, GroupTask task) {
      int[] nonlinear = layout.model().nonlinear();
      int[][] meeting = new int[nonlinear.length][];
      for (int j = 0; j < meeting.length; j++) {
        int[] read =
            layout.model().columnsOfSlope(j).filter(c -> c < task.columns().size()).toArray();
        meeting[j] = read.length > 0 ? read : new int[] {0};
      }
      int[] locating = IntStream.of(nonlinear).map(layout.model()::columnLocating).toArray();
      return new Roles(layout, task, locating, meeting);
    }
  }

  final double[] inputs;

  private final Roles roles;
  private final Box box;
  private final int[] nonlinear;
  private final int rows;
  private final double[] least;
  private final double[] spans;

  Windows(Roles roles, double[] inputs, int rows) {
    this.roles = roles;
    this.inputs = inputs;
    this.box = roles.task.box();
    this.nonlinear = roles.layout.model().nonlinear();
    this.rows = rows;
    this.least = new double[roles.task.columns().size()];
    this.spans = new double[least.length];
    for (int c = 0; c < least.length; c++) {
      int first = roles.layout.column(c);
      DoubleSummaryStatistics cells =
          Arrays.stream(inputs, first, first + rows).summaryStatistics();
      least[c] = cells.getMin();
      spans[c] = cells.getMax() - cells.getMin();
    }
  }

  boolean isPosition(int j) {
    return roles.locating[j] >= 0;
  }

  /** Returns another position along the same column as a position, or -1. */
  int twinOf(int j, double uniform) {
    int[] twins =
        IntStream.range(0, nonlinear.length)
            .filter(
                other -> other != j && isPosition(j) && roles.locating[other] == roles.locating[j])
            .toArray();
    return twins.length == 0 ? -1 : twins[(int) (uniform * twins.length)];
  }

  void at(int j, double value) {
    set(j, value, 0, 0, 0);
  }

  /** Over the whole range. Returns false if it is open. */
  boolean anywhere(int j) {
    int k = nonlinear[j];
    if (Double.isInfinite(box.span(k))) {
      return false;
    }
    if (roles.task.logarithmic()[k]) {
      geometric(j, box.lower()[k], box.upper()[k]);
    } else {
      even(j, box.lower()[k], box.upper()[k]);
    }
    return true;
  }

  /**
   * A position among its column's values. Anything else is likely a length along a column, a rate
   * per such a length, or a pure number, so its size is sampled over all of these.
   *
   * @param slack how many times smaller or larger it may be still, as with a power or a constant of
   *     nature beside it
   */
  void likeTheData(int j, double uniform, double slack) {
    int k = nonlinear[j];
    double share = uniform * roles.meeting[j].length;
    int c = isPosition(j) ? roles.locating[j] : roles.meeting[j][(int) share];
    if (isPosition(j) && least[c] < box.upper()[k] && box.lower()[k] < least[c] + spans[c]) {
      even(j, least[c], least[c] + spans[c]);
      return;
    }
    boolean negative = box.upper()[k] <= 0 || (box.lower()[k] < 0 && share % 1 < 0.5);
    double near = Math.max(0, negative ? -box.upper()[k] : box.lower()[k]);
    double far = negative ? -box.lower()[k] : box.upper()[k];
    double length = spans[c] > 0 ? spans[c] : 1;
    double high = Math.max(Math.max(Math.abs(least[c]) + length, 4.0 * rows / length), 10);
    double low = Math.min(Math.min(length / rows, 0.3 / length), 0.3) / 2;
    high = Math.min(far, slack * Math.max(high, near / LEAST_SHARE));
    low = (high < far ? low : Math.min(low, high * LEAST_SHARE)) / slack;
    low = Math.max(Math.max(near, low), Math.min(high, 1e-290));
    geometric(j, negative ? -low : low, negative ? -high : high);
  }

  /** Within a share of a position's column, or else of the value itself. */
  void near(int j, double value, double share) {
    double reach = share * (isPosition(j) ? spans[roles.locating[j]] : Math.abs(value));
    even(j, value - reach, value + reach);
  }

  private void even(int j, double from, double to) {
    double start = Math.max(from, box.lower()[nonlinear[j]]);
    set(j, start, Math.min(to, box.upper()[nonlinear[j]]) - start, 0, 0);
  }

  /** The kernel's exponential must not overflow. */
  private void geometric(int j, double from, double to) {
    set(j, 0, 0, from, Math.min(700, StrictMath.log(to / from)));
  }

  private void set(int j, double start, double width, double factor, double rate) {
    FitLayout layout = roles.layout;
    inputs[layout.window(Window.START, j)] = start;
    inputs[layout.window(Window.WIDTH, j)] = width;
    inputs[layout.window(Window.FACTOR, j)] = factor;
    inputs[layout.window(Window.RATE, j)] = rate;
  }
}
