package io.ewsa.kernel;

import io.ewsa.kernel.math.Fma;
import io.ewsa.kernel.math.Rounding;
import io.ewsa.kernel.math.SplitMix;

/**
 * Fingerprints of grid cells. A point's fingerprint is the wrapping sum, in any order, of {@code
 * cell(x[k]) * multiplier(k)}.
 */
public final class Cells {
  private Cells() {}

  /** Returns a number that names a coordinate's cell. Cells are centred on the lower bound. */
  public static long cell(double value, double lower, double cellsPerUnit) {
    return Double.doubleToRawLongBits(Fma.apply(value - lower, cellsPerUnit, Rounding.SHIFT));
  }

  /** Returns the odd, random-looking factor of each coordinate. */
  public static long[] multipliers(int dimensions) {
    long[] multipliers = new long[dimensions];
    for (int k = 0; k < dimensions; k++) {
      multipliers[k] = SplitMix.at(0, k) | 1;
    }
    return multipliers;
  }
}
