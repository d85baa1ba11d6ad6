package io.ewsa.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * The moves that keep some constraints as they are. Each constraint eliminates one parameter, which
 * then follows the others. Unlike an orthogonal basis, that is as accurate in any units.
 */
final class NullSpace {
  /** A difference of this share of its terms, or less, is the rounding of exact slopes. */
  static final double ROUNDING = 32 * Math.ulp(1.0);

  /**
   * A constraint's slopes.
   *
   * @param accuracy their relative error
   */
  record Normal(double[] slopes, double accuracy) {}

  /** A constraint whose slope is 1 for its own parameter, and 0 for those eliminated before. */
  private record Pivot(int parameter, Normal normal) {}

  private final List<Pivot> pivots = new ArrayList<>();
  private final int[] remaining;
  private final double[] scales;

  /** {@code lengths} are those of the Jacobian's columns. */
  NullSpace(List<Normal> normals, double[] lengths, IntConsumer onWork) {
    double[] reach = lengths.clone();
    boolean[] eliminated = new boolean[lengths.length];
    for (Normal normal : normals) {
      onWork.accept(lengths.length * (1 + pivots.size()));
      double[] slopes = eliminate(normal.slopes, normal.accuracy, true);
      int best = cheapest(slopes, reach);
      if (best < 0) {
        continue;
      }
      double pivot = slopes[best];
      Arrays.setAll(slopes, k -> slopes[k] / pivot);
      pivots.add(new Pivot(best, new Normal(slopes, normal.accuracy)));
      eliminated[best] = true;
      double own = reach[best];
      Arrays.setAll(reach, k -> reach[k] + Math.abs(slopes[k]) * own);
    }
    this.remaining = IntStream.range(0, lengths.length).filter(k -> !eliminated[k]).toArray();
    this.scales = Arrays.stream(remaining).mapToDouble(k -> reach[k]).toArray();
  }

  /** Returns the parameter that can keep the constraint with the least change to the fit, or -1. */
  private static int cheapest(double[] slopes, double[] lengths) {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < slopes.length; k++) {
      double cost = lengths[k] / Math.abs(slopes[k]);
      if (slopes[k] != 0 && (best < 0 || cost < least)) {
        best = k;
        least = cost;
      }
    }
    return best;
  }

  int dimensions() {
    return remaining.length;
  }

  /** Tells whether a direction of the basis moves only parameters whose columns are zero. */
  boolean isIdle(int direction) {
    return scales[direction] == 0;
  }

  /**
   * Returns a function's slopes along the basis, from those by each parameter. The basis is scaled
   * so that the Jacobian's columns are at most 1 long, and shorter only by cancellation.
   */
  double[] project(double[] slopes) {
    double[] whole = eliminate(slopes, ROUNDING, false);
    double[] along = new double[remaining.length];
    Arrays.setAll(along, j -> isIdle(j) ? whole[remaining[j]] : whole[remaining[j]] / scales[j]);
    return along;
  }

  private double[] eliminate(double[] given, double accuracy, boolean isConstraint) {
    double[] slopes = given.clone();
    for (Pivot pivot : pivots) {
      double factor = slopes[pivot.parameter];
      double noise = isConstraint ? Math.max(accuracy, pivot.normal.accuracy) : accuracy;
      for (int k = 0; k < slopes.length && factor != 0; k++) {
        double rest = slopes[k] - factor * pivot.normal.slopes[k];
        slopes[k] = Math.abs(rest) < noise * Math.abs(slopes[k]) ? 0 : rest;
      }
    }
    return slopes;
  }
}
