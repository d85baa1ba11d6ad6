package io.ewsa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The reference values are roots of the sum's derivative, by SciPy, with one parameter left. */
class FitSearchTest {
  private static final Map<String, double[]> SALES =
      Map.of(
          "year",
          IntStream.rangeClosed(2010, 2020).asDoubleStream().toArray(),
          "y",
          new double[] {10.2, 11, 12.3, 13.4, 15.1, 16.3, 18.4, 20, 22.4, 24.5, 27.3});
  static final Map<String, double[]> DECAY =
      Map.of(
          "t",
          IntStream.range(0, 10).asDoubleStream().toArray(),
          "y",
          new double[] {10.1, 7.3, 5.6, 4, 3.1, 2.2, 1.7, 1.2, 0.9, 0.7});

  /** Reads ranges as the command has them. */
  static Bounds bounds(String ranges) {
    Bounds.Builder builder = Bounds.builder();
    for (String range : ranges.split(" ", -1)) {
      String[] parts = range.replace("inf", "Infinity").split("[=:]", -1);
      double lower = Double.parseDouble(parts[1]);
      double upper = Double.parseDouble(parts[2]);
      switch (parts[parts.length - 1]) {
        case "int" -> builder.integer(parts[0], lower, upper);
        case "log" -> builder.logarithmic(parts[0], lower, upper);
        default -> builder.real(parts[0], lower, upper);
      }
    }
    return builder.build();
  }

  private static Problem problem(String model, String ranges, Map<String, double[]> data) {
    return Model.of(model, bounds(ranges), data).problem();
  }

  private static Map<String, double[]> curve(
      int rows, double from, double span, double noise, DoubleUnaryOperator truth) {
    Random random = new Random(1);
    double[] t = random.doubles(rows, from, from + span).toArray();
    double[] y = Arrays.stream(t).map(truth).map(v -> v + noise * random.nextGaussian()).toArray();
    return Map.of("t", t, "y", y);
  }

