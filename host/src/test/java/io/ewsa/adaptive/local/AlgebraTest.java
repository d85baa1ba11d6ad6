package io.ewsa.adaptive.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.ewsa.kernel.ScalarAlgebra;
import io.ewsa.linalg.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;

/** Holds {@link InverseHessian} and {@link ActiveSet} to their definitions. */
class AlgebraTest {
  private final SplittableRandom random = new SplittableRandom(1);
  private final WorkMeter meter = new WorkMeter(() -> {});

  private RealVector vector(int n) {
    return MatrixUtils.createRealVector(random.doubles(n, -1, 1).toArray());
  }

  /** The dense update is NW (6.17). A frozen coordinate is as if it were not there. */
  @Test
  void theTwoLoopsMultiplyByTheBfgsMatrix() {
    int n = 6;
    for (int free = n - 2; free <= n; free++) {
      double[] curvature = random.doubles(n, 1, 5).toArray();
      InverseHessian hessian = new InverseHessian(n, new ScalarAlgebra());
      hessian.setCurvature(curvature, new double[n]);
      RealVector[] s = new RealVector[4];
      RealVector[] y = new RealVector[4];
      for (int i = 0; i < s.length; i++) {
        RealVector step = vector(n);
        RealVector change = step.mapMultiply(3).add(vector(n).mapMultiply(0.3));
        hessian.update(step.toArray(), change.toArray());
        hessian.update(step.toArray(), step.mapMultiply(-1).toArray()); // To be skipped.
        s[i] = step.getSubVector(0, free);
        y[i] = change.getSubVector(0, free);
      }
      RealMatrix h =
          MatrixUtils.createRealDiagonalMatrix(
              Arrays.stream(curvature, 0, free).map(c -> 1 / c).toArray());
      h = h.scalarMultiply(s[3].dotProduct(y[3]) / y[3].dotProduct(h.operate(y[3])));
      for (int i = 0; i < s.length; i++) {
        RealVector rhoS = s[i].mapDivide(s[i].dotProduct(y[i]));
        RealMatrix v = MatrixUtils.createRealIdentityMatrix(free).subtract(y[i].outerProduct(rhoS));
        h = v.transpose().multiply(h).multiply(v).add(s[i].outerProduct(rhoS));
      }
      boolean[] frozen = new boolean[n];
      Arrays.fill(frozen, free, n, true);
      RealVector g = vector(n);

      // Some hundred roundings.
      assertThat(hessian.restrictedTo(frozen, meter).times(g.toArray()))
          .containsExactly(
              Arrays.copyOf(h.operate(g.getSubVector(0, free)).toArray(), n), within(1e-13));
    }
  }

  /** The conditions of Karush, Kuhn and Tucker prove a convex programme's optimum. */
  @Test
  void theMultipliersAreOptimal() {
    int m = 20;
    for (int trial = 0; trial < 50; trial++) {
      double[][] a = new double[m][];
      Arrays.setAll(a, c -> vector(m + 2).toArray());
      double[][] gram = new double[m][m];
      for (int c = 0; c < m; c++) {
        double[] row = a[c];
        Arrays.setAll(gram[c], other -> Vectors.dot(row, a[other]));
      }
      double[] b = vector(m).mapAdd(0.5).toArray();
      boolean[] equality = new boolean[m];
      Arrays.fill(equality, 0, trial % 4, true);

      double[] lambda = ActiveSet.solve(gram, b, equality, meter);

      for (int c = 0; c < m; c++) {
        double violation = b[c] - Vectors.dot(gram[c], lambda);
        // The ridge leaves 1e-11 of a diagonal term.
        double allowed = 1e-10 * gram[c][c] * Vectors.largest(lambda);
        assertThat(equality[c] || lambda[c] > 0 ? Math.abs(violation) : violation)
            .isLessThan(allowed);
        assertThat(equality[c] || lambda[c] >= 0).isTrue();
      }
    }
  }

  @Test
  void contradictoryAndEmptyConstraintsLeaveFiniteMultipliers() {
    double[][] gram = {{1, -1, 0}, {-1, 1, 0}, {0, 0, 0}};
    double[] lambda =
        ActiveSet.solve(gram, new double[] {1, 1, 1}, new boolean[] {false, false, true}, meter);
    assertThat(Vectors.largest(lambda)).isLessThan(1e12);
  }
}
