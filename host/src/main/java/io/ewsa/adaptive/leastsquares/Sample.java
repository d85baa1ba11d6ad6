package io.ewsa.adaptive.leastsquares;

import io.ewsa.engine.RandomStream;
import io.ewsa.engine.State;
import io.ewsa.fit.Residuals;
import io.ewsa.kernel.formula.Equation;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Some rows of a long table, weighted to stand for all, on which starts are tried. Half are spread
 * evenly. Half go by the best fit's squared residuals, so that what it misses is among them.
 */
final class Sample {
  private static final int FEWEST_ROWS = 1024;
  private static final int ROWS_A_PARAMETER = 32;

  /** A table is long if it has so many times a sample's rows. */
  private static final int WORTH_IT = 8;

  private static final double EVENNESS = 0.5;

  private final FitProblem problem;
  private int[] chosen = {};
  private double[] rootWeights = {};

  Sample(FitProblem problem) {
    this.problem = problem;
  }

  private int size() {
    return Math.max(FEWEST_ROWS, ROWS_A_PARAMETER * problem.box.dimensions());
  }

  boolean isNeeded() {
    return problem.equation != null && problem.residuals.rows() / WORTH_IT > size();
  }

  void draw(Misfit misfit, RandomStream random) {
    chosen = misfit.drawRows(size(), EVENNESS, random);
    rootWeights =
        IntStream.of(chosen)
            .mapToDouble(row -> Math.sqrt(1 / (size() * misfit.chance(row, EVENNESS))))
            .toArray();
  }

  Rows rows(Meter meter) {
    Equation whole = Objects.requireNonNull(problem.equation);
    Map<String, double[]> columns = new LinkedHashMap<>();
    whole
        .columns()
        .forEach(
            (name, cells) ->
                columns.put(name, IntStream.of(chosen).mapToDouble(i -> cells[i]).toArray()));
    double[] own = columns.get(Equation.ROOT_WEIGHT);
    double[] weights = new double[chosen.length];
    Arrays.setAll(weights, i -> rootWeights[i] * (own == null ? 1 : own[i]));
    Equation part = whole.over(columns, whole.parameters()).weightedBy(weights);
    return new Rows(Residuals.of(part, problem.box.dimensions()), part, meter);
  }

  void persist(State state) {
    chosen = state.keep("chosen", chosen);
    rootWeights = state.keep("rootWeights", rootWeights);
  }
}
