package io.ewsa.fit;

import io.ewsa.linalg.Vectors;
import java.util.function.IntConsumer;

/**
 * The R of a tall matrix's QR factors, built a block of rows at a time by Householder reflections.
 * Forming JᵀJ instead would square the condition number. No entry is squared unscaled, so columns
 * may have any size that a double holds.
 */
public final class IncrementalQr {
  private final double[][] r;
  private final IntConsumer onWork;

  /** {@code onWork} is told often how many numbers were computed, and may throw to end the work. */
  public IncrementalQr(int columns, IntConsumer onWork) {
    this.onWork = onWork;
    r = new double[columns][];
    for (int j = 0; j < columns; j++) {
      onWork.accept(columns);
      r[j] = new double[columns];
    }
  }

  /** Returns the rows of R itself. Its diagonal may have either sign. */
  public double[][] r() {
    return r;
  }

  /** Takes in the first entries of each column, and overwrites them. */
  public void add(double[][] columns, int count) {
    for (int j = 0; j < r.length; j++) {
      onWork.accept(count * (r.length - j));
      double[] v = columns[j];
      double below = Vectors.length(v, count);
      if (below == 0) {
        continue;
      }
      double[] upper = r[j];
      double alpha = upper[j];
      double beta = -Math.copySign(Vectors.hypot(alpha, below), alpha);
      double tau = (beta - alpha) / beta;
      double pivot = alpha - beta;
      for (int i = 0; i < count; i++) {
        v[i] /= pivot;
      }
      upper[j] = beta;
      for (int k = j + 1; k < r.length; k++) {
        double[] column = columns[k];
        double along = tau * (upper[k] + Vectors.dot(v, column, count));
        upper[k] -= along;
        for (int i = 0; i < count; i++) {
          column[i] -= along * v[i];
        }
      }
    }
  }
}
