package io.ewsa.adaptive.surrogate;

import io.ewsa.engine.State;
import io.ewsa.linalg.Eigen;
import io.ewsa.linalg.Vectors;
import java.util.Arrays;

/**
 * The variable metric: an offset in the box is B z, and lengths are those of z. It drifts toward
 * the one in which the model's Hessian is a multiple of I, as the covariance of CMA-ES does.
 */
final class Axes {
  /**
   * The share of the way, on a log scale, that one update goes. Successive models share most of
   * their points and so their errors: at n = 30, 0.35 reached half as many targets.
   */
  private static final double RATE = 0.15;

  /** A curvature below this share of the mean may be an error of the others. 0.001 does alike. */
  private static final double LEAST_CURVATURE = 0.01;

  private final int n;

  /** The columns of B, and the rows of B⁻¹. */
  private double[][] columns;

  private double[][] inverse;

  Axes(int n) {
    this.n = n;
    this.columns = Eigen.identity(n);
    this.inverse = Eigen.identity(n);
  }

  /** Returns B⁻¹ (u − origin). */
  double[] whiten(double[] u, double[] origin) {
    double[] offset = u.clone();
    Vectors.addScaled(offset, -1, origin);
    double[] z = new double[n];
    Arrays.setAll(z, i -> Vectors.dot(inverse[i], offset));
    return z;
  }

  /** Returns B z. */
  double[] offset(double[] z) {
    return combination(z, columns);
  }

  /** Returns row k of B: how variable k changes with z. */
  double[] row(int k) {
    double[] row = new double[n];
    Arrays.setAll(row, j -> columns[j][k]);
    return row;
  }

  double longest() {
    return Arrays.stream(columns).mapToDouble(axis -> Vectors.length(axis, n)).max().orElseThrow();
  }

  /**
   * Keeps the volume, except that no axis of the trust region may outgrow the box.
   *
   * @param hessian in z, and is overwritten
   */
  void follow(double[][] hessian, double radius) {
    Eigen eigen = Eigen.of(hessian);
    double mean = Arrays.stream(eigen.values()).map(Math::abs).sum() / n;
    if (!(mean > 0 && Double.isFinite(mean))) {
      return;
    }
    double[] logs = new double[n];
    Arrays.setAll(
        logs, i -> StrictMath.log(Math.max(LEAST_CURVATURE, Math.abs(eigen.values()[i]) / mean)));
    double meanLog = Arrays.stream(logs).sum() / n;
    double[][] nextColumns = new double[n][];
    double[][] nextInverse = new double[n][];
    for (int i = 0; i < n; i++) {
      nextColumns[i] = combination(eigen.vectors()[i], columns);
      nextInverse[i] = combination(eigen.vectors()[i], inverse);
      double stretch =
          Math.min(
              StrictMath.exp(RATE / 2 * (meanLog - logs[i])),
              1 / (radius * Vectors.length(nextColumns[i], n)));
      Vectors.scale(nextColumns[i], stretch);
      Vectors.scale(nextInverse[i], 1 / stretch);
    }
    columns = nextColumns;
    inverse = nextInverse;
  }

  private double[] combination(double[] weights, double[][] vectors) {
    double[] sum = new double[n];
    for (int j = 0; j < n; j++) {
      Vectors.addScaled(sum, weights[j], vectors[j]);
    }
    return sum;
  }

  void persist(State state) {
    state.fill("columns", columns);
    state.fill("inverse", inverse);
  }
}
