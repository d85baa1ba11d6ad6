package io.ewsa.adaptive.leastsquares;

import io.ewsa.engine.RandomStream;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * Draws where descents start. A range is often a guess, so most draws follow something else: the
 * data, of which a parameter is often a position, a length or a rate, or the best fit so far.
 */
final class Starts {
  /** Powers of a column's unit that parameters have, each as often as it is likely. */
  private static final int[] POWERS = {1, 1, 1, -1, -1, -1, 0, 0, 2, -2, -3};

  /** Draws on any scale go so many powers of ten below a range's end, or below 1. */
  private static final double DECADES = 12;

  /** A kind of draw that misses the range is followed by another, up to so many times. */
  private static final int MOST_TRIES = 20;

  private final FitProblem problem;
  private final List<DoubleSummaryStatistics> extremes;

  Starts(FitProblem problem) {
    this.problem = problem;
    this.extremes =
        problem.inputs.stream()
            .map(cells -> Arrays.stream(cells).filter(Double::isFinite).summaryStatistics())
            .toList();
  }

  /** Returns a copy of a point with some parameters drawn again. */
  double[] redraw(double[] x, int[] parameters, RandomStream random) {
    double[] drawn = x.clone();
    // Parameters that are all drawn in one way are far more often all sensible.
    double shared = random.uniform();
    boolean together = random.below(2) == 0;
    for (int k : parameters) {
      double value = draw(x, k, together ? shared : random.uniform(), random);
      for (int tries = 1; tries < MOST_TRIES && problem.clamp(value, k) != value; tries++) {
        value = draw(x, k, together && tries < MOST_TRIES / 2 ? shared : random.uniform(), random);
      }
      drawn[k] =
          problem.box.settle(problem.clamp(value, k) == value ? value : evenly(k, random), k);
    }
    return drawn;
  }

  private double draw(double[] x, int k, double kind, RandomStream random) {
    if (kind < 0.35) {
      return evenly(k, random);
    }
    if (kind < 0.75 && !extremes.isEmpty()) {
      return likeTheData(k, random);
    }
    if (kind < 0.88) {
      return onAnyScale(k, random);
    }
    double other = x[problem.drawn[random.below(problem.drawn.length)]];
    return signed(k, Math.abs(other) * decades(-1.5, 1.5, random), random);
  }

  private double evenly(int k, RandomStream random) {
    double lower = problem.box.lower()[k];
    double upper = problem.box.upper()[k];
    if (problem.logarithmic[k]) {
      return decades(StrictMath.log10(lower), StrictMath.log10(upper), random);
    }
    if (problem.isOpen(k)) {
      double near = problem.clamp(0, k);
      return near + signed(k, Math.max(1, Math.abs(near)) * decades(-2, 3, random), random);
    }
    return problem.box.spanStart(k) + random.uniform() * problem.box.span(k);
  }

  private double onAnyScale(int k, RandomStream random) {
    double near = problem.clamp(0, k);
    double top = StrictMath.log10(problem.box.span(k));
    double bottom = Math.min(0, top) - DECADES;
    if (problem.isOpen(k)) {
      // Up to the ends of the doubles, but seldom.
      return near + signed(k, StrictMath.pow(10, 6 * random.cauchy()), random);
    }
    return near + signed(k, decades(bottom, top, random), random);
  }

  private double likeTheData(int k, RandomStream random) {
    int column = random.below(extremes.size());
    double[] cells = problem.inputs.get(column);
    double least = extremes.get(column).getMin();
    double span = extremes.get(column).getMax() - least;
    double cell = cells[random.below(cells.length)];
    double kind = random.uniform();
    if (kind < 0.3) {
      return kind < 0.15
          ? least + span * random.uniform()
          : cell + span / cells.length * random.normal();
    }
    double unit =
        kind < 0.45 && cell != 0
            ? Math.abs(cell) * decades(-0.5, 0.5, random)
            : span * decades(-StrictMath.log10(4.0 * Math.min(cells.length, 1000)), 0.5, random);
    int power = POWERS[random.below(POWERS.length)];
    return signed(k, power == 0 ? decades(-1, 1, random) : StrictMath.pow(unit, power), random);
  }

  /** Returns a copy of a point with one parameter moved a little, on any scale. */
  double[] nudge(double[] x, RandomStream random) {
    int k = problem.drawn[random.below(problem.drawn.length)];
    double size = Math.min(problem.box.span(k), x[k] == 0 ? 1 : Math.abs(x[k]));
    if (!extremes.isEmpty()) {
      DoubleSummaryStatistics column = extremes.get(random.below(extremes.size()));
      boolean among = column.getMin() <= x[k] && x[k] <= column.getMax();
      size = among ? Math.min(problem.box.span(k), column.getMax() - column.getMin()) : size;
    }
    double finest = -StrictMath.log10(2.0 * problem.residuals.rows());
    double length = size * decades(finest, -0.5, random);
    length = problem.box.integer()[k] ? Math.ceil(length) : length;
    double[] moved = x.clone();
    moved[k] = problem.box.settle(x[k] + (random.below(2) == 0 ? length : -length), k);
    return moved;
  }

  private double signed(int k, double size, RandomStream random) {
    boolean negative =
        problem.box.upper()[k] <= 0 || (problem.box.lower()[k] < 0 && random.below(2) == 0);
    return negative ? -size : size;
  }

  private static double decades(double from, double to, RandomStream random) {
    return StrictMath.pow(10, from + (to - from) * random.uniform());
  }
}
