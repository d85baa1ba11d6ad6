package io.ewsa.bench.groups;

import io.ewsa.Backend;
import io.ewsa.Ewsa;
import io.ewsa.GroupFits;
import io.ewsa.GroupedModel;
import io.ewsa.Optimizer;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Counts the curves that reach their global optimum with no start. That is taken as the least sum
 * of a descent from the true parameters, and of a search with another seed and a larger budget.
 *
 * <p>Arguments: the number of curves, how many times the default effort the other search gets, and
 * any families' names.
 */
public final class GroupQuality {
  private static final double SAME_SUM = 1e-6;

  private GroupQuality() {}

  /** Prints a row for each family. */
  public static void main(String[] args) {
    int curves = Integer.parseInt(args[0]);
    int effort = Integer.parseInt(args[1]);
    System.out.println(
        "| Family | Reached | Not above the descent from the truth | Evaluations a curve |"
            + " Curves a second |\n| --- | --- | --- | --- | --- |");
    Stream.concat(CurveFamily.TUNED.stream(), CurveFamily.HELD_OUT.stream())
        .filter(family -> args.length == 2 || Arrays.asList(args).contains(family.name()))
        .forEach(family -> measure(family, curves, effort));
  }

  private static Optimizer.Builder builder() {
    return Ewsa.builder().backend(Backend.SIMD).threads(1);
  }

  private static void measure(CurveFamily family, int curves, int effort) {
    CurveFamily.Sample sample = family.draw(curves, 1);
    GroupedModel model = family.model(sample);
    GroupFits fits = builder().seed(1).build().fitGroups(model);
    long budget = effort * fits.evaluations() / curves;
    GroupFits longer = builder().seed(0).maxEvaluations(budget).build().fitGroups(model);
    int reached = 0;
    int asTruth = 0;
    for (int group = 0; group < curves; group++) {
      double sum = fits.status(group).isFitted() ? fits.rss(group) / (1 + SAME_SUM) : Double.NaN;
      boolean low = sum <= fromTruth(family, sample, group);
      asTruth += low ? 1 : 0;
      reached += low && !(longer.rss(group) < sum) ? 1 : 0;
    }
    System.out.printf(
        Locale.ROOT,
        "| %s | %.3f %% | %.3f %% | %,d | %,.0f |%n",
        family.name(),
        100.0 * reached / curves,
        100.0 * asTruth / curves,
        fits.evaluations() / curves,
        curves / (1e-9 * (double) fits.elapsed().toNanos()));
  }

  private static double fromTruth(CurveFamily family, CurveFamily.Sample sample, int group) {
    int from = group * family.rows();
    int to = from + family.rows();
    return PlainDescent.leastSum(
        family,
        Arrays.copyOfRange(sample.x(), from, to),
        Arrays.copyOfRange(sample.y(), from, to),
        sample.truths()[group]);
  }
}
