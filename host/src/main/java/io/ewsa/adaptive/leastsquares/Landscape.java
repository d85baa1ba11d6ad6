package io.ewsa.adaptive.leastsquares;

import io.ewsa.linalg.ConstrainedLeastSquares;
import io.ewsa.linalg.LinearConstraint;
import io.ewsa.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The sum of squares over some rows, as a descent sees it: with the linear parameters at their best
 * for the others. That is variable projection (Golub and Pereyra, 1973).
 */
final class Landscape {
  private static final double EPSILON = Math.ulp(1.0);

  /** Residuals below this share of the left side leave nothing to improve. */
  private static final double EXACT = 1e-14;

  /** A point and its sum of squares, which is infinite if it has none. */
  record Trial(double[] x, double sum) {}

  final FitProblem problem;
  final Rows rows;
  final Meter meter;

  /** All parameters that move, and those of them that are solved for, which come first. */
  final Coordinates all;

  final Coordinates linear;

  Landscape(FitProblem problem, FitProblem.Method method, Rows rows, Meter meter) {
    int[] solved = problem.solvedFor(method);
    this.problem = problem;
    this.rows = rows;
    this.meter = meter;
    this.all = new Coordinates(problem, problem.moved(method), solved.length, meter);
    this.linear = new Coordinates(problem, solved, solved.length, meter);
  }

  /** Solves for the linear parameters of a point that meets the constraints, in one pass. */
  Trial project(double[] x) {
    int[] solved = linear.parameters;
    int n = solved.length;
    // From 0, as the present values may be so far off that they would cancel the data.
    double[] origin = x.clone();
    for (int k : solved) {
      origin[k] = 0;
    }
    Rows.Factor factor = rows.factor(origin, solved);
    double[][] r = factor.r();
    if (n == 0 || !Double.isFinite(r[n][n])) {
      return trial(x, r);
    }
    double[][] bounds = new double[2][n];
    double[] start = new double[n];
    boolean[] held = new boolean[n];
    double reach = 1e3 * factor.columnLength(n, 0);
    for (int j = 0; j < n; j++) {
      int k = solved[j];
      bounds[0][j] = problem.box.lower()[k];
      bounds[1][j] = problem.box.upper()[k];
      double effect = Math.abs(x[k]) * factor.columnLength(j, 0);
      held[j] = (x[k] == bounds[0][j] || x[k] == bounds[1][j]) && effect <= reach;
      start[j] = held[j] || effect == 0 ? x[k] : problem.clamp(0, k);
    }
    double[] best =
        new ConstrainedLeastSquares(r, bounds, start, held, constraintsFrom(start, x), meter)
            .solve()
            .z();
    for (int j = 0; j < n; j++) {
      origin[solved[j]] = problem.clamp(best[j], solved[j]);
    }
    double[] restored = linear.restore(origin, r);
    Trial given = trial(x, r);
    Trial found = restored == null ? given : trial(restored, r);
    return given.sum < found.sum ? given : found;
  }

  /** Returns the constraints' tangents at x, with their values where the linear ones start. */
  private List<LinearConstraint> constraintsFrom(double[] start, double[] x) {
    List<LinearConstraint> shifted = new ArrayList<>();
    for (LinearConstraint each : linear.along(x, problem.constraints.at(x, meter))) {
      double value = each.value();
      for (int j = 0; j < start.length; j++) {
        value += each.slopes()[j] * (start[j] - x[linear.parameters[j]]);
      }
      shifted.add(new LinearConstraint(value, each.slopes(), each.isEquality(), each.rounding()));
    }
    return shifted;
  }

  private Trial trial(double[] x, double[][] r) {
    int n = r.length - 1;
    double sum = 0;
    for (double[] row : r) {
      double residual = row[n];
      for (int j = 0; j < n; j++) {
        residual += row[j] * x[linear.parameters[j]];
      }
      sum += residual * residual;
    }
    return new Trial(x, Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum);
  }

  /** Returns the tangent at a point, in one pass. */
  Tangent linearise(double[] x) {
    int n = all.parameters.length;
    Rows.Factor factor = rows.factor(x, all.parameters);
    double[][] r = factor.r();
    double length = factor.columnLength(n, 0);
    double sum = length * length;
    if (!Double.isFinite(sum)) {
      return Tangent.NONE;
    }
    // A parameter's last bit moves the residuals as much as the terms that it is in round.
    double terms = factor.left();
    for (int j = 0; j < n; j++) {
      terms += Math.abs(x[all.parameters[j]]) * factor.columnLength(j, 0);
      for (int i = 0; i <= j; i++) {
        r[i][j] *= all.unit(x, j);
      }
    }
    double error = EPSILON * terms;
    double averaged = problem.constraints.exist() ? 4 : Math.min(1, 4 / Math.sqrt(rows.count()));
    double noise =
        error * (2 * averaged * length + error) + EPSILON * sum * Math.sqrt(16 + rows.count());
    ConstrainedLeastSquares.Answer step = all.step(x, r, problem.constraints.at(x, meter));
    double[] change = change(r, step.z());
    return new Tangent(
        x,
        r,
        sum,
        Math.min(noise, sum),
        length <= EXACT * factor.left(),
        gain(r, step.z()),
        Vectors.dot(change, change),
        step.multipliers());
  }

  private static double[] change(double[][] r, double[] step) {
    double[] change = new double[step.length];
    Arrays.setAll(change, i -> Vectors.dot(r[i], step, step.length));
    return change;
  }

  /** Returns by how much a step would lower the sum, if the residuals were linear. */
  static double gain(double[][] r, double[] step) {
    double[] change = change(r, step);
    double gain = 0;
    for (int i = 0; i < change.length; i++) {
      gain -= change[i] * (2 * r[i][step.length] + change[i]);
    }
    return gain;
  }
}
