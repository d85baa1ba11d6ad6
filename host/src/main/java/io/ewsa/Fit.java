package io.ewsa;

import io.ewsa.fit.LeastSquares;
import io.ewsa.fit.Residuals;
import io.ewsa.kernel.formula.Equation;
import io.ewsa.problem.Require;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A fit's best parameters, and how well they are known. Immutable. */
public final class Fit {
  private final Result result;
  private final Residuals residuals;

  /** Null for a problem file. */
  private final @Nullable Equation equation;

  private final LeastSquares statistics;

  Fit(Result result, Residuals residuals, @Nullable Equation equation, LeastSquares statistics) {
    this.result = result;
    this.residuals = residuals;
    this.equation = equation;
    this.statistics = statistics;
  }

  /** Returns the search's result: its point is the parameters, its value the sum of squares. */
  public Result result() {
    return result;
  }

  /**
   * Returns each parameter's standard error, from the model's slopes and the residuals' variance.
   * It is NaN for a parameter that is fixed, an integer or at a bound, for one that the data does
   * not determine, and for all if there are no more rows than parameters or the statistics were
   * {@linkplain Model#assess given up}. Constraints are ignored.
   */
  public double[] standardErrors() {
    return statistics.standardErrors().clone();
  }

  /**
   * Returns the share of the left side's variance that is explained, or NaN if it has none or this
   * figure was {@linkplain Model#assess given up}.
   */
  public double rSquared() {
    return statistics.rSquared();
  }

  /** Returns the left side of the equation for each row. */
  public double[] observed() {
    return equation == null ? sides().left() : equation.left(result.x(), 0, rows());
  }

  /** Returns the right side of the equation for each row. */
  public double[] predicted() {
    return equation == null ? sides().right() : equation.right(result.x(), 0, rows());
  }

  private Residuals.Sides sides() {
    return residuals.sides(result.x());
  }

  /**
   * Returns the right side of the equation for new rows.
   *
   * @param columns has each of the model's {@linkplain Model#inputs inputs}
   * @throws UnsupportedOperationException for the fit of a {@link ProblemFile}
   */
  public double[] predict(Map<String, double[]> columns) {
    if (equation == null) {
      throw new UnsupportedOperationException(
          "A problem file's fit has no columns to predict from; add a def for the rows you want.");
    }
    Map<String, double[]> used = new LinkedHashMap<>(columns);
    Require.that(
        !used.isEmpty() && used.keySet().containsAll(equation.inputs()),
        "A prediction needs the columns " + equation.inputs() + ", not " + used.keySet() + ".");
    if (!equation.inputs().isEmpty()) {
      used.keySet().retainAll(equation.inputs());
    }
    Model.check(used);
    return equation.right(result.x(), used);
  }

  /** Returns the number of rows of data. */
  public int rows() {
    return residuals.rows();
  }
}
