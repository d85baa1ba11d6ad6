package io.ewsa.cli.report;

import io.ewsa.Fit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The page of a fit of groups: how the parameters spread, and the worst fits. */
public final class GroupReport {
  private static final int MOST_BINS = 60;
  private static final int MOST_SPREADS = 25;

  private final List<Chart> spreads = new ArrayList<>();
  private final List<Chart> worst = new ArrayList<>();

  /** Adds a histogram. Values far outside the quartiles would squash it, and are only counted. */
  public void addSpread(String name, double[] sorted) {
    if (sorted.length == 0 || spreads.size() == MOST_SPREADS) {
      return;
    }
    double first = sorted[sorted.length / 4];
    double third = sorted[sorted.length - 1 - sorted.length / 4];
    double reach = third > first ? 10 * (third - first) : Double.POSITIVE_INFINITY;
    double[] near =
        Arrays.stream(sorted).filter(v -> v >= first - reach && v <= third + reach).toArray();
    int bins = (int) Math.min(MOST_BINS, Math.ceil(Math.sqrt(near.length)));
    double width = (near[near.length - 1] - near[0]) / bins;
    // The outline has two corners at each edge of a bin.
    double[] edges = new double[2 * bins + 2];
    double[] counts = new double[edges.length];
    for (int i = 0; i <= bins; i++) {
      Arrays.fill(edges, 2 * i, 2 * i + 2, near[0] + i * width);
    }
    for (double value : near) {
      int bin = (int) Math.min(bins - 1, width > 0 ? (value - near[0]) / width : 0);
      counts[2 * bin + 1]++;
      counts[2 * bin + 2]++;
    }
    int far = sorted.length - near.length;
    String title = name + (far == 0 ? "" : " (without " + far + " far outside)");
    spreads.add(new Chart(title, name, "groups").add("groups", Chart.Style.AREA, edges, counts));
  }

  public void addWorst(String group, Fit fit, RunReport.Columns columns) {
    worst.addAll(FitCharts.of(fit, columns, ": " + group));
  }

  public String html(String resultText, String command) {
    return new Page("ewsa fit")
        .heading("Result")
        .preformatted(resultText)
        .heading("To repeat it")
        .preformatted(command)
        .heading("Spread over the groups")
        .charts(spreads)
        .heading("Worst fits")
        .charts(worst)
        .html();
  }
}
