package io.ewsa.bench.fits;

import io.ewsa.Bounds;
import io.ewsa.Ewsa;
import io.ewsa.Model;
import io.ewsa.Result;
import io.ewsa.StopReason;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;

/**
 * Measures a fit's stopping rule on random instances of models with many optima. A fit misses if
 * its sum is above that of a descent from the true parameters by a tenth of a residual's variance.
 * Arguments: the first instance's number, how many, and optionally a part of the families' names.
 */
public final class HardFits {
  /**
   * A model of t in 0 to 10.
   *
   * @param parameters each as {@code name=range~truth}; the true value is drawn from its own range
   */
  private record Family(String name, String model, String parameters) {}

  private static final String WAVE = "a=0:10~1:3 w=0:300~1:250 p=-4:4~-3:3";

  private static final List<Family> FAMILIES =
      List.of(
          new Family("frequency", "a*sin(w*t + p) + c", WAVE + " c=-9:9~-2:2"),
          new Family(
              "frequency alone",
              "a*sin(w*t) + b*cos(w*t)",
              "a=-9:9~1:3 b=-9:9~-3:3 w=0:1000~1:900"),
          new Family("damped sine", "a*exp(-k*t)*sin(w*t + p)", WAVE + " k=0:100~0.05:0.6"),
          new Family(
              "two tones",
              "a*sin(w*t + p) + b*sin(v*t + q)",
              "a=0:10~1:3 w=0:60~1:50 p=-4:4~-3:3 b=0:10~0.3:1 v=0:60~1:50 q=-4:4~-3:3"),
          new Family("two peaks", "c + " + peak(1) + " + " + peak(2), "c=-9:9~0:1" + peaks(2)),
          new Family("three peaks", peak(1) + " + " + peak(2) + " + " + peak(3), peaks(3).strip()),
          new Family(
              "three exponentials",
              "a*exp(-k*t) + b*exp(-l*t) + c*exp(-m*t)",
              "a=-99:99~1:3 k=0:1e3~0.05:0.2 b=-99:99~-3:3 l=0:1e3~0.5:1 c=-99:99~1:3 m=0:1e3~3:6"),
          new Family(
              "rational",
              "(a + b*t + c*t^2)/(1 + f*t + g*t^2)",
              "a=-99:99~1:3 b=-99:99~-2:2 c=-99:99~0:1 f=-99:99~-0.6:0.5 g=-99:99~0.1:0.4"),
          new Family(
              "step",
              "a + b*t + if(t > s, h, 0)",
              "a=-9:9~-1:1 b=-9:9~-0.3:0.3 s=0:100~1:9 h=-9:9~0.5:2"),
          new Family(
              "two hinges",
              "a + b*max(0, t - s) + c*max(0, t - u)",
              "a=-9:9~-1:1 b=-9:9~0.3:1 s=0:10~1:5 c=-9:9~-2:-0.5 u=0:10~5:9"),
          new Family(
              "Hill",
              "c + (a - c)/(1 + (m/t)^h)",
              "a=-99:99~2:5 c=-99:99~0:1 m=0:1e6~0.3:6 h=0:50~0.6:6"),
          new Family(
              "whole harmonic",
              "a*sin(n*t + p)*exp(-k*t)",
              "a=0:10~1:3 n=1:200:int~1:150 p=-4:4~-3:3 k=0:10~0:0.3"));

  private HardFits() {}

  private static String peak(int i) {
    return "a#*exp(-((t - m#)/s#)^2)".replace("#", String.valueOf(i));
  }

  private static String peaks(int count) {
    StringBuilder all = new StringBuilder();
    for (int i = 1; i <= count; i++) {
      all.append(" a#=0:99~0.5:3 m#=-50:50~1:9 s#=0:50~0.1:1".replace("#", String.valueOf(i)));
    }
    return all.toString();
  }

  /** Prints a row for each family. */
  public static void main(String[] args) {
    int first = Integer.parseInt(args[0]);
    int count = Integer.parseInt(args[1]);
    System.out.println(
        "| Family | Fits | Missed, and said converged | Not converged | Median evaluations |"
            + " Median ms |\n"
            + "| --- ".repeat(6)
            + "|");
    for (Family family : FAMILIES) {
      if (args.length < 3 || family.name.contains(args[2])) {
        measure(family, first, count);
      }
    }
  }

  private static void measure(Family family, int first, int count) {
    int wrong = 0;
    int unconverged = 0;
    long[] evaluations = new long[count];
    long[] nanos = new long[count];
    for (int i = 0; i < count; i++) {
      Random random = new Random(new Random(first + i).nextLong() + family.name.hashCode());
      Bounds.Builder bounds = Bounds.builder();
      double[] truth =
          Arrays.stream(family.parameters.split(" ", -1))
              .mapToDouble(each -> declare(each, bounds, random))
              .toArray();
      int rows = 30 + random.nextInt(170);
      Model model = instance(family, bounds.build(), truth, rows, random);
      double reference =
          Ewsa.builder()
              .local(true)
              .seed(1)
              .build()
              .minimize(model.problem().startingAt(truth))
              .value();
      long began = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      Result result = Ewsa.builder().seed(first + i).threads(1).build().minimize(model.problem());
      boolean converged = result.stopReason() == StopReason.CONVERGED;
      if (result.value() > reference * (1 + 0.1 / rows)) {
        wrong += converged ? 1 : 0;
        System.err.printf(
            "%s: %s at %s is above %s near %s%n",
            family.name, result, Arrays.toString(result.x()), reference, Arrays.toString(truth));
      }
      unconverged += converged ? 0 : 1;
      evaluations[i] = result.evaluations();
      nanos[i] = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - began;
    }
    Arrays.sort(evaluations);
    Arrays.sort(nanos);
    System.out.printf(
        Locale.ROOT,
        "| %s | %d | %d | %d | %,d | %.0f |%n",
        family.name,
        count,
        wrong,
        unconverged,
        evaluations[count / 2],
        (double) nanos[count / 2] / 1e6);
  }

  /** Adds a parameter, and returns its true value. */
  private static double declare(String parameter, Bounds.Builder bounds, Random random) {
    String[] parts = parameter.replace(":int", "").split("[=:~]", -1);
    double[] ends = Arrays.stream(parts).skip(1).mapToDouble(Double::parseDouble).toArray();
    double truth = random.nextDouble(ends[2], ends[3]);
    if (parameter.contains(":int")) {
      bounds.integer(parts[0], (long) ends[0], (long) ends[1]);
      return Math.rint(truth);
    }
    bounds.real(parts[0], ends[0], ends[1]);
    return truth;
  }

  /** The times are uneven and begin with 0. The noise has a deviation from 0.01 to 0.3. */
  private static Model instance(
      Family family, Bounds bounds, double[] truth, int rows, Random random) {
    double[] t = random.doubles(rows, 0, 10).sorted().toArray();
    t[0] = 0;
    Model blank = Model.of("y = " + family.model, bounds, Map.of("t", t, "y", t));
    double[] y =
        blank
            .assess(
                Ewsa.builder()
                    .maxEvaluations(1)
                    .build()
                    .minimize(blank.problem().startingAt(truth)))
            .predicted();
    double noise = 0.01 * Math.pow(30, random.nextDouble());
    Arrays.setAll(y, i -> y[i] + noise * random.nextGaussian());
    return Model.of("y = " + family.model, bounds, Map.of("t", t, "y", y));
  }
}
