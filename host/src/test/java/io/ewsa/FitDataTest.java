package io.ewsa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Weights, and rows that a model cannot use. */
class FitDataTest {
  private static final Bounds AB = Bounds.builder().real("a", -9, 9).real("b", 0.5, 9).build();
  private static final Map<String, double[]> DATA =
      Map.of(
          "x", new double[] {3, 2, 0, 4},
          "y", new double[] {3, 5, 7, 8},
          "s", new double[] {1, 2, 3, 2});

  private static Optimizer.Builder brief() {
    return Ewsa.builder().backend(Backend.SCALAR).seed(1).maxEvaluations(1);
  }

  private static Fit fit(String equation) {
    Model model = Model.of(equation, AB, DATA);
    return model.assess(brief().build().minimize(model.problem().startingAt(1, 1)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "y = a*log(x) + b",
        "y = a + b/x",
        "y = a + log(b*x)",
        "y = a + sqrt(x - b)",
        "y = a + x^-b",
        "y = b + (x - 1)^(2*a)",
        "y = a/x^(b - 0.5)",
        "y = a*(x - 1)^0.5 + b",
        "y = (a + b)/(x*b)",
        "y = a*sin(b/x)",
        "y = a + b*asin(2 - x/2)",
        "y = let u = ln(x) in max(a, b)*u",
        "y = sum(k=1..2, x[k]*log(x)^k)",
        "y = if(x < 1 and not y < 0, a/x, b)"
      })
  void aRowThatNeverHasAValueIsNamedBeforeTheSearch(String equation) {
    assertThatThrownBy(() -> Model.of(equation, AB, DATA).problem())
        .hasMessageContaining("no finite value in data row 3, where x = 0.0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "y = b + sqrt(x + a - 8.999999)",
        "y = b + exp(-a*log(x))",
        "y = b + x^-a",
        "y = b + (x - 1)^round(a)",
        "y = a/(1 + b/x)",
        "y = if(a > 8, b, 1/x)",
        "y = if(x > 0, a*log(x), b)",
        "y = b + atan(a/x) + log(a - 8)"
      })
  void aRowThatHasAValueSomewhereIsLeftToTheSearch(String equation) {
    assertThat(Model.of(equation, AB, DATA).problem().bounds()).isEqualTo(AB);
  }

  @Test
  void aRowOfWeightZeroIsLeftOutEvenWithoutAValue() {
    Model model = Model.of("y = a*log(x) + b", AB, DATA);
    Fit fit = brief().build().fit(model.withWeights(new double[] {1, 1, 0, 1}));
    assertThat(fit.observed()).containsExactly(3, 5, 8);
    assertThatThrownBy(() -> model.withWeights(new double[] {0, 1, 1, 1}).problem())
        .hasMessageContaining("data row 3");
  }

  @Test
  void badWeightsAreRefused() {
    Model model = Model.of("y = a*x + b", AB, DATA);
    for (double bad : new double[] {-1, Double.NaN, Double.POSITIVE_INFINITY}) {
      double[] values = {1, bad, 1, 1};
      assertThatThrownBy(() -> model.withWeights(values)).hasMessageContaining("data row 2");
      assertThatThrownBy(() -> model.withSigma(values)).hasMessageContaining("data row 2");
    }
    assertThatThrownBy(() -> model.withSigma(new double[4])).hasMessageContaining("above 0");
    assertThatThrownBy(() -> model.withWeights(new double[4])).hasMessageContaining("Every row");
    assertThatThrownBy(() -> model.withWeights(new double[3])).hasMessageContaining("4 rows");
  }

  @Test
  void aCheckpointNoticesOtherWeights(@TempDir Path folder) {
    Path file = folder.resolve("fit");
    Model model = Model.of("y = a*x + b", AB, DATA);
    double[] sigma = {1, 2, 3, 4};
    brief().checkpoint(file).build().fit(model.withSigma(sigma));
    Optimizer resumed = brief().resume(file).build();
    assertThat(resumed.fit(model.withSigma(sigma)).rows()).isEqualTo(4);
    assertThatThrownBy(() -> resumed.fit(model)).hasMessageContaining("differs in the weights");
    assertThatThrownBy(() -> resumed.fit(model.withWeights(sigma)))
        .hasMessageContaining("differs in the weights");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "s*y = s*(a + b*x)",
        "y/s = (a + b*x)/s",
        "(y - a - b*x)/s = 0",
        "0 = -(a + b*x - y)*sqrt(s)",
        "y/s = a/s + b*x/s",
        "y/s - a/s = x/s*b",
        "y*s^-1 = (1/s)*(a + b*x)",
        "y/(1 + s) = (a + b*x)/(s + 1)",
        "y/sqrt(y) = (a + b*x)/y^0.5",
        "log(y)/(0.1*s) = 10*log(a + b*x)/s",
        "let u = 1/s in u*y = let v = a + b*x in v/s",
        "1 = (a + b*x)/y",
        "(a + b*x)/y - 1 = 0",
        "y/s = sum(k=1..2, x[k]*x^k/s)",
        "if(s > 1, y, 0) = if(s > 1, a + b*x, 0)"
      })
  void weightsByHandAreDoubted(String equation) {
    assertThat(fit(equation).doubts()).singleElement().asString().contains("--sigma", "--weights");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "y = a*x + b*x^2",
        "y/s = a + b*x",
        "y*s = (a + b*x)/s",
        "2*pi*y = 2*pi*(a + b*x)",
        "y/b = (a + x)/b",
        "1/y = a + b/s",
        "y/s = a*(1 + b/s)",
        "y/(1 + s) = (a + b*x)/(2 + s)",
        "1 = a*x^2 + b*x*y",
        "y = if(s > 1, a + b*x, 0)"
      })
  void otherModelsAreNot(String equation) {
    assertThat(fit(equation).doubts()).isEmpty();
  }

  @Test
  void aProblemFilesWeightsByHandAreDoubtedToo() {
    for (String left : new String[] {"m.y[i]/m.s[i]", "m.y[i]"}) {
      String text =
          "data m = table(\"m\")\nvar a in 0:9\nfit for(i=1..4) " + left + " = a*m.x[i]/m.s[i]";
      Solution solution = brief().build().solve(ProblemFile.parse(text).table("m", DATA).build());
      assertThat(solution.fit().orElseThrow().doubts()).hasSize(left.contains("/") ? 1 : 0);
    }
  }
}
