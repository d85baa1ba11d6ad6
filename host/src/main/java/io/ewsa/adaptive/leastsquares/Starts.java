package io.ewsa.adaptive.leastsquares;

import io.ewsa.engine.RandomStream;
import io.ewsa.engine.State;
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

  private static final int WORST_ROWS = 32;

  private final FitProblem problem;
  private final List<DoubleSummaryStatistics> extremes;
  private int[] worstRows = {};

  Starts(FitProblem problem) {
    this.problem = problem;
    this.extremes =
        problem.inputs.stream()
            .map(cells -> Arrays.stream(cells).filter(Double::isFinite).summaryStatistics())
            .toList();
  }

  /** Has positions drawn more often where the best fit is worst. */
  void aimAt(Misfit misfit, RandomStream random) {
    worstRows = misfit.drawRows(WORST_ROWS, 0, random);
  }

  /** Returns a copy of a point with some parameters drawn again. */
  double[] redraw(double[] x, int[] parameters, RandomStream random) {
    int n = problem.drawn.length;
    double[] drawn = x.clone();
    // Parameters that are all drawn in one way are far more often all sensible.
    double shared = random.uniform();
    boolean together = random.below(2) == 0;
    // A term that copies another may split it in two, as for peaks that overlap.
    int shift = parameters.length < n && random.below(4) == 0 ? 1 + random.below(n - 1) : 0;
    for (int k : parameters) {
      double twin = x[problem.drawn[(Arrays.binarySearch(problem.drawn, k) + shift) % n]];
      double value = shift > 0 ? near(twin, k, random) : Double.NaN;
      for (int tries = 0; tries < MOST_TRIES && problem.clamp(value, k) != value; tries++) {
        value = draw(x, k, together && tries < MOST_TRIES / 2 ? shared : random.uniform(), random);
      }
      drawn[k] =
          problem.box.settle(problem.clamp(value, k) == value ? value : evenly(k, random), k);
    }
    return drawn;
  }

  private double draw(double[] x, int k, double kind, RandomStream random) {
    boolean hasData = !extremes.isEmpty();
    if (hasData && random.uniform() < (problem.isPosition(k) ? 0.75 : 0.05)) {
      return position(random);
    }
    if (problem.isFrequency(k) && random.uniform() < 0.8) {
      return hasData && random.below(2) == 0 ? frequency(k, random) : evenly(k, random);
    }
    if (kind < 0.35) {
      return evenly(k, random);
    }
    if (kind < 0.75 && hasData) {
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

  private double position(RandomStream random) {
    int column = random.below(extremes.size());
    double[] cells = problem.inputs.get(column);
    int kind = random.below(4);
    if (kind == 0) {
      return extremes.get(column).getMin() + span(column) * random.uniform();
    }
    boolean aims = kind > 1 && worstRows.length > 0 && cells.length == problem.residuals.rows();
    int row = aims ? worstRows[random.below(worstRows.length)] : random.below(cells.length);
    return cells[row] + span(column) / cells.length * random.normal();
  }

  /** Basins are evenly spaced in frequency. It may be in radians or in turns, or be a period. */
  private double frequency(int k, RandomStream random) {
    int column = random.below(extremes.size());
    double turns = random.uniform() * problem.inputs.get(column).length / 2 / span(column);
    double rate = random.below(2) == 0 ? turns : 2 * Math.PI * turns;
    return signed(k, problem.isDivisor(k) ? 1 / rate : rate, random);
  }

  private double span(int column) {
    return extremes.get(column).getMax() - extremes.get(column).getMin();
  }

  private double likeTheData(int k, RandomStream random) {
    int column = random.below(extremes.size());
    double[] cells = problem.inputs.get(column);
    double cell = cells[random.below(cells.length)];
    double finest = -StrictMath.log10(4.0 * Math.min(cells.length, 1000));
    double unit =
        random.below(4) == 0 && cell != 0
            ? Math.abs(cell) * decades(-0.5, 0.5, random)
            : span(column) * decades(finest, 0.5, random);
    int power = POWERS[random.below(POWERS.length)];
    return signed(k, power == 0 ? decades(-1, 1, random) : StrictMath.pow(unit, power), random);
  }

  /** Returns a copy of a point with one parameter moved a little. */
  double[] nudge(double[] x, RandomStream random) {
    int k = problem.drawn[random.below(problem.drawn.length)];
    double[] moved = x.clone();
    moved[k] = problem.box.settle(near(x[k], k, random), k);
    return moved;
  }

  /** The distance may be of any order, down to that between two rows. */
  private double near(double value, int k, RandomStream random) {
    double size =
        problem.isPosition(k) && !extremes.isEmpty()
            ? span(random.below(extremes.size()))
            : value == 0 ? 1 : Math.abs(value);
    double finest = -StrictMath.log10(4.0 * problem.residuals.rows());
    double length = Math.min(problem.box.span(k), size) * decades(finest, -0.3, random);
    length = problem.box.integer()[k] ? Math.ceil(length) : length;
    return value + (random.below(2) == 0 ? length : -length);
  }

  private double signed(int k, double size, RandomStream random) {
    boolean negative =
        problem.box.upper()[k] <= 0 || (problem.box.lower()[k] < 0 && random.below(2) == 0);
    return negative ? -size : size;
  }

  private static double decades(double from, double to, RandomStream random) {
    return StrictMath.pow(10, from + (to - from) * random.uniform());
  }

  void persist(State state) {
    worstRows = state.keep("worstRows", worstRows);
  }
}
