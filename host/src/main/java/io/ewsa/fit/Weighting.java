package io.ewsa.fit;

import io.ewsa.problem.Require;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** The two ways to say how much a row counts. Each comes to a factor on its residual. */
public enum Weighting {
  /** The row's standard deviation. */
  SIGMA("Sigma", "above 0"),
  /** The weight of the row's squared residual. */
  WEIGHT("The weight", "at least 0");

  private final String subject;
  private final String rule;

  Weighting(String subject, String rule) {
    this.subject = subject;
    this.rule = rule;
  }

  /** Returns the factor on a row's residual: 0 to leave it out, or NaN if the value is refused. */
  public double root(double value) {
    double root = this == SIGMA ? 1 / value : Math.sqrt(value);
    return Double.isFinite(value) && Double.isFinite(root) && root >= 0 ? root : Double.NaN;
  }

  /** Returns why a value that has no {@link #root} is refused. */
  public RowException refusal(double value, int row) {
    return new RowException(
        subject + " is " + Require.show(value), row, ", but must be finite and " + rule + ".");
  }

  /** Returns the rows whose weight is not 0. It refuses a bad value, and weights that are all 0. */
  public int[] rowsThatCount(double[] values) {
    for (int row = 0; row < values.length; row++) {
      if (Double.isNaN(root(values[row]))) {
        throw refusal(values[row], row);
      }
    }
    int[] rows = IntStream.range(0, values.length).filter(row -> root(values[row]) > 0).toArray();
    Require.that(rows.length > 0, "Every row has the weight 0, so there is nothing to fit.");
    return rows;
  }

  /** Returns some rows of each column. If they are all, the arrays are shared. */
  public static Map<String, double[]> pick(Map<String, double[]> columns, int[] rows) {
    Map<String, double[]> picked = new LinkedHashMap<>();
    columns.forEach((name, cells) -> picked.put(name, pick(cells, rows)));
    return picked;
  }

  public static double[] pick(double[] cells, int[] rows) {
    return rows.length == cells.length
        ? cells
        : Arrays.stream(rows).mapToDouble(row -> cells[row]).toArray();
  }
}
