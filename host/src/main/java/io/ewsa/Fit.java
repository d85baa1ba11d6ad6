package io.ewsa;

import io.ewsa.fit.Doubts;
import io.ewsa.fit.LeastSquares;
import io.ewsa.fit.Residuals;
import io.ewsa.fit.Uncertainty;
import io.ewsa.kernel.formula.Equation;
import io.ewsa.problem.Require;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A fit's best parameters, and how well they are known. Immutable.
 *
 * <p>The statistics take the model as linear about the best parameters, and the constraints and
 * bounds that bind there as equalities. Figures that were {@linkplain Model#assess given up} are
 * NaN, or empty.
 */
public final class Fit {
  private final Result result;
  private final Residuals residuals;

  /** Gives the same rows with no weights, and with a left side of 0. */
  private final Supplier<Residuals> rightSides;

  /** Null for a problem file. */
  private final @Nullable Equation equation;

  private final double rSquared;
  private final @Nullable Uncertainty uncertainty;
  private final List<String> doubts;

  Fit(
      Result result,
      Residuals residuals,
      Supplier<Residuals> rightSides,
      @Nullable Equation equation,
      LeastSquares statistics,
      List<String> doubts) {
    this.result = result;
    this.residuals = residuals;
    this.rightSides = rightSides;
    this.equation = equation;
    this.rSquared = statistics.rSquared();
    this.uncertainty = statistics.uncertainty();
    this.doubts =
        statistics.cancels()
            ? Stream.concat(doubts.stream(), Stream.of(Doubts.CANCELLATION)).toList()
            : doubts;
  }

  /** Returns the search's result: its point is the parameters, its value the sum of squares. */
  public Result result() {
    return result;
  }

  /**
   * Returns each parameter's standard error. It is NaN for a parameter that is fixed, an integer,
   * held by a bound or by constraints, or {@linkplain #undetermined undetermined}; and for all if
   * there are no degrees of freedom, unless the deviations are {@linkplain Model#withAbsoluteSigma
   * known}.
   */
  public double[] standardErrors() {
    double[] errors = new double[result.names().size()];
    Arrays.setAll(errors, k -> uncertainty == null ? Double.NaN : uncertainty.standardError(k));
    return errors;
  }

  /**
   * Returns the low and the high end of each parameter's 95 % confidence interval, by Student's t,
   * or by the normal distribution if the deviations are known. It is not cut at the bounds.
   */
  public double[][] intervals() {
    double quantile = uncertainty == null ? Double.NaN : uncertainty.quantile();
    double[] x = result.x();
    double[] errors = standardErrors();
    double[][] intervals = new double[x.length][];
    Arrays.setAll(
        intervals, k -> new double[] {x[k] - quantile * errors[k], x[k] + quantile * errors[k]});
    return intervals;
  }

  /** Returns the correlation of each two parameters, or NaN if one is held or undetermined. */
  public double[][] correlations() {
    int count = result.names().size();
    double[][] correlations = new double[count][count];
    for (int k = 0; k < count; k++) {
      for (int j = 0; j < count; j++) {
        correlations[k][j] = uncertainty == null ? Double.NaN : uncertainty.correlation(k, j);
      }
    }
    return correlations;
  }

  /** Returns the rows, less the number of independent things that they determine. */
  public OptionalInt degreesOfFreedom() {
    return uncertainty == null
        ? OptionalInt.empty()
        : OptionalInt.of(uncertainty.degreesOfFreedom());
  }

  /**
   * Returns the sets of parameters that the data cannot tell apart, by name. Those of a set can
   * move together with no change to the fit, so their values are one choice of many. A set of one
   * has no effect on it.
   */
  public List<List<String>> undetermined() {
    return uncertainty == null
        ? List.of()
        : uncertainty.undetermined().stream()
            .map(set -> set.stream().map(result.names()::get).toList())
            .toList();
  }

  /**
   * Returns sentences on why the statistics may mislead, as when the model's two sides are scaled
   * by a column in place of weights. Usually there are none.
   */
  public List<String> doubts() {
    return doubts;
  }

  /**
   * Returns the share of the left side's variance that is explained, or NaN if it has none. With
   * weights, that variance is weighted, and is about the weighted mean.
   */
  public double rSquared() {
    return rSquared;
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
    Equation other = rightSideOver(columns);
    return other.right(result.x(), 0, other.rows());
  }

  /**
   * Returns how far the 95 % confidence band reaches to each side of {@link #predicted}, or NaN
   * where the data does not determine it. It is the curve's uncertainty at each row taken alone,
   * and has none of the scatter of a new observation.
   */
  public double[] band() {
    return band(rightSides.get());
  }

  /** As {@link #band()}, about what {@link #predict} gives for new rows. */
  public double[] band(Map<String, double[]> columns) {
    return band(Residuals.of(rightSideOver(columns), result.names().size()));
  }

  private double[] band(Residuals rows) {
    if (uncertainty != null) {
      return uncertainty.band(rows);
    }
    double[] none = new double[rows.rows()];
    Arrays.fill(none, Double.NaN);
    return none;
  }

  private Equation rightSideOver(Map<String, double[]> columns) {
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
    return equation.rightSideOver(used);
  }

  /** Returns the number of rows of data, without those of weight 0. */
  public int rows() {
    return residuals.rows();
  }
}
