package io.ewsa;

import static io.ewsa.AdaptiveStrategyTest.example;
import static io.ewsa.AdaptiveStrategyTest.seeded;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Constraints, mixed variables and a start. */
class ConstraintsTest {
  @Test
  void designsTheLightestSpring() throws IOException {
    Bounds bounds =
        Bounds.builder().real("wire", 0.05, 2).real("coil", 0.25, 1.3).real("turns", 2, 15).build();
    Problem spring =
        Problem.of(example("spring"), bounds)
            .subjectTo("coil^3*turns >= 71785*wire^4")
            .subjectTo(
                "(4*coil^2 - wire*coil) / (12566*(coil*wire^3 - wire^4)) + 1/(5108*wire^2) <= 1")
            .subjectToAtMostZero(x -> x[1] * x[1] * x[2] - 140.45 * x[0])
            .subjectTo("wire + coil <= 1.5");
    assertThat(seeded(1).build().minimize(spring).value()).isCloseTo(0.01266523, within(1e-8));
  }

  /** The least of Σ i·x² with Σ x = 1 is the reciprocal of the harmonic number. */
  @Test
  void meetsAnEqualityToItsTolerance() {
    Problem problem =
        Problem.of("sum(i=1..d, i*x[i]^2)", Bounds.cube(4, -1, 1))
            .subjectToZero(x -> x[0] + x[1] + x[2] + x[3] - 1)
            .withEqualityTolerance(1e-9);
    Result result = seeded(1).maxEvaluations(5000).build().minimize(problem);
    double[] x = result.x();
    assertThat(x[0] + x[1] + x[2] + x[3]).isCloseTo(1, within(1e-9));
    assertThat(result.value()).isCloseTo(12.0 / 25, within(1e-8));
  }

  @Test
  void mixesIntegersWithAConstraint() {
    Bounds bounds = Bounds.builder().real("a", -5, 5).integer("n", 1, 9).build();
    Result result =
        seeded(1)
            .build()
            .minimize(Problem.of("(a-1)^2 + (n-3.4)^2", bounds).subjectTo("a + n <= 3.5"));
    assertThat(result.x()).containsExactly(new double[] {0.5, 3}, within(1e-9));
  }

  @EveryStrategy
  void withoutAFeasiblePointItShowsTheLeastViolating(Strategy strategy) {
    Problem problem = Problem.of("x[1]", Bounds.cube(1, -5, 5)).subjectTo("x[1] >= 7");
    SearchFailedException failure =
        catchThrowableOfType(
            SearchFailedException.class,
            () -> seeded(1).strategy(strategy).build().minimize(problem));
    assertThat(failure).hasMessageContaining("No feasible point");
    assertThat(failure.best().orElseThrow().x()).containsExactly(5);
    assertThat(failure.best().orElseThrow().violation()).isEqualTo(2);
  }

  @EveryStrategy
  void theStartComesFirstAndIsNeverLost(Strategy strategy) {
    List<double[]> tried = new ArrayList<>();
    Problem needle =
        Problem.of(
            x -> tried.add(x) && x[0] == 0.123 && x[1] == -4 ? -1 : x[0] * x[0],
            Bounds.cube(2, -5, 5));
    Result result =
        seeded(1)
            .strategy(strategy)
            .maxEvaluations(3000)
            .build()
            .minimize(needle.startingAt(0.123, -4));
    assertThat(tried.get(0)).containsExactly(0.123, -4);
    assertThat(result.value()).isEqualTo(-1);
    assertThatThrownBy(() -> needle.startingAt(0, 6))
        .hasMessageContaining("x[2] = 6")
        .hasMessageContaining("-5:5");
  }

  @Test
  void thousandsOfConstraintsAllCountAndAMistakeShowsAtOnce() {
    Problem problem = Problem.of("x[1]", Bounds.cube(1, 0, 1));
    for (int i = 1; i <= 2000; i++) {
      problem = problem.subjectTo("x[1] >= " + i);
    }
    Problem many = problem.withEqualityTolerance(0).startingAt(0);
    assertThatThrownBy(() -> many.subjectTo("x[2] <= 1"))
        .isInstanceOf(IllegalArgumentException.class);
    Optimizer once = Ewsa.builder().backend(Backend.SCALAR).maxEvaluations(1).build();
    assertThatThrownBy(() -> once.minimize(many))
        .isInstanceOfSatisfying(
            SearchFailedException.class,
            e -> assertThat(e.best().orElseThrow().violation()).isEqualTo(2000 * 2001 / 2.0));
  }
}
