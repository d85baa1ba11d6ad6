package io.ewsa.kernel.program;

import static org.assertj.core.api.Assertions.assertThat;

import io.ewsa.kernel.formula.Formula;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InteractionsTest {
  /** Each neighbourhood is written as its coordinates' digits, counted from 1. */
  private static String of(String formula, int largest, int... moving) {
    Program program = Formula.compile(List.of(Formula.objective(formula)), 6, List.of());
    List<int[]> found = Interactions.neighbourhoods(program, moving, largest, () -> {});
    return found == null
        ? "unknown"
        : found.stream()
            .map(
                set -> Arrays.stream(set).mapToObj(k -> "" + (k + 1)).collect(Collectors.joining()))
            .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sum(i=1..d, i * x[i]^2 - cos(x[i]))                        | ''
          sum(i=1..d-1, (x[i+1] - x[i]^2)^2)                         | 12 123 234 345 456 56
          sum(g=1..2, sum(j=0..2, x[g + 2*j])^2)                     | 135 246
          -3 * (x[1]*x[2] - (x[3]*x[4] + x[5]) / 7)                  | 12 34
          1 / (x[1] + x[2]) + x[3] / x[4] + max(x[5], x[6])          | 12 34 56
          sqrt(sum(g=1..3, (x[2*g] - x[2*g-1])^2))                   | 12 34 56
          sqrt(x[1] + x[2]) + x[3]                                   | 12
          sum(i=1..3, sum(j=1..i, x[j])^2) + prod(i=5..6, x[i])      | 123 56
          sum(i=1..2, sum(j=1..d, max(0, 1 - abs(j - 3*i) / 2) * x[j])^2) | 234 56
          """)
  void splitsASumIntoItsTerms(String formula, String expected) {
    assertThat(of(formula, 6, 0, 1, 2, 3, 4, 5)).isEqualTo(expected);
  }

  @Test
  void coordinatesThatDoNotMoveJoinNothing() {
    assertThat(of("x[6] * (x[1]*x[2] + x[3]*x[4]) * x[5]", 6, 0, 1, 2, 3)).isEqualTo("12 34");
  }

  @Test
  void aLargeTermLeavesTheAnswerOpen() {
    assertThat(of("abs(x[1] + x[2] + x[3])", 2, 0, 1, 2)).isEqualTo("unknown");
  }
}
