package io.ewsa.bench.groups;

import io.ewsa.Bounds;
import io.ewsa.GroupedModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/**
 * Noisy curves of one model, whose parameters are drawn anew for each.
 *
 * @param parameters each as {@code name=lower:upper~least:greatest}: its range, and that of its
 *     true values
 * @param place gives x from a number in [0, 1]
 */
record CurveFamily(
    String name,
    String equation,
    String parameters,
    int rows,
    DoubleUnaryOperator place,
    double noise,
    Function<double[], DoubleUnaryOperator> curve) {

  static final CurveFamily PEAK =
      new CurveFamily(
          "peak",
          "y = a*exp(-(x - m)^2/(2*s^2)) + c",
          "a=0:100~5:15 m=0:24~9:15 s=0.1:24~2:4 c=-10:10~0:2",
          25,
          u -> 24 * u,
          0.3,
          p -> x -> peak(x, p[0], p[1], p[2]) + p[3]);

  /** The search's constants were chosen on these. */
  static final List<CurveFamily> TUNED =
      List.of(
          PEAK,
          new CurveFamily(
              "sine",
              "y = a*sin(w*x + f) + c",
              "a=0:10~1:3 w=0:15~0.5:14 f=-3.2:3.2~-3:3 c=-5:5~-1:1",
              50,
              u -> 10 * u,
              0.3,
              p -> x -> p[0] * Math.sin(p[1] * x + p[2]) + p[3]),
          new CurveFamily(
              "two peaks",
              "y = a*exp(-(x - m)^2/(2*s^2)) + b*exp(-(x - n)^2/(2*t^2)) + c",
              "a=0:20~2:10 m=0:10~1:9 s=0.1:3~0.25:1 b=0:20~2:10 n=0:10~1:9 t=0.1:3~0.25:1"
                  + " c=-5:5~0:1",
              50,
              u -> 10 * u,
              0.1,
              p -> x -> peak(x, p[0], p[1], p[2]) + peak(x, p[3], p[4], p[5]) + p[6]),
          new CurveFamily(
              "peak, wide ranges",
              "y = a*exp(-(x - m)^2/(2*s^2)) + c",
              "a=0:1e8~5:15 m=-1e7:1e7~403:421 s=0:1e7~0.7:4 c=-1e7:1e7~0:2",
              25,
              u -> 400 + 24 * u,
              0.3,
              p -> x -> peak(x, p[0], p[1], p[2]) + p[3]),
          new CurveFamily(
              "two decays",
              "y = a*exp(-k*x) + b*exp(-l*x)",
              "a=0:100~2:10 k=0:100~0.1:0.4 b=0:100~2:10 l=0:100~1:4",
              30,
              u -> 10 * u,
              0.02,
              p -> x -> p[0] * Math.exp(-p[1] * x) + p[2] * Math.exp(-p[3] * x)));

  static final List<CurveFamily> HELD_OUT =
      List.of(
          new CurveFamily(
              "damped cosine",
              "y = a*exp(-k*x)*cos(w*x + f)",
              "a=0:10~1:5 k=0:5~0.05:0.5 w=0:30~1:25 f=-3.2:3.2~-3:3",
              100,
              u -> 10 * u,
              0.1,
              p -> x -> p[0] * Math.exp(-p[1] * x) * Math.cos(p[2] * x + p[3])),
          new CurveFamily(
              "two tones",
              "y = a*sin(v*x) + b*cos(v*x) + g*sin(w*x) + h*cos(w*x)",
              "a=-9:9~1:2 b=-9:9~-2:2 v=0:18~1:17 g=-9:9~0.5:1 h=-9:9~-1:1 w=0:18~1:17",
              60,
              u -> 10 * u,
              0.2,
              p ->
                  x ->
                      p[0] * Math.sin(p[2] * x)
                          + p[1] * Math.cos(p[2] * x)
                          + p[3] * Math.sin(p[5] * x)
                          + p[4] * Math.cos(p[5] * x)),
          new CurveFamily(
              "two Lorentzians",
              "y = a/(1 + ((x - m)/s)^2) + b/(1 + ((x - n)/t)^2)",
              "a=0:50~5:10 m=0:100~10:90 s=0.5:30~1.5:5 b=0:50~1:5 n=0:100~10:90 t=0.5:30~1.5:5",
              80,
              u -> 100 * u,
              0.1,
              p ->
                  x ->
                      p[0] / (1 + Math.pow((x - p[1]) / p[2], 2))
                          + p[3] / (1 + Math.pow((x - p[4]) / p[5], 2))),
          new CurveFamily(
              "dose response",
              "y = lo + (hi - lo)/(1 + (half/x)^h)",
              "lo=-50:50~0:10 hi=0:200~80:110 half=0:1e4~0.3:30 h=0.1:10~0.7:2",
              12,
              u -> u == 0 ? 0 : Math.pow(10, 5 * u - 2.5),
              3,
              p -> x -> p[0] + (p[1] - p[0]) / (1 + Math.pow(p[2] / x, p[3]))),
          new CurveFamily(
              "growth by year",
              "y = a*exp(k*x)",
              "a=0:10~1e-87:1e-86 k=0:0.3~0.0995:0.1005",
              20,
              u -> 2000 + 19 * u,
              0.05,
              p -> x -> p[0] * Math.exp(p[1] * x)),
          new CurveFamily(
              "hinge",
              "y = a + b*x + g*max(0, x - t)",
              "a=-99:99~0:5 b=-9:9~-1:1 g=-9:9~1:3 t=0:20~4:16",
              40,
              u -> 20 * u,
              0.5,
              p -> x -> p[0] + p[1] * x + p[2] * Math.max(0, x - p[3])));

  private static double peak(double x, double height, double centre, double width) {
    return height * Math.exp(-(x - centre) * (x - centre) / (2 * width * width));
  }

  /** Some curves, end to end. */
  record Sample(double[] x, double[] y, int[] groups, double[][] truths) {}

  private List<String[]> fields() {
    return Arrays.stream(parameters.split(" ", -1)).map(each -> each.split("[=:~]", -1)).toList();
  }

  Bounds bounds() {
    Bounds.Builder bounds = Bounds.builder();
    for (String[] each : fields()) {
      bounds.real(each[0], Double.parseDouble(each[1]), Double.parseDouble(each[2]));
    }
    return bounds.build();
  }

  Sample draw(int curves, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int size = curves * rows;
    Sample sample =
        new Sample(new double[size], new double[size], new int[size], new double[curves][]);
    List<double[]> ranges = new ArrayList<>();
    for (String[] each : fields()) {
      ranges.add(new double[] {Double.parseDouble(each[3]), Double.parseDouble(each[4])});
    }
    for (int group = 0; group < curves; group++) {
      sample.truths[group] =
          ranges.stream().mapToDouble(range -> random.nextDouble(range[0], range[1])).toArray();
      DoubleUnaryOperator truth = curve.apply(sample.truths[group]);
      for (int row = 0, at = group * rows; row < rows; row++, at++) {
        sample.x[at] = place.applyAsDouble(row / (rows - 1.0));
        sample.y[at] = truth.applyAsDouble(sample.x[at]) + noise * random.nextGaussian();
        sample.groups[at] = group;
      }
    }
    return sample;
  }

  GroupedModel model(Sample sample) {
    return GroupedModel.of(equation, bounds(), Map.of("x", sample.x, "y", sample.y), sample.groups);
  }
}
