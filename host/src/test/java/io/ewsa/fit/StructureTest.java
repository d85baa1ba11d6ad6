package io.ewsa.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.ewsa.kernel.fit.Phases;
import io.ewsa.kernel.fit.Structure;
import io.ewsa.kernel.formula.Equation;
import io.ewsa.kernel.program.Program;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StructureTest {
  private static final int[] ALL = {0, 1, 2, 3};

  private static Program program(String right) {
    double[] cells = {1, 2, 2};
    Equation equation = Equation.parse("y = " + right);
    return Residuals.of(
            equation.over(Map.of("t", cells, "y", cells), List.of("a", "b", "c", "k")), ALL.length)
        .program();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          c + a*exp(-k*t) - b/t                    | [0, 1, 2] | false
          a*(b*t + c) + k^2                        | [1, 2]    | false
          (a + b*t)/(c + k*t)                      | [0, 1]    | false
          if(t > k, a, b) + abs(t)*c               | [0, 1, 2] | true
          if(t > 1, a, b) + max(c, k)              | [0, 1]    | true
          sum(i=1..2, x[2*i - 1]*exp(-x[2*i]*t))   | [0, 2]    | false
          x[t]*exp(-k*t) + c*c                     | [0, 1]    | false
          prod(i=1..2, x[i]) + c + k               | [2, 3]    | false
          """)
  void findsLinearParametersAndKinks(String right, String linear, boolean rough) {
    Structure structure = new Structure(program(right), ALL);
    assertThat(Arrays.toString(structure.linearAmong(ALL))).isEqualTo(linear);
    assertThat(structure.isRough()).isEqualTo(rough);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a*sin(k*t - b) + cos(b)       | 6.283185307
          a*cos(2*pi*(k*t + b))         | 1
          sin(t + b/2)                  | 12.566370614
          sin(t + b) + b                | NaN
          sin(t*b)                      | NaN
          sin(k*(t - b))                | NaN
          sin(t + b) + sin(t + b/2)     | NaN
          sin(b/2 + t + b)              | NaN
          """)
  void findsAPhasesPeriod(String right, double period) {
    assertThat(Phases.periods(program(right), ALL.length)[1]).isCloseTo(period, within(1e-8));
  }
}
