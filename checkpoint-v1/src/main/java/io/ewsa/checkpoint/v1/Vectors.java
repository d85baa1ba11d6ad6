package io.ewsa.checkpoint.v1;

/** Small dense linear algebra, in a fixed order of operations. */
final class Vectors {
  private Vectors() {}

  static double dot(double[] a, double[] b) {
    return dot(a, b, a.length);
  }

  /** Four running sums, as one would wait for each addition. */
  static double dot(double[] a, double[] b, int length) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i + 3 < length; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < length; i++) {
      s0 += a[i] * b[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** Adds a multiple of {@code source} to all of {@code target}, which may be the shorter. */
  static void addScaled(double[] target, double factor, double[] source) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * source[i];
    }
  }

  static void scale(double[] target, double factor) {
    for (int i = 0; i < target.length; i++) {
      target[i] *= factor;
    }
  }

  static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  /**
   * Returns the Cholesky factor of a symmetric matrix; both are stored as lower triangles. A pivot
   * that rounding has all but wiped out is raised, so the factor can always be solved with.
   */
  static double[][] cholesky(double[][] matrix, Runnable pulse) {
    double[][] factor = new double[matrix.length][];
    for (int i = 0; i < matrix.length; i++) {
      pulse.run();
      factor[i] = new double[i + 1];
      for (int j = 0; j < i; j++) {
        factor[i][j] = (matrix[i][j] - dot(factor[i], factor[j], j)) / factor[j][j];
      }
      double pivot = matrix[i][i] - dot(factor[i], factor[i], i);
      factor[i][i] = Math.sqrt(Math.max(pivot, Math.max(1e-15 * matrix[i][i], 1e-280)));
    }
    return factor;
  }

  /** Solves {@code L x = b}. */
  static double[] solveLower(double[][] factor, double[] b) {
    double[] x = new double[b.length];
    for (int i = 0; i < x.length; i++) {
      x[i] = (b[i] - dot(factor[i], x, i)) / factor[i][i];
    }
    return x;
  }

  /** Solves {@code L Lᵀ x = b}. */
  static double[] solve(double[][] factor, double[] b) {
    double[] x = solveLower(factor, b);
    for (int i = x.length - 1; i >= 0; i--) {
      x[i] /= factor[i][i];
      for (int j = 0; j < i; j++) {
        x[j] -= factor[i][j] * x[i];
      }
    }
    return x;
  }
}
