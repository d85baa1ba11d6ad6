package io.ewsa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FitTest {
  private static final int ROWS = 5003;
  private static final double[] X = IntStream.range(0, ROWS).mapToDouble(i -> i / 1000.0).toArray();
  private static final double[] NOISE = new Random(1).doubles(ROWS, -0.1, 0.1).toArray();
  private static final double[] LINE =
      IntStream.range(0, ROWS).mapToDouble(i -> 2 - 0.5 * X[i] + NOISE[i]).toArray();
  private static final Bounds AB =
      Bounds.builder().real("a", -100, 100).real("b", -100, 100).build();

  private static Fit fit(String equation, Bounds parameters, Map<String, double[]> columns) {
    return Ewsa.builder()
        .seed(1)
        .maxEvaluations(1500)
        .build()
        .fit(Model.of(equation, parameters, columns));
  }

  @Test
  void aLineHasTheTextbookEstimatesAndErrors() {
    double meanX = Arrays.stream(X).average().orElseThrow();
    double meanY = Arrays.stream(LINE).average().orElseThrow();
    double xx = Arrays.stream(X).map(x -> (x - meanX) * (x - meanX)).sum();
    double yy = Arrays.stream(LINE).map(y -> (y - meanY) * (y - meanY)).sum();
    double xy = IntStream.range(0, ROWS).mapToDouble(i -> (X[i] - meanX) * (LINE[i] - meanY)).sum();
    double variance = (yy - xy * xy / xx) / (ROWS - 2);
    Fit fit =
        fit(
            "log(`Height (m)`) = a + b*x",
            AB,
            Map.of("x", X, "Height (m)", Arrays.stream(LINE).map(Math::exp).toArray()));
    double[] actual = {
      fit.result().x()[0],
      fit.result().x()[1],
      fit.standardErrors()[0],
      fit.standardErrors()[1],
      fit.result().value(),
      fit.rSquared(),
      fit.observed()[77],
      fit.predicted()[0]
    };
    double[] expected = {
      meanY - xy / xx * meanX,
      xy / xx,
      Math.sqrt(variance * (1.0 / ROWS + meanX * meanX / xx)),
      Math.sqrt(variance / xx),
      variance * (ROWS - 2),
      xy * xy / xx / yy,
      LINE[77],
      meanY - xy / xx * meanX
    };
    for (int i = 0; i < actual.length; i++) {
      assertThat(actual[i]).as("figure %d", i).isCloseTo(expected[i], withinPercentage(1e-4));
    }
  }

  @Test
  void anErrorDoesNotDependOnTheOrigin() {
    double[] peak =
        IntStream.range(0, ROWS)
            .mapToDouble(i -> Math.exp(-Math.pow(X[i] - 2, 2)) + NOISE[i])
            .toArray();
    double[] errors =
        Arrays.stream(new double[] {0, 1.7e9})
            .map(
                origin ->
                    fit(
                            "y = exp(-(t - at)^2)",
                            Bounds.builder().real("at", origin, origin + 5).build(),
                            Map.of("t", Arrays.stream(X).map(x -> x + origin).toArray(), "y", peak))
                        .standardErrors()[0])
            .toArray();
    assertThat(errors[1]).isCloseTo(errors[0], withinPercentage(0.01));
  }

  @Test
  void onlyDeterminedParametersHaveErrors() {
    Bounds five =
        Bounds.builder()
            .real("a", 0, 9)
            .real("b", -9, -0.1)
            .real("c", 0.1, 9)
            .real("k", 1, 1)
            .real("q", 0.001, 1)
            .build();
    double[] errors =
        fit("y = a + k*b*c*x + q*x^4", five, Map.of("x", X, "y", LINE)).standardErrors();
    assertThat(errors[0]).isBetween(1e-4, 1e-2);
    assertThat(Arrays.copyOfRange(errors, 1, 5)).containsOnly(Double.NaN);
    Fit exact = fit("y = a + b*x", AB, Map.of("x", new double[] {0, 1}, "y", new double[] {3, 3}));
    assertThat(exact.standardErrors()).containsOnly(Double.NaN);
    assertThat(exact.rSquared()).isNaN();
  }

  @Test
  void aResultTellsItsStatisticsOfALimitOrACancellation() {
    Problem problem = Model.of("y = a + b*x", AB, Map.of("x", X, "y", LINE)).problem();
    AtomicBoolean cancelled = new AtomicBoolean();
    Optimizer.Builder builder = Ewsa.builder().maxEvaluations(100).cancelWhen(cancelled::get);
    Result late = builder.maxTime(Duration.ofNanos(1)).build().minimize(problem);
    assertThat(late.stopping().getAsBoolean()).isTrue();
    Result early = builder.maxTime(Duration.ofDays(1)).build().minimize(problem);
    assertThat(early.stopping().getAsBoolean()).isFalse();
    cancelled.set(true);
    assertThat(early.stopping().getAsBoolean()).isTrue();
  }

  @ParameterizedTest
  @EnumSource(names = {"SIMD", "OPENCL"})
  void everyBackEndGivesTheSameBits(Backend backend) {
    Model model =
        Model.of(
            "y = sum(k=1..3, x[k]*exp(-k*d/2))",
            Bounds.cube(3, -20, 20),
            Map.of("d", X, "y", LINE));
    Fit other = Rig.on(backend).maxEvaluations(300).build().fit(model);
    Fit scalar = Rig.on(Backend.SCALAR).maxEvaluations(300).build().fit(model);
    assertThat(other.result().value()).isEqualTo(scalar.result().value());
    double[] predicted = other.predicted();
    assertThat(IntStream.range(0, ROWS).mapToDouble(i -> Math.pow(LINE[i] - predicted[i], 2)).sum())
        .isCloseTo(other.result().value(), withinPercentage(1e-9));
  }

  @Test
  void badDataIsRefusedWithItsPlace() {
    double[] two = {1, 0};
    assertThatThrownBy(() -> Model.of("log(y) = a + b*x", AB, Map.of("x", two, "y", two)))
        .hasMessageContaining("row 2, where y = 0.0");
    assertThatThrownBy(() -> Model.of("y = a + b*x", AB, Map.of("x", two, "y", X)))
        .hasMessageContaining("2 rows");
    assertThatThrownBy(
            () -> Model.of("y = a*x", AB, Map.of("x", two, "y", new double[] {1, Double.NaN})))
        .hasMessageContaining("NaN in row 2");
    assertThatThrownBy(() -> Model.of("y = a*z", AB, Map.of("y", two)))
        .hasMessageContaining("'z' is not defined");
    assertThatThrownBy(() -> Model.of("a*x", AB, Map.of("x", two))).hasMessageContaining("'='");
  }
}
