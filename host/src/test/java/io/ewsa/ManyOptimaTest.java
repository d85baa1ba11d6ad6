package io.ewsa;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Lists optima with the whole portfolio. The counts and values are CEC 2013's. */
class ManyOptimaTest {
  private static final String VINCENT = "sum(i=1..d, sin(10*log(x[i]))) / d";
  private static final String SHUBERT = "-prod(i=1..d, sum(j=1..5, j*cos((j+1)*x[i] + j)))";

  private static List<String> peaks(Result result, double height) {
    return result.optima().stream()
        .filter(each -> each.value() > height - 1e-5)
        .map(each -> Arrays.toString(Arrays.stream(each.x()).map(v -> Math.rint(20 * v)).toArray()))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"0,1,true", "0,24,false", "300,1,false"})
  void listsEachOfVincentsPeaksOnce(int wolves, int batchMultiple, boolean gradients) {
    Optimizer.Builder builder = Ewsa.builder().seed(1).threads(1).optima(50).gradients(gradients);
    Result result =
        (wolves > 0 ? builder.wolves(wolves) : builder)
            .batchMultiple(batchMultiple)
            .maxEvaluations(wolves > 0 ? 80_000 : 40_000)
            .build()
            .maximize(Problem.of(VINCENT, Bounds.cube(2, 0.25, 10)));
    assertThat(peaks(result, 1)).hasSize(36).doesNotHaveDuplicates();
  }

  @Test
  void findsOptimaInOpenRanges() {
    Bounds open = Bounds.cube(2, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    Problem himmelblau = Problem.of("-(x[1]^2 + x[2] - 11)^2 - (x[1] + x[2]^2 - 7)^2", open);
    Result result =
        Ewsa.builder().seed(1).optima(9).maxEvaluations(15_000).build().maximize(himmelblau);
    assertThat(peaks(result, 0)).hasSize(4).hasSameSizeAs(result.optima()).doesNotHaveDuplicates();
  }

  @EnabledIfSystemProperty(named = "ewsa.test.long", matches = "true")
  @ParameterizedTest
  @CsvSource({"true,-10,81,2709.0935056", "false,0.25,216,1"})
  void listsNearlyAllPeaksInThreeVariables(
      boolean shubert, double lower, int count, double height) {
    Problem problem = Problem.of(shubert ? SHUBERT : VINCENT, Bounds.cube(3, lower, 10));
    Optimizer.Builder builder = Ewsa.builder().seed(1).gradients(false).optima(count);
    assertThat(peaks(builder.maxEvaluations(400_000).build().maximize(problem), height))
        .hasSizeGreaterThan((int) (0.97 * count))
        .doesNotHaveDuplicates();
  }
}
