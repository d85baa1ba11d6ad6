package io.ewsa.adaptive.leastsquares;

import io.ewsa.engine.RandomStream;
import io.ewsa.linalg.Vectors;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** What the residuals of the best fit so far say about a better one. */
final class Misfit {
  /** Noise has a lag-1 autocorrelation above this many deviations once in a hundred times. */
  private static final double SIGNIFICANT = 2.3;

  /** Rows are put in the order of so many inputs, if they are no more than so many. */
  private static final int MOST_ORDERS = 3;

  private static final int MOST_SORTED_ROWS = 50_000;

  private final double[] residuals;
  private final double sum;

  Misfit(double[] residuals) {
    this.residuals = residuals;
    this.sum = Vectors.dot(residuals, residuals);
  }

  /** Returns a row's share of the sum of squares, or an even one if there is none. */
  private double share(int row) {
    return sum > 0 && Double.isFinite(sum)
        ? residuals[row] * residuals[row] / sum
        : 1.0 / residuals.length;
  }

  /** Returns about so many rows, drawn in proportion to a mix of their shares and even ones. */
  int[] drawRows(int count, double evenness, RandomStream random) {
    // One from each stratum, at random, as a fixed stride would alias frequencies.
    IntStream.Builder rows = IntStream.builder();
    int stratum = 0;
    double next = random.uniform();
    double passed = 0;
    for (int row = 0; row < residuals.length; row++) {
      passed += count * chance(row, evenness);
      for (; next < passed; next = ++stratum + random.uniform()) {
        rows.add(row);
      }
    }
    return rows.build().toArray();
  }

  double chance(int row, double evenness) {
    return evenness / residuals.length + (1 - evenness) * share(row);
  }

  /** Tells whether they do not look like noise: one stands out, or neighbours are alike. */
  boolean hasPattern(List<double[]> inputs) {
    int n = residuals.length;
    double largest = Vectors.largest(residuals);
    return largest * largest > (2 * StrictMath.log(n) + 4) * sum / n
        || isCorrelated(IntStream.range(0, n).toArray())
        || inputs.stream()
            .filter(cells -> cells.length == n && n <= MOST_SORTED_ROWS)
            .limit(MOST_ORDERS)
            .anyMatch(cells -> isCorrelated(orderOf(cells)));
  }

  private static int[] orderOf(double[] cells) {
    return IntStream.range(0, cells.length)
        .boxed()
        .sorted(Comparator.comparingDouble(row -> cells[row]))
        .mapToInt(row -> row)
        .toArray();
  }

  private boolean isCorrelated(int[] order) {
    double products = 0;
    for (int i = 1; i < order.length; i++) {
      products += residuals[order[i - 1]] * residuals[order[i]];
    }
    return products * Math.sqrt(order.length) > SIGNIFICANT * sum;
  }
}
