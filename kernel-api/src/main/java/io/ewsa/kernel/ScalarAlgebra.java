package io.ewsa.kernel;

import java.util.Arrays;

/** The reference for {@link Algebra}, one row at a time. */
public final class ScalarAlgebra implements Algebra {
  @Override
  public double dot(double[] a, double[] b) {
    return dot(a, b, a.length);
  }

  /** Four running sums, as one would wait for each addition. */
  public static double dot(double[] a, double[] b, int length) {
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

  @Override
  public void multiply(double[][] p, double[][] a, double[][] b, int columns) {
    for (int i = 0; i < p.length; i++) {
      Arrays.fill(p[i], 0);
      addProducts(p[i], 0, columns, 1, a, i, b, b.length);
    }
  }

  @Override
  public void update(double[][] c, double kept, double[][] a, double[][] b) {
    int n = c.length;
    for (int i = 0; i < n; i++) {
      scale(c[i], i, n, kept);
      addProducts(c[i], i, n, 1, a, i, b, b.length);
    }
  }

  @Override
  public void factor(double[][] c, double[][] u) {
    int n = c.length;
    for (int i = 0; i < n; i++) {
      System.arraycopy(c[i], i, u[i], i, n - i);
      addProducts(u[i], i, n, -1, u, i, u, i);
      u[i][i] = Algebra.rootOfPivot(u[i][i], c[i][i]);
      scale(u[i], i + 1, n, 1 / u[i][i]);
    }
  }

  @Override
  public void solve(double[][] u, double[][] b, int columns) {
    for (int i = 0; i < u.length; i++) {
      addProducts(b[i], 0, columns, -1, u, i, b, i);
      scale(b[i], 0, columns, 1 / u[i][i]);
    }
  }

  private static void scale(double[] row, int from, int to, double factor) {
    for (int k = from; k < to; k++) {
      row[k] *= factor;
    }
  }

  /** Adds {@code sign a[j][i] b[j]} to a part of a row, for four j in a pass over it. */
  private static void addProducts(
      double[] row, int from, int to, double sign, double[][] a, int i, double[][] b, int terms) {
    int j = 0;
    for (; j + 4 <= terms; j += 4) {
      double a0 = sign * a[j][i];
      double a1 = sign * a[j + 1][i];
      double a2 = sign * a[j + 2][i];
      double a3 = sign * a[j + 3][i];
      double[] b0 = b[j];
      double[] b1 = b[j + 1];
      double[] b2 = b[j + 2];
      double[] b3 = b[j + 3];
      for (int k = from; k < to; k++) {
        row[k] = row[k] + a0 * b0[k] + a1 * b1[k] + a2 * b2[k] + a3 * b3[k];
      }
    }
    for (; j < terms; j++) {
      double a0 = sign * a[j][i];
      double[] b0 = b[j];
      for (int k = from; k < to; k++) {
        row[k] += a0 * b0[k];
      }
    }
  }
}
