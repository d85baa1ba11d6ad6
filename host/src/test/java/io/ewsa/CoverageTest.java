package io.ewsa;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** On simulated data, the 95 % intervals and the band hold the truth 93 to 97 % of the time. */
class CoverageTest {
  private static final double[] TRUTH = {2, 0.5, 1};
  private static final Bounds BOX =
      Bounds.builder().real("a", -20, 20).real("b", -5, 5).real("c", -20, 20).build();

  /** So few that the normal quantile in place of Student's would cover only 89 %. */
  private static final double[] X = {0, 1, 2, 3, 4, 6, 8, 10};

  enum Kind {
    PLAIN,
    WEIGHTED,
    ABSOLUTE,
    CONSTRAINED
  }

  /** Returns the share of fits that cover a, b, c, and the curve at the last row. */
  private static double[] rates(boolean linear, Kind kind, int fits) {
    Random random = new Random(kind.ordinal() + (linear ? 0 : 10));
    boolean weighted = kind == Kind.WEIGHTED || kind == Kind.ABSOLUTE;
    double[] sigma = Arrays.stream(X).map(x -> weighted ? 0.01 * (1 + x) : 0.05).toArray();
    double[] curve =
        Arrays.stream(X).map(x -> linear ? 2 + x / 2 + x * x : 2 * Math.exp(-x / 2) + 1).toArray();
    String equation = linear ? "y = a + b*x + c*x^2" : "y = a*exp(-b*x) + c";
    Optimizer optimizer =
        Ewsa.builder()
            .seed(1)
            .threads(1)
            .backend(Backend.SCALAR)
            .local(true)
            .maxEvaluations(200)
            .build();
    double[] rates = new double[4];
    for (int i = 0; i < fits; i++) {
      double[] y =
          IntStream.range(0, X.length)
              .mapToDouble(row -> curve[row] + sigma[row] * random.nextGaussian())
              .toArray();
      Model model = Model.of(equation, BOX, Map.of("x", X, "y", y));
      model = weighted ? model.withSigma(sigma) : model;
      model = kind == Kind.ABSOLUTE ? model.withAbsoluteSigma() : model;
      Problem problem = model.problem().startingAt(TRUTH);
      problem = kind == Kind.CONSTRAINED ? problem.subjectTo("a*b + c == 2") : problem;
      Fit fit = model.assess(optimizer.minimize(problem));
      double[][] intervals = fit.intervals();
      for (int k = 0; k < TRUTH.length; k++) {
        rates[k] += intervals[k][0] <= TRUTH[k] && TRUTH[k] <= intervals[k][1] ? 1.0 / fits : 0;
      }
      int last = X.length - 1;
      rates[3] +=
          Math.abs(fit.predicted()[last] - curve[last]) <= fit.band()[last] ? 1.0 / fits : 0;
    }
    return rates;
  }

  /** One kind's few fits say little, so all are pooled. */
  @Test
  void allKindsTogether() {
    double sum = 0;
    for (Kind kind : Kind.values()) {
      sum +=
          Arrays.stream(rates(true, kind, 40)).sum() + Arrays.stream(rates(false, kind, 40)).sum();
    }
    assertThat(sum / 32).isBetween(0.93, 0.97);
  }

  @ParameterizedTest
  @EnumSource
  @EnabledIfSystemProperty(named = "ewsa.test.long", matches = "true")
  void eachKindAndParameter(Kind kind) {
    for (boolean linear : new boolean[] {true, false}) {
      double[] rates = rates(linear, kind, 2000);
      System.out.println(kind + (linear ? ", linear: " : ", nonlinear: ") + Arrays.toString(rates));
      assertThat(Arrays.stream(rates)).allMatch(rate -> rate >= 0.93 && rate <= 0.97);
    }
  }
}
