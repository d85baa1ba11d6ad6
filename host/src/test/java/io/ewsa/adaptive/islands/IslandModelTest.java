package io.ewsa.adaptive.islands;

import static org.assertj.core.api.Assertions.assertThat;

import io.ewsa.engine.Outcome;
import io.ewsa.engine.Solo;
import io.ewsa.problem.Task;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The packs alone, with no solver of the host to help them. */
class IslandModelTest {
  private static Solo alone(Task task) {
    return Solo.of(task, context -> new IslandModel(context, task.packSpec(288)));
  }

  private static double value(Outcome outcome) {
    return outcome.found().get(0).score().value();
  }

  /**
   * jDE's paper solves Rastrigin at d = 30 with 500,000 evaluations of one population. Here there
   * are nine.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "30; 2000000; sum(i=1..d, let z = x[i] - 3*sin(i) in z^2 - 10*cos(2*pi*z) + 10)",
        "5; 1000000; sum(i=1..d-1, 100*(x[i]^2 - x[i+1])^2 + (1 - x[i])^2)"
      })
  void reachesZero(int d, long budget, String formula) {
    Task task = Solo.task(Solo.cube(d, -5, 5, false), formula);
    assertThat(value(alone(task).target(1e-8).evaluations(budget).run())).isBetween(0.0, 1e-8);
  }

  /** Problem g06 of CEC 2006, whose least value is -6961.81387558. */
  @Test
  void findsATinyFeasibleRegionsBestPoint() {
    Task task =
        Solo.task(
            Solo.cube(2, 0, 100, false),
            "(x[1] - 10)^3 + (x[2] - 20)^3",
            "(x[1] - 5)^2 + (x[2] - 5)^2 >= 100",
            "(x[1] - 6)^2 + (x[2] - 5)^2 <= 82.81");
    Outcome outcome = alone(task).evaluations(400_000).run();
    assertThat(outcome.found().get(0).score().isFeasible()).isTrue();
    assertThat(value(outcome)).isBetween(-6961.81387559, -6961.81387);
  }

  /** One pack in some hundreds starts in the needle, and the others end in the wide basin. */
  @Test
  void restartsFindANeedleAndTheMemoryEndsPacksInAKnownBasin() {
    Task task =
        Solo.task(
            Solo.cube(2, -5, 5, false),
            "min(1 + (x[1] + 2)^2 + (x[2] - 1)^2, 1500*((x[1] - 4)^2 + (x[2] + 4)^2))");
    Outcome outcome = alone(task).evaluations(20_000_000).target(1e-9).run();
    assertThat(value(outcome)).isLessThan(1e-9);
    assertThat(outcome.iterations()).as("more than one life of a pack").isGreaterThan(300);
    assertThat(outcome.tabuHits()).isPositive();
  }
}
