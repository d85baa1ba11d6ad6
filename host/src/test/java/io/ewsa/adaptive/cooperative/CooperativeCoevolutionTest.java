package io.ewsa.adaptive.cooperative;

import static io.ewsa.adaptive.cooperative.Groups.range;
import static org.assertj.core.api.Assertions.assertThat;

import io.ewsa.adaptive.cmaes.BlockCmaEs;
import io.ewsa.engine.Outcome;
import io.ewsa.engine.Solo;
import io.ewsa.problem.Task;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class CooperativeCoevolutionTest {
  private static Solo solo(Task task) {
    return Solo.of(
        task,
        context ->
            new CooperativeCoevolution(
                context, BlockCmaEs.factory(context, 1), task.program(), 64, 0));
  }

  private static double value(Outcome outcome) {
    return outcome.found().get(0).score().value();
  }

  /** Of condition 1e6, and turned by a reflection. */
  private static double ellipsoid(double[] z) {
    double mean = 0;
    for (double each : z) {
      mean += each / z.length;
    }
    double ratio = Math.pow(1e6, 1.0 / (z.length - 1));
    double sum = 0;
    for (double each : z) {
      sum = ratio * sum + (each - 2 * mean) * (each - 2 * mean);
    }
    return sum;
  }

  private static double rastrigin(double[] z) {
    double sum = 0;
    double prefix = 0;
    for (double each : z) {
      prefix = each + prefix / 2;
      sum += prefix * prefix + 10 - 10 * Math.cos(2 * Math.PI * prefix);
    }
    return sum;
  }

  private static Task chain() {
    String rosenbrock = "sum(i=1..d-1, 100*(x[i]^2 - x[i+1])^2 + (x[i] - 1)^2)";
    return Groups.started(Solo.task(Solo.cube(110, -5, 5, false), rosenbrock));
  }

  @Test
  void solvesIllConditionedGroups() {
    List<int[]> groups = List.of(range(0, 40, 2), range(1, 40, 2));
    Task task = Groups.task(40, Groups.sum(groups, 1e4, CooperativeCoevolutionTest::ellipsoid));
    assertThat(value(solo(task).evaluations(45_000).target(1e-8).run())).isLessThan(1e-8);
  }

  @Test
  void aGroupThatRoundingHidIsFoundLater() {
    List<int[]> groups = List.of(range(0, 10, 2), range(1, 10, 2));
    Task task = Groups.task(10, Groups.sum(groups, 1e16, Groups::prefixSums));
    assertThat(value(solo(task).evaluations(20_000).target(1e-6).run())).isLessThan(1e-6);
  }

  @Test
  void restartsSolveRuggedGroups() {
    List<int[]> groups = List.of(range(0, 6, 2), range(1, 6, 2));
    Task task = Groups.task(6, Groups.sum(groups, 10, CooperativeCoevolutionTest::rastrigin));
    assertThat(value(solo(task).evaluations(200_000).target(1e-6).run())).isLessThan(1e-6);
  }

  @Test
  void windowsSolveAChain() {
    assertThat(value(solo(chain()).evaluations(150_000).target(1e-8).run())).isLessThan(1e-8);
  }

  @Test
  void restartsLeaveTheChainsOtherMinimum() {
    double[] start = new double[110];
    Arrays.setAll(start, k -> k == 0 ? -1 : 1);
    Solo solo = solo(chain().startingAt(start));
    assertThat(value(solo.evaluations(100_000).target(1e-8).run())).isLessThan(1e-8);
  }

  @Test
  void aSeparableFormulaCostsOneBatch() {
    Task task = Groups.started(Solo.task(Solo.cube(500, -5, 5, false), "sum(i=1..d, x[i]^4)"));
    assertThat(solo(task).run().evaluations()).isLessThan(70);
  }

  @Test
  void aHoleBesideTheOptimumDoesNoHarm() {
    List<int[]> groups = List.of(range(0, 12, 2), range(1, 12, 2));
    ToDoubleFunction<double[]> whole = Groups.sum(groups, 10, Groups::prefixSums);
    Task task = Groups.task(12, x -> x[0] < 2.52 ? Double.NaN : whole.applyAsDouble(x));
    assertThat(value(solo(task).evaluations(20_000).target(1e-8).run())).isLessThan(1e-8);
  }

  @Test
  void resumesWithTheSameBits() {
    List<int[]> groups = List.of(range(0, 34, 1), range(34, 37, 1));
    Task task = Groups.task(37, Groups.sum(groups, 1e3, CooperativeCoevolutionTest::ellipsoid));
    for (Solo solo : List.of(solo(task).evaluations(6_000), solo(chain()).evaluations(6_000))) {
      assertThat(solo.runMovingEvery(7).found().get(0).x())
          .containsExactly(solo.run().found().get(0).x());
    }
  }
}
