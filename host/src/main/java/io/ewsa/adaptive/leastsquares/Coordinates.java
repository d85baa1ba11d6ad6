package io.ewsa.adaptive.leastsquares;

import io.ewsa.kernel.fit.FitProgram;
import io.ewsa.linalg.ConstrainedLeastSquares;
import io.ewsa.linalg.LinearConstraint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Some parameters as the coordinates of steps, which keep to the bounds and the constraints. */
final class Coordinates {
  /** Far from a quadratic constraint, each of Newton's steps only halves the distance. */
  private static final int MOST_CORRECTIONS = 100;

  /** A constraint that is missed by so many roundings is as good as met. */
  private static final double NEAR = 1e6;

  /** An equality that is near gets so many more corrections, and an inequality twice as many. */
  private static final int NEAR_CORRECTIONS = 6;

  final int[] parameters;
  private final FitProblem problem;
  private final int linear;
  private final Meter meter;

  /** A logarithmic parameter steps by factors, unless it is among the first {@code linear}. */
  Coordinates(FitProblem problem, int[] parameters, int linear, Meter meter) {
    this.problem = problem;
    this.parameters = parameters;
    this.linear = linear;
    this.meter = meter;
  }

  private boolean stepsByFactors(int j) {
    return j >= linear && problem.logarithmic[parameters[j]];
  }

  /** Returns a parameter's derivative by its coordinate. */
  double unit(double[] x, int j) {
    return stepsByFactors(j) ? x[parameters[j]] : 1;
  }

  /** Tells whether a step changes a logarithmic parameter by more than its slope can foretell. */
  boolean leaps(double[] step) {
    return IntStream.range(0, step.length)
        .anyMatch(j -> stepsByFactors(j) && Math.abs(step[j]) > FitProgram.LONGEST_LOG_STEP);
  }

  private double distance(double[] x, int j, double[] ends) {
    int k = parameters[j];
    // Over years or Unix times, a frequency's last digits take a phase through many turns.
    if (problem.wraps(k) && x[k] != ends[k]) {
      return (ends[k] - x[k]) * Double.POSITIVE_INFINITY;
    }
    return stepsByFactors(j) ? StrictMath.log(ends[k] / x[k]) : ends[k] - x[k];
  }

  /** Returns the step from x with the least {@code ‖[A | b] (step, 1)‖}. */
  ConstrainedLeastSquares.Answer step(double[] x, double[][] r, List<LinearConstraint> tangents) {
    int n = parameters.length;
    double[][] bounds = new double[2][n];
    boolean[] held = new boolean[n];
    for (int j = 0; j < n; j++) {
      bounds[0][j] = distance(x, j, problem.box.lower());
      bounds[1][j] = distance(x, j, problem.box.upper());
      held[j] = bounds[0][j] == 0 || bounds[1][j] == 0;
    }
    return new ConstrainedLeastSquares(r, bounds, new double[n], held, along(x, tangents), meter)
        .solve();
  }

  /** Returns constraints with their slopes by the coordinates. */
  List<LinearConstraint> along(double[] x, List<LinearConstraint> tangents) {
    List<LinearConstraint> own = new ArrayList<>();
    for (LinearConstraint each : tangents) {
      double[] slopes = new double[parameters.length];
      Arrays.setAll(slopes, j -> each.slopes()[parameters[j]] * unit(x, j));
      double value = each.isEquality() && isMet(each, 1) ? 0 : each.value();
      own.add(new LinearConstraint(value, slopes, each.isEquality(), 4 * each.rounding()));
    }
    return own;
  }

  /** Returns the point after a share of a step. One that reaches a bound ends exactly on it. */
  double[] move(double[] x, double[] step, double share) {
    double[] moved = x.clone();
    for (int j = 0; j < step.length; j++) {
      int k = parameters[j];
      double by = share * step[j];
      double[] ends = by > 0 ? problem.box.upper() : problem.box.lower();
      if (by != 0) {
        double free = stepsByFactors(j) ? x[k] * StrictMath.exp(by) : x[k] + by;
        free = problem.wraps(k) ? problem.wrap(free, k) : free;
        moved[k] = by == distance(x, j, ends) ? ends[k] : problem.clamp(free, k);
      }
    }
    return moved;
  }

  /**
   * Returns a point near x that meets the constraints, by Newton's method; or null.
   *
   * @param metric the rows of a factor that measures a step, with any further column ignored
   */
  double @Nullable [] restore(double[] x, double[][] metric) {
    if (!problem.constraints.exist()) {
      return x;
    }
    int n = parameters.length;
    double[][] r = new double[n][n + 1];
    for (int i = 0; i < n; i++) {
      System.arraycopy(metric[i], 0, r[i], 0, n);
    }
    double[] point = x;
    int near = 0;
    for (int round = 0; round < MOST_CORRECTIONS && near <= 2 * NEAR_CORRECTIONS; round++) {
      // The search will judge the point that its own coordinates give.
      point = problem.scales.toVariables(problem.scales.toCoordinates(point));
      List<LinearConstraint> tangents = problem.constraints.at(point, meter);
      if (tangents.stream().anyMatch(each -> !Double.isFinite(each.value()))) {
        return null;
      }
      double roundings = near < NEAR_CORRECTIONS ? 1 : NEAR;
      if (tangents.stream().allMatch(each -> isMet(each, each.isEquality() ? roundings : 0))) {
        return point;
      }
      boolean isNear = tangents.stream().allMatch(each -> isMet(each, NEAR));
      double margin = isNear ? StrictMath.pow(3, near++) : 0;
      List<LinearConstraint> aims = tangents.stream().map(each -> inside(each, margin)).toList();
      double[] next = move(point, step(point, r, aims).z(), 1);
      if (!isNear && Arrays.equals(next, point)) {
        return null;
      }
      point = next;
    }
    return null;
  }

  /** As the other, where no slopes are known: each parameter is measured by its own size. */
  double @Nullable [] restore(double[] x) {
    double[][] metric = new double[problem.constraints.exist() ? parameters.length : 0][];
    for (int j = 0; j < metric.length; j++) {
      int k = parameters[j];
      double size = x[k] != 0 ? Math.abs(x[k]) : Math.min(1, problem.box.span(k));
      metric[j] = new double[metric.length];
      metric[j][j] = unit(x, j) / Math.max(size, Double.MIN_NORMAL);
    }
    return restore(x, metric);
  }

  private static boolean isMet(LinearConstraint constraint, double roundings) {
    double value = constraint.value();
    return (constraint.isEquality() ? Math.abs(value) : value) <= roundings * constraint.rounding();
  }

  /** An inequality must hold exactly, so corrections aim some roundings inside it. */
  private static LinearConstraint inside(LinearConstraint constraint, double roundings) {
    double rounding = constraint.rounding();
    return constraint.isEquality()
        ? constraint
        : new LinearConstraint(
            constraint.value() + roundings * rounding, constraint.slopes(), false, rounding);
  }
}
