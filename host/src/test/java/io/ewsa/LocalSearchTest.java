package io.ewsa;

import static io.ewsa.FitSearchTest.bounds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LocalSearchTest {
  private static final String RASTRIGIN = "a^2 - 10*cos(2*pi*a) + b^2 - 10*cos(2*pi*b)";

  /** The roots of {@code x + 10π sin 2πx} next to 3 and -2. */
  private static final double[] BOTTOM = {2.984855701, -1.989912234};

  private final Optimizer.Builder builder = Ewsa.builder().seed(1).local(true);

  private static double rastrigin(double[] x) {
    return Arrays.stream(x).map(v -> v * v - 10 * Math.cos(2 * Math.PI * v)).sum();
  }

  private static void assertEndsAt(Result result, double... x) {
    assertThat(result.stopReason()).isEqualTo(StopReason.CONVERGED);
    assertThat(result.x()).containsExactly(x, within(1e-6));
    assertThat(result.evaluations()).isLessThan(3000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a=-5:5 b=-5:5", "a=-1e3:1e3 b=-1e9:1e9", "a=-inf:inf b=-inf:inf"})
  void itStaysInTheBasinOfItsStart(String ranges) {
    Optimizer local = builder.build();
    Bounds box = bounds(ranges);
    assertEndsAt(local.minimize(Problem.of(RASTRIGIN, box).startingAt(3.3, -2.25)), BOTTOM);
    assertEndsAt(local.maximize(Problem.of(x -> -rastrigin(x), box).startingAt(2.7, -1.7)), BOTTOM);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          100*(b - a^2)^2 + (1 - a)^2 | a=-5:5 b=-5:5           |                | 1    | 1
          (a - 1e4)^2 + (b + 3)^2     | a=-inf:inf b=-inf:inf   |                | 1e4  | -3
          (a^2 - 1)^2 + b^2           | a=0:5 b=-5:5            |                | 1    | 0
          abs(a - 1) + 2*abs(a - b)   | a=-5:5 b=-5:5           |                | 1    | 1
          (a - 60.2)^2 + (b - a/3)^2  | a=0:999:int b=0:500     |                | 60   | 20
          (a - 7)^2 + (b - 30)^2      | a=0:999:int b=0:500:int |                | 7    | 30
          3*a + 4*b                   | a=-2:2 b=-2:2           | a^2 + b^2 == 1 | -0.6 | -0.8
          """)
  void itReachesTheBottom(String formula, String ranges, String constraint, double a, double b) {
    Problem plain = Problem.of(formula, bounds(ranges)).startingAt(0, 0);
    Problem problem = constraint == null ? plain : plain.subjectTo(constraint);
    assertEndsAt(builder.build().minimize(problem), a, b);
    assertEndsAt(builder.gradients(false).build().minimize(problem), a, b);
  }

  @Test
  void aFitKeepsToTheFrequencyNearItsStart() {
    double[] t = IntStream.range(0, 200).mapToDouble(i -> i * Math.PI / 100).toArray();
    double[] y = Arrays.stream(t).map(v -> 2 * Math.sin(9 * v) + Math.sin(40 * v)).toArray();
    Problem problem =
        Model.of("y = a*sin(w*t)", bounds("a=0:9 w=0:99"), Map.of("t", t, "y", y))
            .problem()
            .startingAt(3, 40.2);
    assertThat(builder.build().minimize(problem).x()[1]).isCloseTo(40, within(0.05));
  }

  @Test
  void aCallerMayAnswerIt() {
    try (AskTell session = builder.build().askToMinimize(bounds("a=-5:5 b=-5:5"), 3.3, -2.25)) {
      while (!session.isDone()) {
        session.tell(
            Arrays.stream(session.ask()).mapToDouble(LocalSearchTest::rastrigin).toArray());
      }
      assertEndsAt(session.result(), BOTTOM);
    }
  }

  @Test
  void itResumesOnlyAsItself(@TempDir Path folder) {
    Problem problem = Problem.of(RASTRIGIN, bounds("a=-5:5 b=-5:5")).startingAt(3.3, -2.25);
    Result whole = builder.maxEvaluations(9999).build().minimize(problem);
    Path file = folder.resolve("run");
    for (int limit = 1; limit < whole.evaluations(); limit += 37) {
      builder.checkpoint(file).maxEvaluations(limit).build().minimize(problem);
      builder.resume(file);
    }
    assertThat(CheckpointTest.bits(builder.maxEvaluations(9999).build().minimize(problem)))
        .isEqualTo(CheckpointTest.bits(whole));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder.local(false).build().minimize(problem))
        .withMessageContaining("local there, global here");
  }

  @Test
  void whatNeedsAGlobalSearchIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder.build().minimize(Problem.of("a", bounds("a=0:1"))))
        .withMessageContaining("start");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder.optima(2).build())
        .withMessageContaining("one optimum");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder.optima(1).strategy(Strategy.PAPER).build())
        .withMessageContaining("adaptive");
  }
}
