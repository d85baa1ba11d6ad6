package io.ewsa.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import io.ewsa.kernel.ScalarAlgebra;
import org.junit.jupiter.api.Test;

class VectorsTest {
  @Test
  void dotCountsEveryTermAtEveryLength() {
    double[] a = {1, 2, 3, 4, 5, 6, 7, 8, 9};
    for (int n = 0; n <= a.length; n++) {
      assertThat(ScalarAlgebra.dot(a, a, n)).isEqualTo(n * (n + 1) * (2 * n + 1) / 6.0);
    }
  }

  @Test
  void changesATargetInPlace() {
    double[] target = {1, 2};
    Vectors.addScaled(target, -2, new double[] {3, 0.5, 99});
    Vectors.scale(target, 3);
    assertThat(target).containsExactly(-15, 3);
  }

  @Test
  void largestIsAMagnitudeAndShowsANaN() {
    assertThat(Vectors.largest(new double[] {1, -3, 2})).isEqualTo(3);
    assertThat(Vectors.largest(new double[] {Double.NaN, 2})).isNaN();
  }
}
