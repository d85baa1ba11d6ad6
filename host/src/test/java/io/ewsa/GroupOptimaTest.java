package io.ewsa;

import static io.ewsa.Curves.PEAK;
import static io.ewsa.Curves.PEAK_RANGES;
import static io.ewsa.Curves.peak;
import static io.ewsa.Curves.ranges;
import static io.ewsa.GroupFitsTest.scalar;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.ewsa.GroupFits.Status;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresOptimizer;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The numbers of the kernels' fits, against Hipparchus, the truth, and searches of one group. */
class GroupOptimaTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void peaksAreThoseOfHipparchus(boolean local) {
    Curves curves = Curves.peaks(12, 5);
    GroupedModel model = curves.model(PEAK, PEAK_RANGES);
    GroupFits fits =
        scalar().local(local).build().fitGroups(local ? model.startingAt(9, 5, 1, 0) : model);
    for (int group = 0; group < fits.size(); group++) {
      double[] x = curves.only(group).column(1);
      LeastSquaresOptimizer.Optimum expected =
          new LevenbergMarquardtOptimizer()
              .withCostRelativeTolerance(1e-15)
              .optimize(
                  new LeastSquaresBuilder()
                      .model(
                          p ->
                              Arrays.stream(x)
                                  .map(at -> peak(at, p[0], p[1], p[2]) + p[3])
                                  .toArray(),
                          p ->
                              Arrays.stream(x)
                                  .mapToObj(at -> peakSlopes(at, p))
                                  .toArray(double[][]::new))
                      .target(curves.only(group).column(2))
                      .start(curves.truths.get(group))
                      .maxEvaluations(99)
                      .maxIterations(99)
                      .build());
      double sum = expected.getCost() * expected.getCost();
      RealVector errors = expected.getSigma(0).mapMultiply(Math.sqrt(sum / (x.length - 4)));
      assertThat(fits.rss(group)).isCloseTo(sum, withinPercentage(1e-7));
      assertThat(fits.parameters(group))
          .containsExactly(expected.getPoint().toArray(), within(1e-5));
      assertThat(fits.standardErrors(group)).containsExactly(errors.toArray(), within(1e-6));
      assertThat(fits.assess(group).standardErrors())
          .containsExactly(errors.toArray(), within(1e-6));
    }
  }

  private static double[] peakSlopes(double x, double[] p) {
    double bell = peak(x, 1, p[1], p[2]);
    double z = (x - p[1]) / p[2];
    return new double[] {bell, p[0] * bell * z / p[2], p[0] * bell * z * z / p[2], 1};
  }

  @Test
  void boundedLinearParametersAreThoseOfTheBestOfAllActiveSets() {
    Random random = new Random(2);
    Curves curves = new Curves();
    for (int group = 0; group < 200; group++) {
      curves.add(new double[0], 7, -1, 2, x -> 3 * random.nextGaussian());
    }
    GroupFits fits =
        scalar()
            .build()
            .fitGroups(curves.model("y = sum(i=1..4, x[i]*x^(i - 1))", Bounds.cube(4, -1, 1)));
    for (int group = 0; group < fits.size(); group++) {
      Curves one = curves.only(group);
      double least =
          IntStream.range(0, 81).mapToDouble(set -> cubicSum(one, set)).min().orElseThrow();
      assertThat(fits.rss(group)).isCloseTo(least, withinPercentage(1e-9));
    }
  }

  /** The set's digits in base 3 put each coefficient at -1, leave it free, or put it at 1. */
  private static double cubicSum(Curves curve, int set) {
    double[] x = curve.column(1);
    RealMatrix design = MatrixUtils.createRealMatrix(x.length + 4, 4);
    RealVector target = MatrixUtils.createRealVector(Arrays.copyOf(curve.column(2), x.length + 4));
    for (int k = 0, rest = set; k < 4; k++, rest /= 3) {
      int side = rest % 3 - 1;
      for (int i = 0; i < x.length; i++) {
        design.setEntry(i, k, side == 0 ? Math.pow(x[i], k) : 0);
        target.addToEntry(i, -side * Math.pow(x[i], k));
      }
      design.setEntry(x.length + k, k, Math.abs(side));
    }
    RealVector free = new QRDecomposition(design).getSolver().solve(target);
    double length = design.operate(free).getDistance(target);
    return free.getLInfNorm() <= 1 ? length * length : Double.POSITIVE_INFINITY;
  }

  @Test
  void withNoStartTheGlobalOptimumIsFound() {
    assertNoWorseThanTheTruth(
        "y = a*sin(w*x + f)",
        "a=0:9 w=0:15 f=-4:4",
        "a=1:3 w=1:14 f=-3:3",
        p -> x -> p[0] * Math.sin(p[1] * x + p[2]));
    assertNoWorseThanTheTruth(
        "y = a*exp(-(x - m)^2/(2*s^2)) + b*exp(-(x - n)^2/(2*t^2))",
        "a=0:20 m=0:10 s=0.1:3 b=0:20 n=0:10 t=0.1:3",
        "a=2:9 m=3:7 s=0.3:1 b=2:9 n=3:7 t=0.3:1",
        p -> x -> peak(x, p[0], p[1], p[2]) + peak(x, p[3], p[4], p[5]));
    assertNoWorseThanTheTruth(
        "y = a*exp(-(x - m)^2/(2*s^2))",
        "a=0:Infinity m=-1e12:1e12 s=0:Infinity",
        "a=2:9 m=1:9 s=0.3:1",
        p -> x -> peak(x, p[0], p[1], p[2]));
    assertNoWorseThanTheTruth(
        "y = if(x < t, a, b)",
        "t=0:10 a=-9:9 b=-9:9",
        "t=1:9 a=0:1 b=2:3",
        p -> x -> x < p[0] ? p[1] : p[2]);
    assertNoWorseThanTheTruth(
        "y = a/(1 + (c/x)^h)",
        "a=0:99 c=0:1e6 h=0:9",
        "a=5:9 c=1:5 h=1:3",
        p -> x -> p[0] / (1 + Math.pow(p[1] / x, p[2])));
    assertNoWorseThanTheTruth("y = cos(w*x)", "w=0:15", "w=1:14", p -> x -> Math.cos(p[0] * x));
  }

  private static void assertNoWorseThanTheTruth(
      String equation, String box, String truths, Function<double[], DoubleUnaryOperator> family) {
    Random random = new Random(3);
    Bounds drawn = ranges(truths);
    Curves curves = new Curves();
    double[] sums = new double[Rig.LONG ? 1000 : 5];
    for (int group = 0; group < sums.length; group++) {
      double[] p = new double[drawn.dimensions()];
      Arrays.setAll(p, k -> random.nextDouble(drawn.lower(k), drawn.upper(k)));
      int own = group;
      curves.add(
          p,
          50,
          0,
          10,
          x -> {
            double noise = 0.1 * random.nextGaussian();
            sums[own] += noise * noise;
            return family.apply(p).applyAsDouble(x) + noise;
          });
    }
    GroupFits fits = scalar().build().fitGroups(curves.model(equation, ranges(box)));
    for (int group = 0; group < sums.length; group++) {
      assertThat(fits.rss(group)).as("%s, %d", equation, group).isLessThan(sums[group]);
      assertThat(fits.status(group).isFitted()).isTrue();
    }
  }

  /** The same curve about x = 0 is well scaled, and has the same rate, error and sum. */
  @ParameterizedTest
  @CsvSource({
    "y = a*exp(k*x), a=0:10 k=0:0.3, 2000, 0.1, false",
    "y = a*exp(k*x), a=0:10 k=0:0.3, 2000, 0.27, false",
    "y = a*exp(k*x), a=0:10 k=0:0.3, 2000, 0.27, true",
    "y = a + k*x, a=-1e12:1e12 k=-9:9, 1.7e9, 0.1, false",
    "y = a + k*x, a=-1e12:1e12 k=-9:9, 1.7e9, 0.1, true"
  })
  void yearsAndUnixTimesNeedNoCare(
      String equation, String box, double first, double rate, boolean local) {
    GroupFits[] both = new GroupFits[2];
    for (int i = 0; i < 2; i++) {
      Random random = new Random(4);
      double origin = i * first;
      Curves curve =
          new Curves()
              .add(
                  new double[0],
                  20,
                  origin,
                  origin + 19,
                  x -> Math.exp(rate * (x - origin)) + 0.1 * random.nextGaussian());
      GroupedModel model = curve.model(equation, ranges(box)).startingAt(1, 0.01);
      both[i] = scalar().local(local).build().fitGroups(model);
    }
    assertThat(both[1].status(0)).isEqualTo(Status.OK);
    assertThat(both[1].parameters(0)[1])
        .isCloseTo(both[0].parameters(0)[1], withinPercentage(1e-4));
    assertThat(both[1].standardErrors(0)[1])
        .isCloseTo(both[0].standardErrors(0)[1], withinPercentage(1e-3));
    assertThat(both[1].rss(0)).isCloseTo(both[0].rss(0), withinPercentage(1e-3));
  }

  @Test
  void aParameterFarFromTheDatasScaleIsFound() {
    assertNoWorseThanTheTruth(
        "y = a*exp(-k*(1e4*x)^2)",
        "a=0:99 k=0:1",
        "a=2:9 k=1e-10:1e-9",
        p -> x -> p[0] * Math.exp(-p[1] * 1e8 * x * x));
    assertNoWorseThanTheTruth(
        "y = a*exp(-E/(1.38e-23*(300 + 30*x)))",
        "a=0:Infinity E=0:1",
        "a=1e3:1e4 E=4e-20:5e-20",
        p -> x -> p[0] * Math.exp(-p[1] / (1.38e-23 * (300 + 30 * x))));
    assertNoWorseThanTheTruth(
        "y = 5*(1e-7*x)^4/(K + (1e-7*x)^4)",
        "K=0:1",
        "K=1e-27:1e-25",
        p -> x -> 5 / (1 + p[0] / Math.pow(1e-7 * x, 4)));
  }

  @Test
  void aPhaseComesRoundAlongTheValleyOfUnixTimes() {
    assertNoWorseThanTheTruth(
        "y = a*sin(w*(1.7e5 + x) + f)",
        "a=0:9 w=0:9 f=-3.1416:3.1416",
        "a=1:3 w=1:8 f=-3:3",
        p -> x -> p[0] * Math.sin(p[1] * (1.7e5 + x) + p[2]));
  }

  @Test
  void aLocalFitDoesNotLeapToTheFarEndOfALogarithmicRange() {
    Curves curve =
        new Curves()
            .add(new double[0], 20, 0, 9, x -> 5 * Math.exp(-0.6 * x) + 0.01 * Math.sin(99 * x));
    Bounds box = Bounds.builder().real("a", 0, 99).logarithmic("k", 1e-9, 1e3).build();
    String equation = "y = a*exp(-k*x)";
    Optimizer local = scalar().local(true).build();
    assertThat(local.fitGroups(curve.model(equation, box).startingAt(1, 1e-6)).parameters(0)[1])
        .isCloseTo(0.6, within(0.01));
    assertThat(
            local.minimize(Model.of(equation, box, curve.columns()).problem().startingAt(1, 1e-6))
                .x()[1])
        .isCloseTo(0.6, within(0.01));
  }

  /** No decay fits a parabola as well as the straight line that is their limit. */
  @Test
  void roundingErrorsAreNotFitted() {
    Curves curve = new Curves().add(new double[0], 15, 0, 9, x -> x + 0.03 * x * x);
    String equation = "y = a*exp(-k*x) + c";
    Bounds open = ranges("a=-Infinity:Infinity k=0:Infinity c=-Infinity:Infinity");
    double line =
        scalar().build().fitGroups(curve.model("y = a*x + c", ranges("a=-9:9 c=-9:9"))).rss(0);
    assertThat(scalar().build().fitGroups(curve.model(equation, open)).rss(0))
        .isCloseTo(line, withinPercentage(1e-3));
    Model model = Model.of(equation, open, curve.columns());
    Result noise =
        scalar()
            .maxEvaluations(1)
            .build()
            .minimize(model.problem().startingAt(-1e15, 1.27e-15, 1e15));
    assertThat(model.assess(noise).doubts()).singleElement().asString().contains("rounding");
  }

  @Test
  void aModelThatZerosFitIsDoubted() {
    Curves curve = new Curves().add(new double[0], 5, 0, 4, x -> x * x);
    assertThat(curve.model("a*y = b*x + c", ranges("a=-9:9 b=-9:9 c=-9:9")).doubts())
        .singleElement()
        .asString()
        .contains("zeros fit any data");
    assertThat(curve.model("a*y = b*x + c", ranges("a=1:1 b=-9:9 c=-9:9")).doubts()).isEmpty();
  }

  @Test
  void anOptimumBeyondTheDoublesIsNotCalledFitted() {
    Curves curve = new Curves().add(new double[0], 20, 2000, 2019, x -> Math.exp(0.5 * (x - 2000)));
    GroupedModel model = curve.model("y = a*exp(k*x)", ranges("a=0:10 k=0:1"));
    assertThat(scalar().build().fitGroups(model).status(0)).isEqualTo(Status.NOT_CONVERGED);
  }

  @ParameterizedTest
  @CsvSource({"1e-90, 1e90", "1e90, 1e-90", "1e90, 1e90", "1e-90, 1e-90"})
  void unitsChangeNothing(double xUnit, double yUnit) {
    Curves curves = new Curves();
    for (double[] unit : new double[][] {{1, 1}, {xUnit, yUnit}}) {
      Random random = new Random(5);
      curves.add(
          unit,
          20,
          0,
          9 * unit[0],
          x -> unit[1] * (5 * Math.exp(-0.4 * x / unit[0]) + 0.1 * random.nextGaussian()));
    }
    GroupFits fits =
        scalar().build().fitGroups(curves.model("y = a*exp(-k*x)", ranges("a=0:1e100 k=0:1e100")));
    assertThat(fits.parameters(0)[1]).isCloseTo(0.4, within(0.03));
    assertThat(fits.parameters(1)[1] * xUnit)
        .isCloseTo(fits.parameters(0)[1], withinPercentage(1e-4));
    assertThat(fits.standardErrors(1)[0] / yUnit)
        .isCloseTo(fits.standardErrors(0)[0], withinPercentage(1e-3));
  }

  @ParameterizedTest
  @CsvSource({
    "a=0:8 m=0:10 s=0.1:9 c=-9:9",
    "a=0:99 m=0:10 s=0.1:1 c=1.5:9",
    "a=0:99 m=5:5 s=0.1:9 c=1:1"
  })
  void boundsHoldAsInASearchOfOneGroup(String box) {
    Curves curves = Curves.peaks(4, 0);
    GroupFits fits = scalar().build().fitGroups(curves.model(PEAK, ranges(box)));
    for (int group = 0; group < fits.size(); group++) {
      Fit alone = scalar().build().fit(Model.of(PEAK, ranges(box), curves.only(group).columns()));
      assertThat(fits.rss(group)).isCloseTo(alone.result().value(), withinPercentage(1e-7));
      for (int k = 0; k < 4; k++) {
        assertThat(fits.standardErrors(group)[k])
            .isCloseTo(alone.standardErrors()[k], within(1e-5));
      }
    }
  }

  @Test
  void parametersThatTheDataCannotTellApartHaveNoErrorAndSpoilNoOther() {
    Curves curve =
        new Curves().add(new double[0], 9, 0, 4, x -> 6 * Math.exp(-x) + 0.01 * Math.sin(99 * x));
    GroupFits twice =
        scalar().build().fitGroups(curve.model("y = a*b*exp(-k*x)", ranges("k=0:9 a=1:9 b=1:9")));
    GroupFits once =
        scalar().build().fitGroups(curve.model("y = a*exp(-k*x)", ranges("k=0:9 a=1:9")));
    assertThat(twice.status(0)).isEqualTo(Status.UNDETERMINED);
    assertThat(twice.standardErrors(0)[0])
        .isCloseTo(once.standardErrors(0)[0], withinPercentage(1e-3));
    assertThat(twice.standardErrors(0)[1]).isNaN();
    assertThat(twice.standardErrors(0)[2]).isNaN();
  }

  @Test
  void exactDataGivesExactParameters() {
    double[] truth = {7, 4, 1.5, 1};
    GroupedModel model =
        new Curves()
            .add(truth, 20, 0, 10, x -> peak(x, 7, 4, 1.5) + 1)
            .model(
                PEAK,
                Bounds.builder()
                    .real("a", 0, 99)
                    .real("m", 0, 10)
                    .logarithmic("s", 1e-9, 1e9)
                    .real("c", -9, 9)
                    .build());
    GroupFits global = scalar().build().fitGroups(model);
    GroupFits local = scalar().local(true).build().fitGroups(model.startingAt(1, 5, 1, 0));
    assertThat(global.parameters(0)).containsExactly(truth, within(1e-13));
    assertThat(local.parameters(0)).containsExactly(truth, within(1e-13));
    assertThat(global.evaluations()).as("sums of rounding errors are one optimum").isLessThan(3000);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void intervalsCoverTheTruth(boolean absolute) {
    Random random = new Random(6);
    Curves curves = new Curves();
    double[] truth = {10, 0.3};
    for (int group = 0; group < 4000; group++) {
      curves.add(
          truth, 12, 0, 11, x -> 10 * Math.exp(-0.3 * x) + 0.02 * (1 + x) * random.nextGaussian());
    }
    double[] sigma =
        Arrays.stream(curves.column(1)).map(x -> (absolute ? 0.02 : 5) * (1 + x)).toArray();
    GroupedModel model =
        curves.model("y = a*exp(-k*x)", ranges("a=0:99 k=0:9")).withSigma(sigma).startingAt(1, 1);
    GroupFits fits =
        scalar().local(true).build().fitGroups(absolute ? model.withAbsoluteSigma() : model);
    // Student's t for 10 degrees of freedom.
    double quantile = absolute ? 1.959964 : 2.228139;
    for (int k = 0; k < 2; k++) {
      int own = k;
      long covered =
          IntStream.range(0, fits.size())
              .filter(
                  g ->
                      Math.abs(fits.parameters(g)[own] - truth[own])
                          < quantile * fits.standardErrors(g)[own])
              .count();
      assertThat(covered / 4000.0).isBetween(0.935, 0.965);
    }
  }
}
