package io.ewsa.cli.report;

import io.ewsa.Fit;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A fit's data, curve and residuals. */
final class FitCharts {
  private static final int MOST_POINTS = 2000;

  private FitCharts() {}

  /** With one column on the model's right side there is a curve; with more, a diagonal. */
  static List<Chart> of(Fit fit, RunReport.Columns columns) {
    double[] observed = columns.y();
    double[] predicted = fit.predicted();
    boolean curved = columns.x().length > 0;
    double[] x = curved ? columns.x() : predicted;
    String xLabel = curved ? columns.xName() : "model";
    int shown = Math.min(x.length, MOST_POINTS);
    int[] rows =
        IntStream.range(0, shown)
            .mapToObj(i -> (int) ((long) i * x.length / shown))
            .sorted(Comparator.comparingDouble(row -> x[row]))
            .mapToInt(row -> row)
            .toArray();
    String part = shown < x.length ? ", for " + shown + " of " + x.length + " rows" : "";
    double[] along = pick(x, rows);
    double[] residuals =
        Arrays.stream(rows).mapToDouble(row -> observed[row] - predicted[row]).toArray();
    Chart data =
        new Chart("Data and model" + part, xLabel, columns.yName())
            .add("data", Chart.Style.POINTS, along, pick(observed, rows));
    if (curved) {
      double[] fine =
          IntStream.rangeClosed(0, MOST_POINTS / 4)
              .mapToDouble(i -> along[0] + (along[shown - 1] - along[0]) * i / (MOST_POINTS / 4.0))
              .toArray();
      data.add("model", Chart.Style.LINE, fine, fit.predict(Map.of(columns.xName(), fine)));
    } else {
      data.add("model", Chart.Style.LINE, along, along);
    }
    return List.of(
        data,
        new Chart("Residuals" + part, xLabel, "data minus model")
            .add("residuals", Chart.Style.POINTS, along, residuals));
  }

  private static double[] pick(double[] values, int[] rows) {
    return Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
  }
}
