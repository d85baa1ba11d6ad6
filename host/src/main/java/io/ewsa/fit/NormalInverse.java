package io.ewsa.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;

/** The diagonal of (JᵀJ)⁻¹ from the R of J's QR factors, in O(p³) for p columns. */
final class NormalInverse {
  /** A column with less than this share of its length outside the others' span is dependent. */
  private static final double LEAST_INDEPENDENCE = 1e-7;

  /** The diagonal of (JᵀJ)⁻¹, with NaN for a column that depends on the others, and J's rank. */
  record Inverse(double[] diagonal, int rank) {}

  private final double[][] r;
  private final int size;
  private final IntConsumer onWork;

  /** It reads the first columns of R. */
  NormalInverse(double[][] r, int size, IntConsumer onWork) {
    this.r = r;
    this.size = size;
    this.onWork = onWork;
  }

  /**
   * An entry of the diagonal is 1 over the squared distance of its column from the others' span.
   * Gram-Schmidt takes the independent columns in order, and factors them as QT. The entries are
   * then the squared lengths of the rows of T⁻¹, which gains a column with each.
   */
  Inverse inverse() {
    List<double[]> q = new ArrayList<>();
    List<double[]> inverseT = new ArrayList<>();
    double[] least = new double[size];
    double[] amongIndependent = new double[size];
    double[] fromDependent = new double[size];
    boolean[] independent = new boolean[size];
    for (int m = 0; m < size; m++) {
      double[] column = column(m);
      least[m] = LEAST_INDEPENDENCE * Math.sqrt(dot(column, column));
      double[] weights = combine(inverseT, project(q, column), m + 1);
      double own = Math.sqrt(dot(column, column));
      independent[m] = own > least[m];
      if (independent[m]) {
        weights[m] = -1;
        for (int j = 0; j <= m; j++) {
          column[j] /= own;
          weights[j] /= -own;
          amongIndependent[j] += weights[j] * weights[j];
        }
        q.add(column);
        inverseT.add(weights);
      } else {
        for (int j = 0; j < m; j++) {
          // A column that would be independent but for column j can stand in for it.
          double squared = weights[j] * weights[j];
          if (independent[j] && Math.sqrt(squared / amongIndependent[j] + own * own) > least[m]) {
            fromDependent[j] += squared / (own * own);
          }
        }
      }
    }
    double[] diagonal = new double[size];
    for (int j = 0; j < size; j++) {
      double entry = amongIndependent[j] + fromDependent[j];
      diagonal[j] = independent[j] && 1 / Math.sqrt(entry) > least[j] ? entry : Double.NaN;
    }
    return new Inverse(diagonal, q.size());
  }

  /**
   * Takes the basis out of the column, in place; twice, as once leaves rounding errors along it.
   * Returns how much of each unit vector it took.
   */
  private double[] project(List<double[]> basis, double[] column) {
    double[] taken = new double[basis.size()];
    for (int pass = 0; pass < 2; pass++) {
      for (int i = 0; i < taken.length; i++) {
        double along = dot(basis.get(i), column);
        add(-along, basis.get(i), column);
        taken[i] += along;
      }
    }
    return taken;
  }

  private double[] combine(List<double[]> vectors, double[] factors, int length) {
    double[] sum = new double[length];
    for (int i = 0; i < factors.length; i++) {
      add(factors[i], vectors.get(i), sum);
    }
    return sum;
  }

  /** A vector here leaves out the zeros at its end. */
  private double[] column(int j) {
    onWork.accept(j + 1);
    double[] column = new double[j + 1];
    Arrays.setAll(column, i -> r[i][j]);
    return column;
  }

  private void add(double factor, double[] shorter, double[] sum) {
    onWork.accept(shorter.length);
    for (int i = 0; i < shorter.length; i++) {
      sum[i] += factor * shorter[i];
    }
  }

  private static double dot(double[] shorter, double[] other) {
    double sum = 0;
    for (int i = 0; i < shorter.length; i++) {
      sum += shorter[i] * other[i];
    }
    return sum;
  }
}
