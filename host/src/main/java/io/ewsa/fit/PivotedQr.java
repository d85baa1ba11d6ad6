package io.ewsa.fit;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.QRDecomposition;

/** The R of {@code AP = QR}, whose diagonal falls in size and so shows A's rank. */
final class PivotedQr {
  final double[][] r;

  /** The column of A that each of R's belongs to. */
  final int[] order;

  /** The matrix is given by rows, has no entry much above 1, and may have no columns. */
  PivotedQr(double[][] matrix, int columns, IntConsumer onWork) {
    int[] pivots = IntStream.range(0, columns).toArray();
    this.order = pivots;
    if (columns == 0) {
      this.r = new double[0][];
      return;
    }
    // RRQRDecomposition compares whole columns, which reflections leave as long as they were.
    QRDecomposition qr =
        new QRDecomposition(new Array2DRowRealMatrix(matrix, false)) {
          @Override
          protected void performHouseholderReflection(int step, double[][] byColumn) {
            onWork.accept((columns - step) * (matrix.length - step));
            bringForward(longest(byColumn, step), step, byColumn, pivots);
            super.performHouseholderReflection(step, byColumn);
          }
        };
    this.r = qr.getR().getData();
  }

  /** Returns the column, from the step's on, with the most left in the rows from there on. */
  private static int longest(double[][] columns, int step) {
    int longest = step;
    double most = 0;
    for (int j = step; j < columns.length; j++) {
      double squared = 0;
      for (int i = step; i < columns[j].length; i++) {
        squared += columns[j][i] * columns[j][i];
      }
      if (squared > most) {
        most = squared;
        longest = j;
      }
    }
    return longest;
  }

  private static void bringForward(int from, int to, double[][] columns, int[] pivots) {
    double[] column = columns[from];
    columns[from] = columns[to];
    columns[to] = column;
    int pivot = pivots[from];
    pivots[from] = pivots[to];
    pivots[to] = pivot;
  }
}
