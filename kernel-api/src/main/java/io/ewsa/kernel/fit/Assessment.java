package io.ewsa.kernel.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Writes what follows from the Jacobian's factor where a descent has ended. */
final class Assessment {
  /**
   * The normal equations square a column's length, which must stay far from over- and underflow.
   */
  private static final double LONGEST_QUICK_COLUMN = 1e100;

  private final SparseTerms m;
  private final FitLayout layout;
  private final int[] parameters;
  private final int[] errors;
  private final int[][] factor;

  /** The columns of R are divided by their {@code sizes}. */
  Assessment(SparseTerms m, FitLayout layout, int[] parameters, int[] sizes, int[][] r) {
    int size = parameters.length;
    this.m = m;
    this.layout = layout;
    this.parameters = parameters;
    this.errors = new int[size];
    this.factor = new int[size][];
    int[] variances = variances(m, r);
    for (int j = 0; j < size; j++) {
      int own = j;
      int unit = sizes[j];
      errors[j] = m.divide(m.sqrt(variances[j]), unit);
      factor[j] = Arrays.stream(r, 0, j + 1).mapToInt(row -> m.multiply(row[own], unit)).toArray();
    }
  }

  /** Returns the squared lengths of the rows of R⁻¹. */
  private static int[] variances(SparseTerms m, int[][] r) {
    int[] inverse = new int[r.length];
    Arrays.setAll(inverse, j -> m.where(r[j][j], m.divide(m.one, r[j][j]), m.zero));
    int[] variances = new int[r.length];
    for (int k = 0; k < r.length; k++) {
      int[] column = GramSchmidt.solve(m, r, k, (j, total) -> m.multiply(total, inverse[j]), k);
      variances[k] = m.multiply(inverse[k], inverse[k]);
      for (int j = 0; j < k; j++) {
        int entry = m.multiply(column[j], inverse[k]);
        variances[j] = m.add(variances[j], m.multiply(entry, entry));
      }
    }
    return variances;
  }

  /** Returns the outputs from {@link FitLayout#CONDITION} on. */
  List<Integer> outputs() {
    int signal = m.zero;
    for (int j = 0; j < parameters.length; j++) {
      signal = m.add(signal, m.multiply(factor[j][j], m.abs(parameters[j])));
    }
    List<Integer> outputs = new ArrayList<>(List.of(condition(), signal));
    IntStream.concat(IntStream.of(parameters), IntStream.of(errors)).forEach(outputs::add);
    if (layout.method() != FitLayout.Method.QUICK) {
      Arrays.stream(factor).flatMapToInt(IntStream::of).forEach(outputs::add);
    }
    return outputs;
  }

  private int condition() {
    SeparableModel model = layout.model();
    int total = m.zero;
    for (int j = 0; j < parameters.length; j++) {
      int k = model.free()[j];
      int length = IntStream.of(factor[j]).map(m::abs).reduce(m.zero, m::add);
      int inflation = m.multiply(length, errors[j]);
      total = m.add(total, inflation);
      total = ifBetween(0, inflation, Double.POSITIVE_INFINITY, total);
      total = ifBetween(model.box.lower()[k], parameters[j], model.box.upper()[k], total);
      if (layout.method() == FitLayout.Method.QUICK) {
        total = ifBetween(1 / LONGEST_QUICK_COLUMN, length, LONGEST_QUICK_COLUMN, total);
      }
    }
    return m.scale(1.0 / parameters.length, total);
  }

  private int ifBetween(double low, int value, double high, int then) {
    int otherwise = m.number(Double.POSITIVE_INFINITY);
    return m.ifLess(
        m.number(low), value, m.ifLess(value, m.number(high), then, otherwise), otherwise);
  }
}
