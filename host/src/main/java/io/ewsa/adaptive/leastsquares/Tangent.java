package io.ewsa.adaptive.leastsquares;

import io.ewsa.engine.State;
import java.util.Arrays;

/**
 * A fit, linearised at a point.
 *
 * @param r the triangular factor of {@code [J | r]}, with J in the units of a step
 * @param sum the sum of squares
 * @param noise how much rounding may change the sum
 * @param isExact whether the residuals are only the data's own rounding
 * @param gain what the Gauss–Newton step promises
 * @param decrement {@code ‖J step‖²}, which rounding spoils far less than a difference of sums
 * @param multipliers how fast half the sum grows with each constraint's value
 */
record Tangent(
    double[] x,
    double[][] r,
    double sum,
    double noise,
    boolean isExact,
    double gain,
    double decrement,
    double[] multipliers) {
  /** That of no point, or of one without a value. */
  static final Tangent NONE =
      new Tangent(
          new double[0], new double[0][], Double.POSITIVE_INFINITY, 0, false, 0, 0, new double[0]);

  boolean exists() {
    return x.length > 0;
  }

  /** Returns by how much another optimum's sum must differ to be told from this one. */
  double resolution(int rows) {
    return exists() ? Math.min(1e-7, 1e-3 / rows) * sum + noise : 0;
  }

  Tangent keep(State state) {
    int size = state.keep("size", r.length);
    double[][] kept = state.isRestoring() ? new double[size][size] : r;
    state.fill("r", kept);
    return new Tangent(
        state.keep("x", x),
        kept,
        state.keep("sum", sum),
        state.keep("noise", noise),
        state.keep("isExact", isExact),
        state.keep("gain", gain),
        state.keep("decrement", decrement),
        state.keep("multipliers", multipliers));
  }

  /** Tells whether the residuals do not depend on some parameter here. */
  boolean hasIdleParameter() {
    for (int j = 0; j < r.length - 1; j++) {
      int column = j;
      if (Arrays.stream(r).allMatch(row -> row[column] == 0)) {
        return true;
      }
    }
    return false;
  }
}
