package io.ewsa.linalg;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * Solves some equations {@code slopes·step = gap} each for one variable, by Gauss–Jordan
 * elimination. An entry counts as zero only if it has cancelled, never for being small, so the
 * variables' scales do not matter.
 */
final class Elimination {
  private static final double CANCELLED = 1e-13;

  /** Each equation's variable, or -1 if it depends on earlier equations. */
  final int[] pivots;

  /** Each equation's slopes, then its gap, and then its factor of each original equation. */
  final double[][] rows;

  private final int variables;

  /** The equations are laid out as {@link #rows} up to the gap. No held variable is solved for. */
  Elimination(List<double[]> equations, boolean[] held, IntConsumer onWork) {
    variables = held.length;
    pivots = new int[equations.size()];
    rows = new double[pivots.length][];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = Arrays.copyOf(equations.get(i), variables + 1 + rows.length);
      rows[i][variables + 1 + i] = 1;
    }
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      onWork.accept(rows.length * row.length);
      int pivot = -1;
      for (int j = 0; j < variables; j++) {
        if (!held[j] && Math.abs(row[j]) > (pivot < 0 ? 0 : Math.abs(row[pivot]))) {
          pivot = j;
        }
      }
      pivots[i] = pivot;
      if (pivot >= 0) {
        eliminate(i, pivot);
      }
    }
  }

  private void eliminate(int i, int pivot) {
    double[] row = rows[i];
    double divisor = row[pivot];
    for (int j = 0; j < row.length; j++) {
      row[j] /= divisor;
    }
    for (int other = 0; other < rows.length; other++) {
      double factor = other == i ? 0 : rows[other][pivot];
      for (int j = 0; j < row.length && factor != 0; j++) {
        double taken = factor * row[j];
        double left = rows[other][j] - taken;
        rows[other][j] = Math.abs(left) <= CANCELLED * Math.abs(taken) ? 0 : left;
      }
    }
  }

  double gap(int i) {
    return rows[i][variables];
  }

  /** Returns how much of an original equation is in a solved one. */
  double share(int i, int original) {
    return rows[i][variables + 1 + original];
  }
}
