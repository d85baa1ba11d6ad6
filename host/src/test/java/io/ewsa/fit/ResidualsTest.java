package io.ewsa.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.ewsa.kernel.formula.Equation;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResidualsTest {
  private static final int ROWS = 700;

  private final Random random = new Random(1);
  private final double[] t = random.doubles(ROWS, 0, 3).toArray();
  private final double[] y = random.doubles(ROWS).toArray();
  private final double[] w = random.doubles(ROWS, 1, 2).toArray();
  private final double[] g = IntStream.range(0, ROWS).mapToDouble(i -> 1 + i % 2).toArray();

  @ParameterizedTest
  @ValueSource(strings = {"x[g]", "(x[1]*(2 - g) + x[2]*(g - 1))"})
  void rowsHaveTheSlopesOfCalculus(String amplitude) {
    Equation equation =
        Equation.parse("y = " + amplitude + "*exp(-x[3]*t)")
            .over(Map.of("t", t, "y", y, "g", g), List.of())
            .weightedBy(w);
    double[] x = {2, 5, 0.7};
    int row = 0;
    for (Residuals.Block block : Residuals.of(equation, 3).blocks(x, new int[] {2, 0}, n -> {})) {
      assertThat(block.from()).isEqualTo(row);
      for (int i = 0; i < block.count(); i++, row++) {
        double decay = Math.exp(-x[2] * t[row]);
        double right = x[(int) g[row] - 1] * decay;
        assertThat(block.left()[i]).isEqualTo(y[row]);
        assertThat(block.right()[i]).isCloseTo(right, within(1e-14));
        assertThat(block.residuals()[i]).isCloseTo(w[row] * (y[row] - right), within(1e-14));
        assertThat(block.slopes()[0][i]).isCloseTo(w[row] * t[row] * right, within(1e-14));
        assertThat(block.slopes()[1][i]).isCloseTo(-w[row] * (2 - g[row]) * decay, within(1e-14));
      }
    }
    assertThat(row).isEqualTo(ROWS);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-300, 1e300})
  void theFactorHasTheProductsOfColumnsOfAnySize(double unit) {
    Equation equation =
        Equation.parse("y = a*" + unit + "*t + b*w")
            .over(Map.of("t", t, "y", y, "w", w), List.of("a", "b"));
    double[][] r = Residuals.of(equation, 2).factor(new double[2], new int[] {0, 1}, n -> {});
    double[][] columns = {t, w, y};
    double[] units = {-unit, -1, 1};
    for (int j = 0; j < 3; j++) {
      for (int k = 0; k < 3; k++) {
        double expected = 0;
        for (int i = 0; i < ROWS; i++) {
          expected += columns[j][i] * columns[k][i];
        }
        double product = 0;
        for (double[] row : r) {
          product += row[j] / units[j] * (row[k] / units[k]);
        }
        assertThat(product).isCloseTo(expected, withinPercentage(1e-11));
      }
    }
  }
}
