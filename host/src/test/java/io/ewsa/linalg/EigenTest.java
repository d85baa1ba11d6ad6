package io.ewsa.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class EigenTest {
  private static double[][] secondDifferences(int n) {
    double[][] a = new double[n][n];
    for (int i = 0; i < n; i++) {
      int row = i;
      Arrays.setAll(a[i], j -> j == row ? 2 : Math.abs(j - row) == 1 ? -1 : 0);
    }
    return a;
  }

  @Test
  void secondDifferencesHaveTheirKnownSpectrum() {
    int n = 12;
    Eigen eigen = Eigen.of(secondDifferences(n));
    double[] known = new double[n];
    Arrays.setAll(known, k -> 2 - 2 * Math.cos((k + 1) * Math.PI / (n + 1)));
    assertThat(Arrays.stream(eigen.values()).sorted().toArray())
        .containsExactly(known, within(1e-13));
    for (int k = 0; k < n; k++) {
      double[] v = eigen.vectors()[k];
      double[] image =
          Arrays.stream(secondDifferences(n)).mapToDouble(row -> Vectors.dot(row, v)).toArray();
      Vectors.addScaled(image, -eigen.values()[k], v);
      assertThat(Vectors.largest(image)).isLessThan(1e-12);
      assertThat(Vectors.dot(v, v)).isCloseTo(1, within(1e-13));
    }
  }
}
