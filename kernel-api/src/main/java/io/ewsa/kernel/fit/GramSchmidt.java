package io.ewsa.kernel.fit;

import io.ewsa.kernel.program.Index;
import io.ewsa.kernel.program.Op;
import io.ewsa.kernel.program.Program.Extent;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.function.ToIntFunction;

/**
 * Writes a QR factorisation by modified Gram-Schmidt, which with the right side as one more column
 * solves least squares stably (Björck, 1967). A column that depends on earlier ones gets a row of
 * zeros.
 */
final class GramSchmidt {
  /** Of a column's squared length, what rounding alone may leave outside the others' span. */
  private static final double DEPENDENT = 1e-28;

  /** Columns that are made orthogonal in place. */
  interface Columns {
    int dot(int j, int k);

    /** Adds {@code factors[k]} times column j to each column k. */
    void add(int j, int[] factors);
  }

  /** R, and in the last column Qᵀ times the right side. */
  final int[][] r;

  /** The reciprocals of R's diagonal, or 0. */
  final int[] inverse;

  private final SparseTerms m;
  private final Columns columns;
  private final int size;

  GramSchmidt(SparseTerms m, Columns columns, int size) {
    this.m = m;
    this.columns = columns;
    this.size = size;
    this.r = new int[size][size + 1];
    this.inverse = new int[size];
    for (int[] row : r) {
      Arrays.fill(row, m.zero);
    }
  }

  /** Factors a small matrix of nodes, by rows, whose last column is the right side. */
  static GramSchmidt of(SparseTerms m, int[][] matrix) {
    int size = matrix[0].length - 1;
    int[][] held = new int[size + 1][];
    Arrays.setAll(held, k -> Arrays.stream(matrix).mapToInt(row -> row[k]).toArray());
    Columns columns =
        new Columns() {
          @Override
          public int dot(int j, int k) {
            return m.dot(held[j], held[k]);
          }

          @Override
          public void add(int j, int[] factors) {
            for (int k = 0; k <= size; k++) {
              for (int i = 0; i < matrix.length; i++) {
                held[k][i] = m.add(held[k][i], m.multiply(factors[k], held[j][i]));
              }
            }
          }
        };
    GramSchmidt qr = new GramSchmidt(m, columns, size);
    qr.extend(0, size, true);
    return qr;
  }

  /** Returns columns that are arrays of the program. The caller may replace one in its array. */
  static Columns inArrays(SparseTerms m, int[] arrays, int rows) {
    return new Columns() {
      @Override
      public int dot(int j, int k) {
        return sum(
            m,
            rows,
            row -> {
              int own = m.code.load(arrays[j], row);
              return m.multiply(own, j == k ? own : m.code.load(arrays[k], row));
            });
      }

      @Override
      public void add(int j, int[] factors) {
        m.code.forEach(
            rows,
            row -> {
              int own = m.code.load(arrays[j], row);
              for (int k = 0; k < factors.length; k++) {
                if (factors[k] != m.zero) {
                  m.code.addTo(arrays[k], row, m.multiply(factors[k], own));
                }
              }
            });
      }
    };
  }

  /** Within a loop the order is sequential, so rows of zeros at the end change no bit. */
  static int sum(SparseTerms m, int rows, ToIntFunction<Index> term) {
    int counter = m.code.counter(Extent.of(0, rows - 1));
    int each = term.applyAsInt(Index.ofCounter(counter));
    return m.code.reduce(Op.ADD, counter, Index.of(0), Index.of(rows - 1), each);
  }

  /**
   * Takes some more columns in, and the right side along them.
   *
   * @param reduces whether the right side loses its part along them too. That is needed only if
   *     what is left of it is far smaller than it
   */
  void extend(int from, int to, boolean reduces) {
    for (int j = 0; j < to; j++) {
      if (j >= from) {
        pivot(j);
      }
      int[] factors = new int[size + 1];
      Arrays.fill(factors, m.zero);
      for (int k = Math.max(j + 1, from); k <= size; k++) {
        if (k < to || (k == size && j >= from)) {
          r[j][k] = m.multiply(columns.dot(j, k), inverse[j]);
          factors[k] = k < size || reduces ? m.negate(m.multiply(r[j][k], inverse[j])) : m.zero;
        }
      }
      columns.add(j, factors);
    }
  }

  private void pivot(int j) {
    int[] above = Arrays.stream(r, 0, j).mapToInt(row -> row[j]).toArray();
    int squared = columns.dot(j, j);
    int least = m.scale(DEPENDENT, m.dot(above, above));
    int length = m.sqrt(squared);
    r[j][j] = m.ifLess(least, squared, length, m.zero);
    inverse[j] = m.ifLess(least, squared, m.divide(m.one, length), m.zero);
  }

  /** Returns the x at which the first columns times x, plus the right side, is shortest. */
  int[] solve(int count) {
    return solve(m, r, count, (j, sum) -> m.multiply(sum, inverse[j]), size);
  }

  /** Returns minus R⁻¹ times one of its columns, from its first rows. */
  static int[] solve(SparseTerms m, int[][] r, int count, IntBinaryOperator overPivot, int side) {
    int[] x = new int[count];
    for (int j = count - 1; j >= 0; j--) {
      int sum = m.negate(r[j][side]);
      for (int k = j + 1; k < count; k++) {
        sum = m.subtract(sum, m.multiply(r[j][k], x[k]));
      }
      x[j] = overPivot.applyAsInt(j, sum);
    }
    return x;
  }
}
