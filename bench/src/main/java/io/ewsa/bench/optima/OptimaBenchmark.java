package io.ewsa.bench.optima;

import io.ewsa.Ewsa;
import io.ewsa.Optimizer;
import io.ewsa.Optimum;
import io.ewsa.Result;
import io.ewsa.adaptive.AdaptivePlan;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Counts the optima listed as CEC 2013's niching suite does: those within 1e-5 of the known value,
 * and a radius apart. It also runs on the jars of 0.1.0.
 */
public final class OptimaBenchmark {
  private static final double ACCURACY = 1e-5;
  private static final int MOST_OPTIMA = 1000;

  private static final List<String> SETTINGS = List.of("exact", "more", "gradients", "tabu");

  private OptimaBenchmark() {}

  /**
   * A variant is {@code exact} for as many optima as there are, {@code more} for five times as
   * many, {@code gradients}, or the part to leave out: {@code tabu}, {@code look} or a solver.
   */
  public static void main(String[] args) {
    if (args.length != 3) {
      System.err.println("Arguments: SEEDS VARIANT,... PATTERN OF NAMES");
      System.exit(2);
    }
    List<String> variants = List.of(args[1].split(",", -1));
    System.out.println("| problem | optima | budget | " + String.join(" | ", variants) + " |");
    System.out.println("| --- ".repeat(variants.size() + 3) + "|");
    for (Peaks peaks : Peaks.all()) {
      if (peaks.name().matches(args[2])) {
        List<String> cells =
            variants.stream().map(each -> cell(peaks, each, Integer.parseInt(args[0]))).toList();
        System.out.printf(
            Locale.ROOT,
            "| %s | %d | %,d | %s |%n",
            peaks.name(),
            peaks.count(),
            peaks.budget(),
            String.join(" | ", cells));
      }
    }
  }

  /** Returns the mean share found, any listed twice, and the worst miss of the best value. */
  private static String cell(Peaks peaks, String variant, int seeds) {
    int found = 0;
    int twice = 0;
    double miss = 0;
    for (int seed = 1; seed <= seeds; seed++) {
      Result result = builder(peaks, variant).seed(seed).build().minimize(peaks.problem());
      List<double[]> distinct = new ArrayList<>();
      for (Optimum optimum : result.optima()) {
        if (optimum.value() > peaks.level() + ACCURACY) {
          break;
        } else if (distinct.stream().anyMatch(x -> distance(x, optimum.x()) < peaks.radius())) {
          twice++;
        } else {
          distinct.add(optimum.x());
        }
      }
      found += distinct.size();
      miss = Math.max(miss, result.value() - peaks.level());
    }
    return String.format(Locale.ROOT, "%.1f %%", 100.0 * found / seeds / peaks.count())
        + (twice > 0 ? ", " + twice + " twice" : "")
        + (miss > ACCURACY ? String.format(Locale.ROOT, ", best off by %.2g", miss) : "");
  }

  private static Optimizer.Builder builder(Peaks peaks, String variant) {
    System.setProperty(AdaptivePlan.WITHOUT, SETTINGS.contains(variant) ? "" : variant);
    Optimizer.Builder builder =
        Ewsa.builder()
            .threads(1)
            .maxEvaluations(peaks.budget())
            .optima(Math.min(MOST_OPTIMA, (variant.equals("more") ? 5 : 1) * peaks.count()));
    try {
      builder.gradients(variant.equals("gradients"));
    } catch (NoSuchMethodError e) {
      // 0.1.0 has no gradients to turn off.
    }
    return variant.equals("tabu") ? builder.tabuLength(0) : builder;
  }

  private static double distance(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += (a[k] - b[k]) * (a[k] - b[k]);
    }
    return Math.sqrt(sum);
  }
}
