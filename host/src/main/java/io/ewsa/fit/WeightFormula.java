package io.ewsa.fit;

import io.ewsa.kernel.formula.ColumnFormula;
import io.ewsa.problem.Require;
import java.util.List;
import java.util.Map;

/** The formula of each row's sigma or weight, which may not depend on the parameters. */
public final class WeightFormula {
  private final ColumnFormula formula;
  private final int dimensions;

  /** {@code subject} is what a refusal calls the formula. */
  public WeightFormula(String subject, String text, List<String> parameters) {
    this.formula = new ColumnFormula(text);
    this.dimensions = parameters.size();
    List<String> named = formula.names().stream().filter(parameters::contains).toList();
    Require.that(
        named.isEmpty() && !formula.isIndexed(),
        subject
            + " takes columns and constants, but names the parameter "
            + (named.isEmpty() ? "x[...]" : named.get(0))
            + ". The search would lower the sum by shrinking the weights, and not by fitting.");
  }

  /** Returns the names that columns may supply. */
  public List<String> names() {
    return formula.names();
  }

  /** Returns its value in each row, unchecked: see {@link Weighting#root}. */
  public double[] values(Map<String, double[]> columns) {
    return formula.values(columns, dimensions);
  }
}
