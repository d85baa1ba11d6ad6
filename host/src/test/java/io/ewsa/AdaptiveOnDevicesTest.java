package io.ewsa;

import static org.assertj.core.api.Assertions.assertThat;

import io.ewsa.adaptive.AdaptivePlan;
import io.ewsa.engine.Budget;
import io.ewsa.opencl.OpenClBackend;
import io.ewsa.opencl.Variant;
import io.ewsa.problem.Task;
import io.ewsa.run.Run;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdaptiveOnDevicesTest {
  private static final String RUGGED =
      "sum(i=1..d, let z = x[i] - 3*sin(i) in z^2 - 10*cos(2*pi*z) + 10)";

  @Tag("opencl")
  @ParameterizedTest
  @CsvSource({"9, 0, false", "9, 600, true", "130, 0, false", "130, 300, false"})
  void givesTheSameBitsEverywhere(int d, int wolves, boolean integers) {
    Bounds bounds = integers ? Bounds.cube(d, -5, 5).asIntegers() : Bounds.cube(d, -5, 5);
    Problem problem = Problem.of(RUGGED, bounds).subjectTo("x[1] + x[2] <= 4");
    String expected = run(Backend.SCALAR, problem, wolves);
    assertThat(run(Backend.SIMD, problem, wolves)).isEqualTo(expected);
    assertThat(run(Backend.OPENCL, problem, wolves)).isEqualTo(expected);
  }

  @Tag("opencl")
  @Test
  void anIterationMovesFarLessThanTheSwarm() {
    int wolves = 1024;
    int d = 1000;
    long perIteration = (bytes(wolves, d, 24) - bytes(wolves, d, 8)) / 16;
    assertThat(perIteration).isPositive().isLessThan(256L * (wolves + d));
  }

  private static long bytes(int wolves, int d, int iterations) {
    Task task = Problem.of(RUGGED, Bounds.cube(d, -5, 5)).task(1);
    Budget budget = new Budget(1_000_000, iterations);
    AdaptivePlan plan = new AdaptivePlan(task, budget, AdaptivePlan.Choices.ofWolves(wolves));
    OpenClBackend backend = new OpenClBackend(Rig.device(), new Variant(false, false));
    Run.bare(task, plan, backend, budget);
    return backend.traffic().bytes();
  }

  private static String run(Backend backend, Problem problem, int wolves) {
    Optimizer.Builder builder = Rig.on(backend).strategy(Strategy.ADAPTIVE).maxEvaluations(8000);
    Result result = (wolves > 0 ? builder.wolves(wolves) : builder).build().minimize(problem);
    return result
        + " "
        + result.iterations()
        + " "
        + result.tabuHits()
        + Arrays.toString(result.x());
  }
}
