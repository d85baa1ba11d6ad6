package io.ewsa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The default strategy, against optima that are published or known in closed form. */
class AdaptiveStrategyTest {
  static Optimizer.Builder seeded(int seed) {
    return Ewsa.builder().seed(seed).threads(1);
  }

  static String example(String name) throws IOException {
    return Files.readString(Path.of("..", "examples", name + ".formula"));
  }

  @Test
  void findsTheIcosahedronOfThirteenAtoms() throws IOException {
    Problem cluster = Problem.of(example("lennard-jones-13"), Bounds.cube(39, -2, 2));
    assertThat(seeded(1).target(-44.3268).build().minimize(cluster).value())
        .isCloseTo(-44.326801, within(1e-5));
  }

  @Test
  void findsTheBestGearTrain() throws IOException {
    Problem gears = Problem.of(example("gear-train"), Bounds.cube(4, 12, 60).asIntegers());
    Result result = seeded(1).build().minimize(gears);
    assertThat(result.value()).isCloseTo(2.700857e-12, within(1e-18));
    assertThat(result.x()).containsExactlyInAnyOrder(16, 19, 43, 49);
  }

  @Test
  void findsAllOfHimmelblausMinima() throws IOException {
    Bounds square = Bounds.builder().real("x", -5, 5).real("y", -5, 5).build();
    List<Optimum> optima =
        seeded(1).optima(6).build().minimize(Problem.of(example("himmelblau"), square)).optima();
    assertThat(
            optima.stream()
                .map(each -> Math.round(each.x()[0] * 1e4) + " " + Math.round(each.x()[1] * 1e4)))
        .containsExactlyInAnyOrder("30000 20000", "-28051 31313", "-37793 -32832", "35844 -18481");
    assertThat(optima.stream().map(Optimum::value).toList()).isSorted();
  }

  @Test
  void aSharpValleyHasOneOptimum() {
    Problem valley = Problem.of("abs(x[1] - 1) + 3*abs(x[1] - x[2])", Bounds.cube(2, -5, 5));
    assertThat(seeded(1).optima(3).build().minimize(valley).optima()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "200; sum(i=1..d, let z = x[i] - 3*sin(i) in z^2 - 10*cos(2*pi*z) + 10)",
        "200; sum(i=1..d, 10^(6*(i-1)/(d-1)) * (x[i] - 3*sin(i))^2)",
        "200; sum(i=1..d, abs(x[i] - 3*sin(i)))",
        "10; sum(i=1..d, 10^(2*i/d) * abs(sum(j=1..d, cos(pi/d*(i-0.5)*(j-0.5)) * (x[j] -"
            + " 3*sin(j)))))",
        "12; sum(i=1..d, x[i] + 5)"
      })
  void reachesZero(int d, String formula) {
    Result result =
        seeded(2)
            .target(1e-7)
            .maxEvaluations(10_000L * d)
            .build()
            .minimize(Problem.of(formula, Bounds.cube(d, -5, 5)));
    assertThat(result.stopReason()).isEqualTo(StopReason.TARGET);
    assertThat(result.value()).isBetween(0.0, 1e-7);
  }

  @Test
  void variablesOfVeryDifferentScalesNeedNoCare() {
    Bounds bounds =
        Bounds.builder().real("a", 0, 1e-8).real("b", 0, 1e10).real("c", 1e6, 1e6 + 1).build();
    Problem problem =
        Problem.of("(a*1e9 - 3)^2 + (b/1e9 - 2 + a*1e9 - 3)^2 + (c - 1000000.5)^2", bounds);
    assertThat(seeded(1).maxEvaluations(2000).build().minimize(problem).value()).isLessThan(1e-12);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 50, 700})
  void anySwarmSizeWorks(int wolves) {
    Problem bowl = Problem.of("sum(i=1..d, (x[i] - sin(i))^2)", Bounds.cube(5, -5, 5));
    Result result = seeded(1).wolves(wolves).maxEvaluations(60_000).build().minimize(bowl);
    assertThat(result.value()).isLessThan(1e-12);
    assertThat(result.evaluations()).isEqualTo(60_000);
  }

  @Test
  void aLatticeIsTriedOncePointByPoint() {
    List<String> tried = Collections.synchronizedList(new ArrayList<>());
    Problem lattice =
        Problem.of(
            x -> {
              tried.add(Arrays.toString(x));
              return Math.sin(x[0]) * Math.sin(2 * x[1]) + x[1] / 100;
            },
            Bounds.cube(2, 0.5, 12).asIntegers());
    Result result = seeded(1).optima(3).build().maximize(lattice);
    Set<Double> values = new HashSet<>();
    for (int point = 0; point < 144; point++) {
      int b = 1 + point / 12;
      values.add(Math.sin(1 + point % 12) * Math.sin(2 * b) + b / 100.0);
    }
    assertThat(tried).hasSize(144).doesNotHaveDuplicates();
    assertThat(result.stopReason()).isEqualTo(StopReason.EXHAUSTED);
    assertThat(result.optima().stream().map(Optimum::value))
        .containsExactlyElementsOf(
            values.stream().sorted(Collections.reverseOrder()).limit(3).toList());
  }

  @Test
  void aLargeLatticeEndsWhenItsLastPointIsTried() {
    Problem bowl = Problem.of("sum(i=1..d, (x[i] - 3)^2)", Bounds.cube(2, 0, 100).asIntegers());
    Result result = seeded(1).maxEvaluations(100_000).build().minimize(bowl.startingAt(7, 7));
    assertThat(result.evaluations()).isEqualTo(101 * 101);
    assertThat(result.stopReason()).isEqualTo(StopReason.EXHAUSTED);
  }

  @Test
  void aCutBatchOnALatticeHasItsOptima() {
    Problem bowl = Problem.of("sum(i=1..d, (x[i] - 3)^2)", Bounds.cube(2, 0, 30).asIntegers());
    Result result = seeded(1).optima(5).wolves(40).maxEvaluations(30).build().minimize(bowl);
    assertThat(result.optima()).hasSize(5);
  }

  @Test
  void aStartGetsADescentThoughARandomPointBeatsIt() {
    double[] start = new double[8];
    Arrays.fill(start, 3.003545);
    Problem needle =
        Problem.of(
            "min(1 + sum(i=1..d, x[i]^2)/1e4, 1e4*sum(i=1..d, (x[i] - 3)^2))",
            Bounds.cube(8, -5, 5));
    assertThat(seeded(1).maxEvaluations(2000).build().minimize(needle.startingAt(start)).value())
        .isLessThan(1e-15);
  }

  @Test
  void aTabuCellDoesNotSpoilSlopes() {
    Optimizer remembering = seeded(1).maxEvaluations(5000).tabuCell(1e-6).build();
    assertThat(remembering.minimize(TestFunction.ROSENBROCK.problem(10)).value()).isLessThan(1e-15);
  }

  @Test
  void aFlatFunctionDoesNotDrawTheSearchToTheCentre() {
    int[] central = new int[1];
    Problem flat =
        Problem.of(
            x -> central[0] += Arrays.stream(x).allMatch(v -> Math.abs(v) < 0.1) ? 1 : 0,
            Bounds.cube(6, -1, 1));
    seeded(1).maxEvaluations(20_000).build().minimize(flat);
    assertThat(central[0]).isZero();
  }
}
