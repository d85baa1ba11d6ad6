package io.ewsa.adaptive.cmaes;

import io.ewsa.kernel.Algebra;
import io.ewsa.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;

/**
 * The principal axes of gradients at random points, as in Constantine's active subspaces (2015),
 * but about their mean. On a quadratic, the gradients of white samples have the covariance H², so
 * an axis's deviation is its curvature. Unlike second differences, this also sees kinks, is never
 * negative, and averages over ripples.
 */
final class GradientSpread {
  /** An eigenvalue below this share of their sum is rounding. */
  private static final double LEAST_VARIANCE = 1e-15;

  /** A unit vector, and the curvature along it, up to a common factor. */
  record Axis(double[] direction, double curvature) {}

  private GradientSpread() {}

  /**
   * Returns the length of a difference, as a share of the samples' spread, that balances the errors
   * of rounding and of truncation.
   *
   * @param spread how much the samples' values differ
   */
  static double probeLength(double roundoff, double value, double spread) {
    double balanced = 4 * Math.sqrt(roundoff * (1 + Math.abs(value) / spread));
    return balanced < 0.1 ? Math.max(balanced, 1e-5) : 0.1;
  }

  /**
   * Returns the axes, stiffest first: one fewer than there are finite gradients, which are fewer
   * than n. There is none if the gradients are all alike.
   */
  static List<Axis> axes(Algebra algebra, double[][] gradients, int n) {
    double[][] g = centred(gradients, n);
    int k = g.length;
    double[][] product = new double[k][k];
    double trace = 0;
    for (int i = 0; i < k; i++) {
      double[] row = g[i];
      Arrays.setAll(product[i], j -> algebra.dot(row, g[j]));
      trace += product[i][i];
    }
    if (!(trace > 0)) {
      return List.of();
    }
    EigenDecompositionSymmetric eigen;
    try {
      eigen = new EigenDecompositionSymmetric(new Array2DRowRealMatrix(product, false));
    } catch (MathIllegalStateException e) {
      // Its iteration may fail to converge, and the search does without the axes.
      return List.of();
    }
    List<Axis> axes = new ArrayList<>();
    for (int j = 0; j < k - 1; j++) {
      double variance = Math.max(eigen.getEigenvalue(j), LEAST_VARIANCE * trace);
      double[] vector = eigen.getEigenvector(j).toArray();
      axes.add(new Axis(combine(g, vector, n, variance), Math.sqrt(variance)));
    }
    return axes;
  }

  /** Turns an eigenvector of G Gᵀ into one of Gᵀ G. */
  private static double[] combine(double[][] g, double[] weights, int n, double variance) {
    double[] direction = new double[n];
    for (int i = 0; i < g.length; i++) {
      Vectors.addScaled(direction, weights[i] / Math.sqrt(variance), g[i]);
    }
    return direction;
  }

  /** They are also scaled, so that no square overflows. */
  private static double[][] centred(double[][] gradients, int n) {
    double[][] finite =
        Arrays.stream(gradients)
            .filter(gradient -> Double.isFinite(Vectors.largest(gradient)))
            .toArray(double[][]::new);
    double largest = Arrays.stream(finite).mapToDouble(Vectors::largest).max().orElse(0);
    double[][] g = new double[finite.length][n];
    for (int i = 0; i < n && largest > 0; i++) {
      double sum = 0;
      for (double[] gradient : finite) {
        sum += gradient[i] / largest;
      }
      for (int s = 0; s < g.length; s++) {
        g[s][i] = finite[s][i] / largest - sum / g.length;
      }
    }
    return g;
  }
}
