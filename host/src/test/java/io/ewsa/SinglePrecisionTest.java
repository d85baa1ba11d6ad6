package io.ewsa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SinglePrecisionTest {
  private static Optimizer.Builder single() {
    return Ewsa.builder().precision(Precision.SINGLE).seed(1).maxEvaluations(1000);
  }

  private static Problem problem(String formula, double lower, double upper) {
    return Problem.of(formula, Bounds.builder().real("a", lower, upper).build());
  }

  private static List<String> warnings(Optimizer.Builder builder, Problem problem) {
    Rig.device();
    try (Logged logged = new Logged()) {
      builder.build().minimize(problem);
      return logged.warnings();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1000, 1000.0001, too narrow",
    "-1700000100, -1700000000, too narrow",
    "0, 1e38, overflow",
    "1e39, 1e39, overflow",
    "0, 1e-35, underflow",
    "1e-50, 1, underflow"
  })
  void aRangeThatFloatsCannotResolveIsRefused(double lower, double upper, String cause) {
    Problem problem = problem("a", lower, upper);
    assertThatThrownBy(() -> single().build().minimize(problem))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("of a:", cause);
    assertThatThrownBy(() -> single().build().evaluator(problem)).hasMessageContaining(cause);
  }

  @Test
  void integersThatFloatsSkipAreRefused() {
    Bounds bounds = Bounds.builder().real("a", 0, 1).integer("n", 0, (1 << 24) + 1).build();
    assertThatThrownBy(() -> single().build().minimize(Problem.of("a + n", bounds)))
        .hasMessageContainingAll("of n:", "2^24");
  }

  @ParameterizedTest
  @CsvSource({
    "1e12 + (a - 1)^2, -5, 5, which floats cannot tell",
    "1e-60*(a - 1)^2, -5, 5, which floats cannot tell",
    "1e8*(a - 1000.00003)^2, 999, 1001, where floats gave 0"
  })
  void roundingThatMisleadsIsReported(String formula, double lower, double upper, String words) {
    assertThat(warnings(single(), problem(formula, lower, upper)))
        .singleElement()
        .asString()
        .contains("Single precision has misled", words);
  }

  @Test
  void aTargetThatOnlyFloatsReachIsReported() {
    assertThat(warnings(single().target(1), problem("1.00000001 + max(0, a)", -1, 1)))
        .singleElement()
        .asString()
        .contains("misses the target");
  }

  @ParameterizedTest
  @CsvSource({"0, 200", "100, 200"})
  void overflowFailsTheRun(double lower, double upper) {
    Rig.device();
    assertThatThrownBy(() -> single().build().maximize(problem("exp(a)", lower, upper)))
        .isInstanceOf(SearchFailedException.class)
        .hasMessageContainingAll("Single precision has misled", "no finite");
  }

  @Test
  void aSoundSearchIsNotReportedWhetherItHasConvergedOrNot() {
    Problem problem = problem("1 + (a - 0.3)^2", -5, 5);
    assertThat(warnings(single(), problem)).isEmpty();
    assertThat(warnings(single().maxEvaluations(3), problem)).isEmpty();
  }
}
