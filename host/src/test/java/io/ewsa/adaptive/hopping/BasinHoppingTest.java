package io.ewsa.adaptive.hopping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.ewsa.adaptive.local.QuasiNewton;
import io.ewsa.engine.Outcome;
import io.ewsa.engine.Solo;
import io.ewsa.problem.Solution;
import io.ewsa.problem.Task;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Runs basin hopping with real descents. */
class BasinHoppingTest {
  private static final Task HIMMELBLAU =
      Solo.task(Solo.cube(2, -5, 5, false), "(x[1]^2 + x[2] - 11)^2 + (x[1] + x[2]^2 - 7)^2");

  private static Solo solo(Task task) {
    return Solo.of(task, context -> new BasinHopping(context, QuasiNewton.factory(context, 128)));
  }

  /** Wales and Doye (1997) list -16.505384 for seven atoms. */
  @Test
  void findsTheLennardJonesClusterOfSeven() {
    Task task = Solo.task(Solo.cube(21, -1.5, 1.5, false), BasinHoppingTest::lennardJones);
    LongStream.rangeClosed(1, 3)
        .forEach(
            seed -> {
              Outcome outcome = solo(task).seed(seed).target(-16.505383).evaluations(100_000).run();
              assertThat(outcome.found().get(0).score().value())
                  .isCloseTo(-16.505384, within(2e-6));
            });
  }

  private static double lennardJones(double[] x) {
    double energy = 0;
    for (int i = 0; i < x.length; i += 3) {
      for (int j = 0; j < i; j += 3) {
        double r2 = 0;
        for (int k = 0; k < 3; k++) {
          r2 += (x[i + k] - x[j + k]) * (x[i + k] - x[j + k]);
        }
        double inverse6 = 1 / (r2 * r2 * r2);
        energy += 4 * inverse6 * (inverse6 - 1);
      }
    }
    return energy;
  }

  /** On these plateaus every descent ends in its preparation, where it has no step. */
  @Test
  void goesOnAfterADescentThatEndsWithoutAStep() {
    Task stairs = Solo.task(Solo.cube(2, -5, 5, false), "floor(x[1] - 2)^2 + floor(x[2] + 1)^2");
    assertThat(solo(stairs).target(0).evaluations(3000).run().stop()).isEqualTo("TARGET");
  }

  @Test
  void hasTheSameBitsThroughSnapshots() {
    Solo solo = solo(HIMMELBLAU).evaluations(1200);
    Outcome whole = solo.run();
    for (int batches : new int[] {1, 7}) {
      Outcome moved = solo.runMovingEvery(batches);
      assertThat(moved.found().stream().map(Solution::x).toArray())
          .isEqualTo(whole.found().stream().map(Solution::x).toArray());
      assertThat(moved.iterations()).isEqualTo(whole.iterations());
      assertThat(moved.tabuHits()).isEqualTo(whole.tabuHits());
    }
  }
}
