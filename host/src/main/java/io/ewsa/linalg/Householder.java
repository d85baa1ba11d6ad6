package io.ewsa.linalg;

import java.util.function.IntConsumer;

/** Least squares of any rank, for columns that may end in many zeros, as a triangle's do. */
final class Householder {
  /**
   * A column with less than this share of its size outside the span of those before it is rounding
   * error. A parabola over an hour of Unix times has 1e-13.
   */
  private static final double LEAST_INDEPENDENCE = 4e-15;

  private Householder() {}

  /**
   * Returns the factors of the columns whose sum is nearest to a target, with 0 for each that
   * depends on earlier ones. It overwrites the columns and the target.
   *
   * @param sizes those of the terms that each column was summed from, which are near 1
   */
  static double[] solve(double[][] columns, double[] sizes, double[] target, IntConsumer onWork) {
    int[] leading = new int[columns.length];
    int rank = 0;
    for (int j = 0; j < columns.length && rank < target.length; j++) {
      double[] v = columns[j];
      int end = v.length;
      while (end > rank + 1 && v[end - 1] == 0) {
        end--;
      }
      double length = Math.sqrt(dot(v, v, rank, end));
      if (!(length > LEAST_INDEPENDENCE * sizes[j])) {
        continue;
      }
      if (end > rank + 1) {
        onWork.accept(2 * (end - rank) * (columns.length - j));
        double beta = -Math.copySign(length, v[rank]);
        v[rank] -= beta;
        double factor = 1 / (beta * v[rank]);
        for (int k = j + 1; k <= columns.length; k++) {
          double[] other = k < columns.length ? columns[k] : target;
          double along = factor * dot(v, other, rank, end);
          for (int i = rank; i < end; i++) {
            other[i] += along * v[i];
          }
        }
        v[rank] = beta;
      }
      leading[rank++] = j;
    }
    double[] factors = new double[columns.length];
    for (int row = rank - 1; row >= 0; row--) {
      double[] column = columns[leading[row]];
      double factor = target[row] / column[row];
      factors[leading[row]] = factor;
      for (int i = 0; i < row; i++) {
        target[i] -= factor * column[i];
      }
    }
    return factors;
  }

  private static double dot(double[] a, double[] b, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
