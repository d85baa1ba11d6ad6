package io.ewsa.groups;

import io.ewsa.kernel.fit.FitLayout;
import io.ewsa.kernel.fit.FitLayout.Window;
import io.ewsa.kernel.math.Box;
import java.util.stream.IntStream;

/**
 * Says where a launch samples each nonlinear parameter of a group. A range is often a guess, so
 * some samples follow the scale of the group's own data instead.
 */
final class Windows {
  /** Where a range reaches 0, sizes are sampled down to at least this share of its other end. */
  private static final double LEAST_SHARE = 1e-3;

  private final FitLayout layout;
  private final Box box;
  private final boolean[] logarithmic;
  private final int[] nonlinear;
  private final int[] locating;
  private final int[][] inputColumns;

  Windows(FitLayout layout, GroupTask task) {
    this.layout = layout;
    this.box = task.box();
    this.logarithmic = task.logarithmic();
    this.nonlinear = layout.model().nonlinear();
    this.locating = IntStream.of(nonlinear).map(layout.model()::columnLocating).toArray();
    this.inputColumns = new int[nonlinear.length][];
    for (int j = 0; j < nonlinear.length; j++) {
      int[] read =
          layout.model().columnsOfSlope(j).filter(c -> c < task.columns().size()).toArray();
      inputColumns[j] = read.length > 0 ? read : new int[] {0};
    }
  }

  /** Returns the least and the greatest cell of each column in turn. */
  double[] extremes(double[] inputs, int columns, int rows) {
    double[] extremes = new double[2 * columns];
    for (int c = 0; c < columns; c++) {
      int first = layout.column(c);
      extremes[2 * c] = inputs[first];
      extremes[2 * c + 1] = inputs[first];
      for (int at = first + 1; at < first + rows; at++) {
        extremes[2 * c] = Math.min(extremes[2 * c], inputs[at]);
        extremes[2 * c + 1] = Math.max(extremes[2 * c + 1], inputs[at]);
      }
    }
    return extremes;
  }

  void at(double[] inputs, int j, double value) {
    if (layout.screens()) {
      set(inputs, j, value, 0, 0, 0);
    } else {
      inputs[layout.window(Window.START, j)] = value;
    }
  }

  /** Over the whole range. Returns false if it is open. */
  boolean anywhere(double[] inputs, int j) {
    int k = nonlinear[j];
    if (Double.isInfinite(box.span(k))) {
      return false;
    }
    if (logarithmic[k]) {
      geometric(inputs, j, box.lower()[k], box.upper()[k]);
    } else {
      even(inputs, j, box.lower()[k], box.upper()[k]);
    }
    return true;
  }

  /**
   * A position among its column's values. Anything else is likely a length along a column, a rate
   * per such a length, or a pure number, so its size is sampled over all of these.
   */
  void likeTheData(double[] inputs, int j, double[] extremes, int rows, double uniform) {
    int k = nonlinear[j];
    double share = uniform * inputColumns[j].length;
    int column = locating[j] >= 0 ? locating[j] : inputColumns[j][(int) share];
    double least = extremes[2 * column];
    double span = extremes[2 * column + 1] - least;
    if (locating[j] >= 0 && least < box.upper()[k] && box.lower()[k] < least + span) {
      even(inputs, j, least, least + span);
      return;
    }
    boolean negative = box.upper()[k] <= 0 || (box.lower()[k] < 0 && share % 1 < 0.5);
    double near = Math.max(0, negative ? -box.upper()[k] : box.lower()[k]);
    double far = negative ? -box.lower()[k] : box.upper()[k];
    double length = span > 0 ? span : 1;
    double high = Math.max(Math.max(Math.abs(least) + length, 4.0 * rows / length), 10);
    double low = Math.min(Math.min(length / rows, 0.3 / length), 0.3) / 2;
    high = Math.min(far, Math.max(high, near / LEAST_SHARE));
    low = Math.max(near, high < far ? low : Math.min(low, high * LEAST_SHARE));
    low = Math.max(low, high * 1e-30);
    geometric(inputs, j, negative ? -low : low, negative ? -high : high);
  }

  /** Within a share of a position's column, or else of the value itself. */
  void near(double[] inputs, int j, double value, double[] extremes, double share) {
    int column = locating[j];
    double reach = column < 0 ? Math.abs(value) : extremes[2 * column + 1] - extremes[2 * column];
    even(inputs, j, value - share * reach, value + share * reach);
  }

  private void even(double[] inputs, int j, double from, double to) {
    double start = Math.max(from, box.lower()[nonlinear[j]]);
    set(inputs, j, start, Math.min(to, box.upper()[nonlinear[j]]) - start, 0, 0);
  }

  private void geometric(double[] inputs, int j, double from, double to) {
    set(inputs, j, 0, 0, from, Math.min(700, StrictMath.log(to / from)));
  }

  private void set(double[] inputs, int j, double start, double width, double factor, double rate) {
    inputs[layout.window(Window.START, j)] = start;
    inputs[layout.window(Window.WIDTH, j)] = width;
    inputs[layout.window(Window.FACTOR, j)] = factor;
    inputs[layout.window(Window.RATE, j)] = rate;
  }
}
