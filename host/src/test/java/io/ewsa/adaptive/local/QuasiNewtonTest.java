package io.ewsa.adaptive.local;

import static io.ewsa.adaptive.local.Descents.assertSameBits;
import static io.ewsa.adaptive.local.Descents.at;
import static io.ewsa.adaptive.local.Descents.solo;
import static io.ewsa.adaptive.local.Descents.task;
import static io.ewsa.adaptive.local.Descents.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.ewsa.engine.Outcome;
import io.ewsa.engine.Solo;
import io.ewsa.kernel.math.Box;
import io.ewsa.problem.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class QuasiNewtonTest {
  private static final String ROSENBROCK = "sum(i=1..d-1, 100*(x[i+1] - x[i]^2)^2 + (1 - x[i])^2)";

  /**
   * Problems with their optima, and the median evaluations of nine seeds to come within 1e-8 of
   * them, as measured (for LINEAR, which varies, the highest of six such medians). HS is Hock and
   * Schittkowski's collection (1981), with its starts.
   */
  @SuppressWarnings("ImmutableEnumChecker")
  enum Known {
    ROSENBROCK_2(0, 127, task(-5, 5, at(-1.2, 1), ROSENBROCK)),
    ROSENBROCK_10(0, 623, task(-5, 5, new double[10], ROSENBROCK)),
    BADLY_SCALED(0, 161, task(-5, 5, new double[10], "sum(i=1..d, 10^i * (x[i] - 0.3)^2)")),
    QUARTIC(0, 59, task(-5, 5, at(3, -4), "(x[1] + x[2] - 2)^4 + (x[1] - x[2] - 1)^4")),
    CONCAVE_SLOPE(0, 68, task(-100, 100, at(90, -70), "sum(i=1..d, log(1 + (x[i] - 7)^2))")),
    HS_7(
        -Math.sqrt(3),
        32,
        task(-10, 10, at(2, 2), "log(1 + x[1]^2) - x[2]", "(1 + x[1]^2)^2 + x[2]^2 == 4")),
    HS_35(
        1.0 / 9,
        32,
        task(
            0,
            10,
            at(0.5, 0.5, 0.5),
            "9 - 8*x[1] - 6*x[2] - 4*x[3] + 2*x[1]^2 + 2*x[2]^2 + x[3]^2 + 2*x[1]*(x[2] + x[3])",
            "x[1] + x[2] + 2*x[3] <= 3")),
    HS_71(
        17.0140173,
        315,
        task(
            1,
            5,
            at(1, 5, 5, 1),
            "x[1]*x[4]*(x[1] + x[2] + x[3]) + x[3]",
            "x[1]*x[2]*x[3]*x[4] >= 25",
            "sum(i=1..d, x[i]^2) == 40")),
    HS_100(
        680.6300574,
        128,
        task(
            -10,
            10,
            at(1, 2, 0, 4, 0, 1, 1),
            "(x[1] - 10)^2 + 5*(x[2] - 12)^2 + x[3]^4 + 3*(x[4] - 11)^2 + 10*x[5]^6 + 7*x[6]^2"
                + " + x[7]^4 - 4*x[6]*x[7] - 10*x[6] - 8*x[7]",
            "2*x[1]^2 + 3*x[2]^4 + x[3] + 4*x[4]^2 + 5*x[5] <= 127",
            "7*x[1] + 3*x[2] + 10*x[3]^2 + x[4] - x[5] <= 282",
            "23*x[1] + x[2]^2 + 6*x[6]^2 - 8*x[7] <= 196",
            "4*x[1]^2 + x[2]^2 - 3*x[1]*x[2] + 2*x[3]^2 + 5*x[6] - 11*x[7] <= 0")),
    /** NW example 15.4, with the circle weighted more: full steps raise the merit. */
    MARATOS(
        -1, 185, task(-2, 2, at(0, 1), "10*(x[1]^2 + x[2]^2 - 1) - x[1]", "x[1]^2 + x[2]^2 == 1")),
    /** The five dearest variables are 1, and the others 0. */
    LINEAR(-90, 276, task(0, 1, new double[20], "-sum(i=1..d, i*x[i])", "sum(i=1..d, x[i]) <= 5")),
    /** The first variable ends on its bound, and each of the others at half the one before. */
    ON_A_BOUND(
        16, 109, task(-1, 1, new double[6], "(x[1] - 5)^2 + 50*sum(i=2..d, (2*x[i] - x[i-1])^2)"));

    final double optimum;
    final int evaluations;
    final Task task;

    Known(double optimum, int evaluations, Task task) {
      this.optimum = optimum;
      this.evaluations = evaluations;
      this.task = task.withEqualityTolerance(1e-10);
    }
  }

  /** The medians of other sets of seeds are at most 4 % above these. */
  @ParameterizedTest
  @EnumSource
  void reachesAKnownOptimumAtItsUsualCost(Known known) {
    long[] costs =
        LongStream.rangeClosed(1, 9)
            .mapToObj(seed -> solo(known.task).seed(seed).target(known.optimum + 1e-8).run())
            .mapToLong(run -> run.stop().equals("TARGET") ? run.evaluations() : Long.MAX_VALUE)
            .sorted()
            .toArray();
    assertThat(costs[4]).isLessThanOrEqualTo(Math.round(1.1 * known.evaluations));
    assertThat(costs[7]).isLessThan(Long.MAX_VALUE);
  }

  /** The published optima have seven decimals. */
  @ParameterizedTest
  @EnumSource
  void endsByItselfAtTheOptimum(Known known) {
    Outcome outcome = solo(known.task).run();
    assertThat(outcome.stop()).isEqualTo("EXHAUSTED");
    assertThat(outcome.found().get(0).score().isFeasible()).isTrue();
    assertThat(value(outcome)).isCloseTo(known.optimum, within(1e-7));
  }

  @ParameterizedTest
  @EnumSource(names = {"ROSENBROCK_2", "CONCAVE_SLOPE", "HS_71", "MARATOS"})
  void hasTheSameBitsInSmallBatchesAndThroughSnapshots(Known known) {
    Solo small = Solo.of(known.task, c -> new IncumbentDescent(c, QuasiNewton.factory(c, 3)));
    Outcome whole = small.run();
    assertSameBits(small.runMovingEvery(1), whole);
    assertSameBits(small.runMovingEvery(7), whole);
    assertThat(solo(known.task).run().found().get(0).x()).isEqualTo(whole.found().get(0).x());
  }

  @Test
  void theTabuMemoryDoesNotSpoilSlopes() {
    Solo solo = solo(Known.ROSENBROCK_10.task);
    Outcome without = solo.run();
    assertSameBits(solo.rememberingPoints().run(), without);
    assertThat(value(without)).isLessThan(1e-18);
  }

  /**
   * Central differences are exact on a parabola, so one Newton step ends it, up to the rounding of
   * its curvature: some 1e-5 of the step.
   */
  @Test
  void measuresAParabolaFromABoundWithoutLeavingTheBox() {
    Task task = task(10, 20, at(10, 20, 15), "(x[1] - 11)^2 + 5*(x[2] - 19)^2 + 50*(x[3] - 14)^2");
    assertThat(value(solo(task).evaluations(1 + 6 + 1).run())).isLessThan(1e-8);
  }

  @Test
  void leavesTheEdgeOfARegionWithoutValues() {
    Task task = task(-5, 5, at(2, 2), "(x[1] - 0.2)^2 + (x[2] - 1)^2 + 1e-30*sqrt(2 - x[1])");
    // Without a slope in x[1], the first step would leave a value above 3.
    assertThat(value(solo(task).evaluations(1 + 4 + 1).run())).isLessThan(0.5);
    assertThat(value(solo(task).run())).isLessThan(1e-12);
  }

  /** Measured: 2.0 digits, and 0.5 if the probes are never shortened. */
  @Test
  void recoversFromSetbacksOnASharpRidge() {
    Task task =
        task(
            -5,
            5,
            at(4, -3, 2),
            "(x[1] + x[2] + x[3] - 1)^2 + 100*sqrt((x[1] - x[2] - 1)^2 + (x[2] - x[3] - 0.5)^2)");
    double digits =
        LongStream.rangeClosed(1, 20)
            .mapToDouble(seed -> -Math.log10(1e-16 + value(solo(task).seed(seed).run())))
            .average()
            .orElseThrow();
    assertThat(digits).isGreaterThan(1.3);
  }

  /** Pairs from across a cusp mislead. Measured: some seeds stop short if they are kept. */
  @Test
  void forgetsItsPairsToReachACusp() {
    Task task = task(-5, 5, at(4, -3, 2), "sum(i=1..d, abs(x[i] - 0.3*i)^0.5)");
    for (int seed = 1; seed <= 20; seed++) {
      assertThat(value(solo(task).seed(seed).run())).isZero();
    }
  }

  @Test
  void givesUpOnAPlateauAfterOnePass() {
    assertThat(solo(task(-5, 5, at(1, 2), "0*x[1]*x[2]")).run().evaluations()).isEqualTo(1 + 4);
  }

  @Test
  void movesOnlyFreeContinuousVariables() {
    Box box = new Box(at(-5, 2, -5), at(5, 2, 5), new boolean[] {true, false, false});
    Task task = Solo.task(box, "sum(i=1..d, (x[i] - 1)^2)").startingAt(at(3, 2, 4));
    assertThat(solo(task).run().found().get(0).x()).containsExactly(at(3, 2, 1), within(1e-7));
  }

  @Test
  void itsFirstProbesDependOnTheSeed() {
    List<Double> tried = new ArrayList<>();
    Task task = Solo.task(Solo.cube(1, -5, 5, false), x -> tried.add(x[0]) ? x[0] : 0);
    solo(task.startingAt(at(1))).seed(1).evaluations(3).run();
    solo(task.startingAt(at(1))).seed(2).evaluations(3).run();
    assertThat(tried.subList(4, 6)).doesNotContainAnyElementsOf(tried.subList(0, 3));
  }
}
