package io.ewsa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The numbers are those of SciPy's {@code curve_fit}, with any constraint substituted. */
class FitStatisticsTest {
  private static final String DECAY = "y = a*exp(-k*t) + c";
  private static final double[] T = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9};
  private static final double[] Y = {10.9, 8.1, 6.6, 4.9, 4.1, 3.0, 2.7, 2.0, 1.9, 1.5};
  private static final double[] SIGMA = {.3, .3, .2, .2, .2, .1, .1, .1, .1, .05};
  private static final Map<String, double[]> DATA = Map.of("t", T, "y", Y);
  private static final Model MODEL = Model.of(DECAY, withC(-5, 5), DATA);

  private static final double[] BEST = {10.012867516969, 0.290673700912, 0.817378413323};
  private static final double[] ERRORS = {0.206703216769, 0.01678502993, 0.208410809033};
  private static final double[] ERRORS_IF_C_IS_1 = {0.136752880109, 0.007147953782, Double.NaN};
  private static final double[] ERRORS_IF_AK_IS_3 = {
    0.190351923089, 0.005720801203, 0.128506556198
  };

  private static Bounds withC(double low, double high) {
    return Bounds.builder().real("a", 0, 50).real("k", 0, 2).real("c", low, high).build();
  }

  private static Optimizer upTo(int evaluations) {
    return Ewsa.builder().backend(Backend.SCALAR).seed(1).maxEvaluations(evaluations).build();
  }

  private static Fit search(Model model, Problem problem) {
    return model.assess(upTo(4000).minimize(problem));
  }

  private static Fit at(Model model, Problem problem, double... point) {
    return model.assess(upTo(1).minimize(problem.startingAt(point)));
  }

  private static Fit at(Model model, double... point) {
    return at(model, model.problem(), point);
  }

  private static void assertClose(double[] actual, double... expected) {
    assertThat(actual).hasSameSizeAs(expected);
    for (int i = 0; i < expected.length; i++) {
      assertThat(actual[i]).as("figure %d", i).isCloseTo(expected[i], withinPercentage(1e-3));
    }
  }

  private static double[] pairs(Fit fit) {
    double[][] all = fit.correlations();
    return new double[] {all[0][1], all[2][0], all[1][2]};
  }

  private static double[] band(Fit fit) {
    return new double[] {fit.band()[0], fit.band(Map.of("t", new double[] {12.5}))[0]};
  }

  @Test
  void aDecayHasSciPysFigures() {
    Fit fit = search(MODEL, MODEL.problem());
    assertClose(fit.standardErrors(), ERRORS);
    assertClose(pairs(fit), -0.523038806907, -0.748935893393, 0.915639583957);
    assertClose(fit.intervals()[1], 0.250983412077, 0.330363989747);
    assertClose(band(fit), 0.347802306656, 0.366103929166);
    assertThat(fit.degreesOfFreedom()).hasValue(7);
    assertThat(fit.undetermined()).isEmpty();
    assertThat(fit.doubts()).isEmpty();
  }

  @Test
  void soHasAWeightedOne() {
    double[] weights = Arrays.stream(SIGMA).map(sigma -> 1e-100 / (sigma * sigma)).toArray();
    for (Model model : List.of(MODEL.withSigma(SIGMA), MODEL.withWeights(weights))) {
      Fit fit = at(model, 10.080430728735, 0.289858599907, 0.77704969236);
      assertClose(fit.standardErrors(), 0.256362624601, 0.017255143201, 0.148046461669);
      assertClose(pairs(fit), 0.2378298112, -0.044314236062, 0.925514186578);
      assertClose(band(fit), 0.686457312658, 0.226173087376);
      assertClose(new double[] {1 - fit.rSquared()}, 1 - 0.9957468459381775);
    }
    Model known = MODEL.withAbsoluteSigma().withSigma(SIGMA);
    Fit fit = search(known, known.problem());
    assertClose(fit.standardErrors(), 0.219590309843, 0.014780088352, 0.126810873619);
    assertClose(fit.intervals()[1], 0.260890159049, 0.318827040766);
    assertClose(band(fit), 0.487369054017, 0.160577739658);
  }

  @Test
  void aConstraintThatBindsCountsHoweverItIsGiven() {
    double k = 0.300268947144;
    Problem free = MODEL.problem();
    for (Problem problem :
        List.of(
            free.subjectTo("a*k == 3"),
            free.subjectTo("1e9*a*k >= 3e9").subjectTo("c <= 4"),
            free.subjectTo("3 <= a*k <= 3"),
            free.subjectToZero(x -> x[0] * x[1] - 3).subjectTo("a*k == 3"),
            free.subjectToAtMostZero(x -> 3 - x[0] * x[1]).subjectToAtMostZero(x -> -x[2]))) {
      Fit fit = at(MODEL, problem, 3 / k, k, 0.909379280273);
      assertClose(fit.standardErrors(), ERRORS_IF_AK_IS_3);
      assertThat(fit.degreesOfFreedom()).hasValue(8);
    }
  }

  @Test
  void theSearchEndsNearEnoughToALimitForItToBind() {
    Problem free = MODEL.problem();
    assertClose(search(MODEL, free.subjectTo("a*k >= 3")).standardErrors(), ERRORS_IF_AK_IS_3);
    assertClose(search(MODEL, free.subjectTo("c >= 1")).standardErrors(), ERRORS_IF_C_IS_1);
    Model bounded = Model.of(DECAY, withC(1, 5), DATA);
    Fit fit = search(bounded, bounded.problem());
    assertClose(fit.standardErrors(), ERRORS_IF_C_IS_1);
    assertThat(fit.degreesOfFreedom()).hasValue(8);
    assertThat(fit.undetermined()).isEmpty();
  }

  @Test
  void aLimitThatIsNearOnlyBesideTheOriginDoesNotBind() {
    Model model = Model.of("y = a*exp(-k*t) + (c - 1.7e9)", withC(0, 2e9), DATA);
    Problem problem = model.problem().subjectTo("c >= 1.7e9");
    assertClose(at(model, problem, BEST[0], BEST[1], 1.7e9 + BEST[2]).standardErrors(), ERRORS);
  }

  @Test
  void aConstraintThatThrowsCostsOnlyTheErrors() {
    AtomicBoolean broken = new AtomicBoolean();
    Problem problem = MODEL.problem().subjectToAtMostZero(x -> -x[broken.get() ? 9 : 0]);
    Result result = upTo(99).minimize(problem);
    broken.set(true);
    Fit fit = MODEL.assess(result);
    assertThat(fit.degreesOfFreedom()).isEmpty();
    assertThat(fit.band()).containsOnly(Double.NaN);
    assertThat(fit.rSquared()).isFinite();
  }

  @Test
  void aProblemFileRespectsItsConstraintsAndHasABand() {
    String text =
        """
        data m = table("m.csv")
        var a in 0:50
        var k in 0.01:2 log
        var c in -5:5
        fit for(i=1..rows(m)) m.y[i] - c = a*exp(-k*m.t[i])
        subject to for(i=1..3) a*k >= i
        """;
    ProblemFile file = ProblemFile.parse(text).table("m", DATA).build();
    Fit fit = upTo(4000).solve(file).fit().orElseThrow();
    assertClose(fit.standardErrors(), ERRORS_IF_AK_IS_3);
    // The right side at t = 0 is a, and Student's quantile for 8 degrees is 2.306004.
    assertClose(new double[] {fit.band()[0]}, 2.306004 * ERRORS_IF_AK_IS_3[0]);
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 9})
  void aProductIsUndeterminedEvenAtABoundAndTheOthersKeepTheirErrors(double b) {
    Bounds four =
        Bounds.builder().real("a", 0, 50).real("k", 0, 2).real("c", -5, 5).real("b", 0, 9).build();
    Model model = Model.of("y = a*b*exp(-k*t) + c", four, DATA);
    Fit fit = at(model, BEST[0] / b, BEST[1], BEST[2], b);
    assertThat(fit.undetermined()).containsExactly(List.of("a", "b"));
    assertClose(fit.standardErrors(), Double.NaN, ERRORS[1], ERRORS[2], Double.NaN);
    assertClose(band(fit), 0.347802306656, 0.366103929166);
    assertThat(fit.degreesOfFreedom()).hasValue(7);
  }

  @Test
  void roundedSlopesAreADependenceButAParabolaInUnixTimesIsNot() {
    double[] t = Arrays.stream(T).map(each -> 1.7e9 + 3600 * each).toArray();
    Bounds box = Bounds.cube(3, -1e12, 1e12);
    Model parabola = Model.of("y = x[1] + x[2]*t + x[3]*t^2", box, Map.of("t", t, "y", Y));
    // In hours from the middle, the third orthogonal polynomial's squares add up to 528.
    assertThat(at(parabola.withAbsoluteSigma(), 0, 0, 0).standardErrors()[2])
        .isCloseTo(1 / Math.sqrt(528) / 3600 / 3600, withinPercentage(0.01));
    Model wave =
        Model.of(
            "y = x[1]*sin(t + x[2]) + x[3]*cos(t)",
            Bounds.cube(3, -9, 9),
            Map.of("t", Arrays.stream(T).map(each -> Math.exp(each)).toArray(), "y", Y));
    assertThat(at(wave, 1.1, 0.3, 1).undetermined())
        .containsExactly(List.of("x[1]", "x[2]", "x[3]"));
  }

  @Test
  void aSlopeThatIsInfiniteAtABoundOrAtARowsZeroDoesNoHarm() {
    Model root = Model.of("y = a*exp(-k*t) + 1 + sqrt(c)", withC(0, 5), DATA);
    assertClose(at(root, 9.877254553853, 0.304643541119, 0).standardErrors(), ERRORS_IF_C_IS_1);
    for (String right : List.of("a - k*t^c", "a - sqrt(k*t) + c*t", "a/(1 + (t/k)^c)")) {
      Model model = Model.of("y = " + right, withC(0, 5), DATA);
      assertThat(at(model, 10, 1, 0.5).standardErrors()).as(right).doesNotContain(Double.NaN);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-90, 1e90})
  void errorsFollowTheUnitsOfTheParameters(double unit) {
    Bounds wide =
        Bounds.builder().real("a", 0, 1e95).real("k", 0, 1e95).real("c", -1e95, 1e95).build();
    double[] y = Arrays.stream(Y).map(each -> each * unit).toArray();
    double[] t = Arrays.stream(T).map(each -> each * unit).toArray();
    Fit fit =
        at(
            Model.of(DECAY, wide, Map.of("t", t, "y", y)),
            BEST[0] * unit,
            BEST[1] / unit,
            BEST[2] * unit);
    assertClose(fit.standardErrors(), ERRORS[0] * unit, ERRORS[1] / unit, ERRORS[2] * unit);
  }

  @Test
  void theOrderOfTheRowsDoesNotMatter() {
    double[] noise = new Random(1).doubles(6000, -0.01, 0.01).toArray();
    Bounds box = Bounds.builder().real("a", -9, 9).real("k", 0, 1e5).build();
    for (boolean reversed : new boolean[] {false, true}) {
      int[] rows = IntStream.range(0, 6000).map(i -> reversed ? 5999 - i : i).toArray();
      double[] z = Arrays.stream(rows).mapToDouble(i -> i < 5000 ? 0 : 1).toArray();
      double[] t = Arrays.stream(rows).mapToDouble(i -> i % 1000 * 5.0).toArray();
      double[] y = new double[6000];
      Arrays.setAll(y, i -> 2 + z[i] * Math.exp(-1e-3 * t[i]) + noise[rows[i]]);
      Model model = Model.of("y = a + z*exp(-k*t)", box, Map.of("z", z, "t", t, "y", y));
      // The textbook's error of a line's slope, with the model's slope by k as the abscissa.
      double[] x = new double[6000];
      Arrays.setAll(x, i -> z[i] * t[i] * Math.exp(-1e-3 * t[i]));
      double mean = Arrays.stream(x).average().orElseThrow();
      double spread = Arrays.stream(x).map(each -> (each - mean) * (each - mean)).sum();
      double variance = Arrays.stream(noise).map(each -> each * each).sum() / 5998;
      assertThat(at(model, 2, 1e-3).standardErrors()[1])
          .isCloseTo(Math.sqrt(variance / spread), withinPercentage(1e-8));
    }
  }

  @Test
  void twoHundredOrthogonalTermsHaveOneError() {
    double[] t = IntStream.range(0, 400).mapToDouble(i -> Math.PI * (i + 0.5) / 400).toArray();
    double[] y = new Random(1).doubles(400).toArray();
    Model model =
        Model.of("y = sum(k=1..d, x[k]*cos(k*t))", Bounds.cube(200, -9, 9), Map.of("t", t, "y", y));
    Fit fit = at(model, new double[200]);
    // Each cosine's squares add up to 200, and there are 200 degrees of freedom.
    double[] expected = new double[200];
    Arrays.fill(expected, Math.sqrt(fit.result().value() / 200 / 200));
    assertClose(fit.standardErrors(), expected);
    assertThat(fit.correlations()[7][150]).isBetween(-1e-12, 1e-12);
  }
}
