package io.ewsa.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class CholeskyTest {
  private static final int N = 9;

  /** Some hundred roundings, for entries near 1 and a condition below 20. */
  private static final Offset<Double> CLOSE = within(1e-13);

  private final SplittableRandom random = new SplittableRandom(1);
  private final RealMatrix a = positiveDefinite();

  private RealMatrix positiveDefinite() {
    double[][] rows = new double[N][];
    Arrays.setAll(rows, i -> random.doubles(N, -1, 1).toArray());
    RealMatrix b = MatrixUtils.createRealMatrix(rows);
    return b.multiply(b.transpose()).add(MatrixUtils.createRealIdentityMatrix(N));
  }

  private static void assertFactorOf(double[][] factor, RealMatrix matrix) {
    RealMatrix expected = new CholeskyDecomposition(matrix).getL();
    for (int i = 0; i < matrix.getRowDimension(); i++) {
      assertThat(factor[i]).containsExactly(Arrays.copyOf(expected.getRow(i), i + 1), CLOSE);
    }
  }

  private static double[][] factor(double[][] matrix) {
    double[][] factor = new double[matrix.length][];
    Arrays.setAll(factor, i -> Cholesky.nextRow(factor, i, matrix[i]));
    return factor;
  }

  @Test
  void factorsAsHipparchusDoes() {
    assertFactorOf(factor(a.getData()), a);
  }

  @Test
  void solves() {
    double[] x = random.doubles(N).toArray();
    double[][] factor = factor(a.getData());
    assertThat(Cholesky.solve(factor, a.operate(x))).containsExactly(x, CLOSE);
  }

  @Test
  void removesAnyRow() {
    for (int position = 0; position < N; position++) {
      int gone = position;
      int[] rest = IntStream.range(0, N).filter(i -> i != gone).toArray();
      double[][] factor = factor(a.getData());
      Cholesky.remove(factor, N, position);
      assertFactorOf(factor, a.getSubMatrix(rest, rest));
    }
  }

  @Test
  void aSingularMatrixCanStillBeSolvedWith() {
    double[][] factor = factor(new double[][] {{1}, {1, 1}, {0, 0, 0}});
    assertThat(Cholesky.solve(factor, new double[] {2, 2, 0})).containsExactly(2, 0, 0);
  }
}
