package io.ewsa.cli;

import io.ewsa.Bounds;
import io.ewsa.Model;
import io.ewsa.Problem;
import io.ewsa.cli.data.Table;
import io.ewsa.fit.RowException;
import io.ewsa.fit.Weighting;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/**
 * A model over the rows of a table that count.
 *
 * @param columns of those rows
 * @param weightless how many more rows have the weight 0
 */
record FitData(
    Model model,
    Problem problem,
    Map<String, double[]> columns,
    Table table,
    boolean isWeighted,
    int weightless) {

  /** Refuses a bad row by its number in the file. */
  static FitData of(
      String equation, Bounds parameters, Table table, WeightOptions weights, Path file) {
    IntUnaryOperator tableRow = row -> row;
    try {
      if (!weights.areGiven()) {
        Model model = Model.of(equation, parameters, table.columns());
        return new FitData(model, model.problem(), table.columns(), table, false, 0);
      }
      double[] values = weights.values(table.columns());
      int[] rows = weights.kind().rowsThatCount(values);
      tableRow = row -> rows[row];
      // The rows of weight 0 go first, as even their left side need have no value.
      Map<String, double[]> columns = Weighting.pick(table.columns(), rows);
      Model model =
          weights.applyTo(Model.of(equation, parameters, columns), Weighting.pick(values, rows));
      return new FitData(model, model.problem(), columns, table, true, values.length - rows.length);
    } catch (RowException e) {
      int row = table.fileRow(tableRow.applyAsInt(e.row()));
      throw new IllegalArgumentException(e.messageAt("row " + row + " of " + file), e);
    }
  }

  /** Returns how many of the file's rows of data play no part. */
  int leftOut() {
    return table.leftOut() + weightless;
  }
}