  private static Result converged(Problem problem) {
    Result result = Ewsa.builder().seed(1).build().minimize(problem);
    assertThat(result.stopReason()).isEqualTo(StopReason.CONVERGED);
    return result;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"a=0:10 k=0:0.3", "a=-inf:inf k=-inf:inf", "a=1e-200:1e200:log k=1e-9:1e3:log"})
  void yearsNeedNoCare(String ranges) {
    Result result = converged(problem("y = a*exp(k*year)", ranges, SALES));
    assertThat(result.value()).isCloseTo(0.213207, within(1e-6));
    assertThat(result.x()[0]).isCloseTo(8.2567e-87, withinPercentage(1e-3));
    assertThat(result.x()[1]).isCloseTo(0.099761, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a=0:1e20 k=0:1e20 | 1    |                   | 10.04163117307167 | 0.3004526168889057
          a=0:1 k=0:1e100   | 1e90 |                   | 10.04163117307167 | 0.3004526168889057
          a=0:9 k=0:9       | 1    |                   | 9                 | 0.2684980345919639
          a=10:10 k=0:9     | 1    |                   | 10                | 0.2991704338639527
          a=0:99:int k=0:9  | 1    |                   | 10                | 0.2991704338639527
          a=0:20 k=0:9      | 1    | a + k == 9        | 8.741269680132296 | 0.2587303198677036
          a=0:1 k=0:1e12    | 1e9  | 1e18*a + k == 9e9 | 8.741269680132296 | 0.2587303198677036
          a=0:1 k=0:1e100   | 1e90 | a*k == 2          | 8.692512153756141 | 0.2300830835348071
          a=0:20 k=0:9      | 1    | a^2 + 100*k^2<=90 | 9.100928179560267 | 0.2678265533976394
          a=1:20:log k=0:9  | 1    | a + k <= 9        | 8.741269680132296 | 0.2587303198677036
          """)
  void aDecayHasItsLastDigits(String ranges, double unit, String constraint, double a, double k) {
    Problem plain = problem("y = a*" + unit + "*exp(-k/" + unit + "*t)", ranges, DECAY);
    double[] x = converged(constraint == null ? plain : plain.subjectTo(constraint)).x();
    assertThat(x[0] * unit).isCloseTo(a, within(1e-10));
    assertThat(x[1] / unit).isCloseTo(k, within(1e-11));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aStartInHugeRangesIsFollowed(boolean local) {
    Problem problem = problem("y = a*exp(-k*t)", "a=0:1e20 k=0:1e20", DECAY).startingAt(8, 0.5);
    Result result = Ewsa.builder().seed(1).local(local).build().minimize(problem);
    assertThat(result.stopReason()).isEqualTo(StopReason.CONVERGED);
    assertThat(result.x()).containsExactly(new double[] {10.041631, 0.300453}, within(1e-6));
    assertThat(result.value()).isCloseTo(0.0479059, within(1e-7));
    assertThat(result.evaluations() < 50).isEqualTo(local);
  }

  @Test
  void parametersThatCannotBeToldApartShareTheirRole() {
    double[] x =
        converged(problem("y = (a + b)*exp(-k*m*t)", "a=-inf:inf b=0:3 k=0:9 m=1:2", DECAY)).x();
    assertThat(x[0] + x[1]).isCloseTo(10.04163117307167, within(1e-9));
    assertThat(x[2] * x[3]).isCloseTo(0.3004526168889057, within(1e-9));
  }

  @Test
  void aLongRunStillEndsWhereTheStepVanishes() {
    // The sum is flat to rounding within about 1e-8, and other solvers find lower roundings there.
    Problem problem = problem("y = a*exp(-k*t)", "a=0:20 k=0:9", DECAY);
    Result result = Ewsa.builder().seed(1).maxEvaluations(10_000).build().minimize(problem);
    assertThat(result.evaluations()).isEqualTo(10_000);
    assertThat(result.stopReason()).isEqualTo(StopReason.MAX_EVALUATIONS);
    assertThat(result.x()[1]).isCloseTo(0.3004526168889057, within(1e-12));
  }

  @Test
  void unixTimesNeedNoCare() {
    Map<String, double[]> wave = curve(80, 1.7e9, 3600, 0.01, t -> 3 * Math.sin(0.01 * t));
    Result result = converged(problem("y = a*sin(w*t + p)", "a=0:9 w=0:0.05 p=0:6.28", wave));
    Problem shifted = problem("y = a*sin(w*(t - 1.7e9) + p)", "a=0:9 w=0:0.05 p=-9:9", wave);
    assertThat(result.x()[1]).isCloseTo(0.01, within(1e-5));
    assertThat(result.value()).isCloseTo(converged(shifted).value(), withinPercentage(1e-3));
  }

  @Test
  void overlappingPeaksAreSplit() {
    Map<String, double[]> data =
        curve(90, 0, 10, 0.02, t -> peak(t, 3.25, 0.56) + peak(t, 2.42, 0.17));
    String model = "y = a*exp(-((t - m)/s)^2) + b*exp(-((t - n)/u)^2)";
    double[] x =
        converged(problem(model, "a=0:99 m=-50:50 s=0:50 b=0:99 n=-50:50 u=0:50", data)).x();
    assertThat(new double[] {Math.min(x[1], x[4]), Math.max(x[1], x[4])})
        .containsExactly(new double[] {2.42, 3.25}, within(0.02));
  }

  private static double peak(double t, double place, double width) {
    return Math.exp(-Math.pow((t - place) / width, 2));
  }

  @Test
  void aStepIsPlacedBetweenTheRightRows() {
    Map<String, double[]> data = curve(300, 0, 10, 0.05, t -> t > 3.3 ? 1 : 0);
    double s = converged(problem("y = a + if(t > s, h, 0)", "a=-9:9 s=0:1e3 h=-9:9", data)).x()[1];
    assertThat(Arrays.stream(data.get("t")).filter(t -> t > s != t > 3.3)).isEmpty();
  }

  @Test
  void aLongTableIsExploredOnASampleAndFittedWhole() {
    Map<String, double[]> data = curve(20_000, 0, 10, 0.05, t -> 3 * Math.exp(-t / 2));
    Problem problem = problem("y = a*exp(-k*t)", "a=0:9 k=0:99", data);
    Result result = converged(problem);
    Result descent = Ewsa.builder().local(true).build().minimize(problem.startingAt(3, 0.5));
    assertThat(result.x()).containsExactly(descent.x(), within(1e-10));
    assertThat(result.evaluations()).isLessThan(500);
  }

  @Test
  @EnabledIfSystemProperty(named = "ewsa.test.long", matches = "true")
  void aSampleOfALongTableDoesNotHideANarrowPeak() {
    Map<String, double[]> data = curve(20_000, 0, 10, 0.05, t -> 1 + 3 * peak(t, 3.3, 0.002));
    Result result =
        converged(problem("y = c + a*exp(-((t - m)/s)^2)", "c=0:9 a=0:9 m=0:10 s=0:10", data));
    assertThat(result.x()[2]).isCloseTo(3.3, within(2e-4));
    assertThat(result.value() / 20_000).isCloseTo(0.05 * 0.05, withinPercentage(3));
  }

  @Test
  void aLinearFitNeedsOneDescent() {
    Map<String, double[]> data = curve(400, 0, Math.PI, 0, t -> 2 + Math.cos(99 * t));
    Result result =
        converged(
            Model.of("y = sum(k=1..d, x[k]*cos((k - 1)*t))", Bounds.cube(100, 0, 9), data)
                .problem());
    double[] expected = new double[100];
    expected[0] = 2;
    expected[99] = 1;
    assertThat(result.x()).containsExactly(expected, within(1e-10));
    assertThat(result.gradients()).isLessThan(20);
  }

  @Test
  void anOdeIsFittedToo() {
    ProblemFile file =
        ProblemFile.parse(
                """
                data m = table("m.csv")
                var a in 0:20
                var k in 1e-3:3 log
                ode t from 0 at m.t
                  u' = -k*u from a
                fit for(i=1..rows(m)) m.y[i] = u[i]
                """)
            .table("m", DECAY)
            .build();
    assertThat(converged(file.problem()).x())
        .containsExactly(new double[] {10.04163117, 0.30045262}, within(1e-7));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          y = a*year^k                    | a=0:1 k=0:1000     | The parameter a is
          y = a*sin(k*sqrt(year))         | a=-99:99 k=1e9:2e9 | The fit did not converge
          """)
  void aDoubtfulResultGetsAWarning(String model, String ranges, String warning) {
    try (Logged logged = new Logged()) {
      Ewsa.builder().seed(1).build().minimize(problem(model, ranges, SALES));
      assertThat(logged.warnings()).anyMatch(sentence -> sentence.startsWith(warning));
    }
  }

  private static Problem awkward(int rows) {
    return problem(
            "y = a*sin(n*t + p) + b*abs(t - s)",
            "a=0:inf n=1:9:int p=-4:4 b=1e-3:1e3:log s=0:10",
            curve(rows, 0, 10, 0.1, t -> 30 * Math.sin(3 * t) + Math.abs(t - 4)))
        .subjectTo("a*b == 29")
        .startingAt(1, 1, 1, 1, 1);
  }

  @ParameterizedTest
  @CsvSource({"30, 1200, 17", "9000, 250, 5"})
  void aRunResumesWithTheSameBits(int rows, int evaluations, int checks, @TempDir Path folder) {
    Problem problem = awkward(rows);
    Optimizer.Builder builder = Ewsa.builder().seed(2).threads(1).maxEvaluations(evaluations);
    List<Object> whole = CheckpointTest.bits(builder.build().minimize(problem));
    Path file = folder.resolve("run");
    builder.checkpoint(file);
    Result result = null;
    int parts = 0;
    while (result == null || result.stopReason() == StopReason.CANCELLED) {
      AtomicInteger left = new AtomicInteger(checks * ++parts);
      try {
        result = builder.cancelWhen(() -> left.decrementAndGet() < 0).build().minimize(problem);
      } catch (SearchFailedException notYetFeasible) {
        result = notYetFeasible.best().orElseThrow();
      }
      builder.resume(file);
    }
    assertThat(parts).isGreaterThan(3);
    assertThat(CheckpointTest.bits(result)).isEqualTo(whole);
  }

  @Test
  void backEndsAndThreadsGiveTheSameBits() {
    Optimizer.Builder builder = Ewsa.builder().seed(2).maxEvaluations(1200);
    Result scalar = builder.backend(Backend.SCALAR).threads(1).build().minimize(awkward(30));
    Result simd = builder.backend(Backend.SIMD).threads(3).build().minimize(awkward(30));
    assertThat(CheckpointTest.bits(simd)).isEqualTo(CheckpointTest.bits(scalar));
    assertThat(scalar.gradients()).isEqualTo(simd.gradients()).isGreaterThan(500);
  }
}
