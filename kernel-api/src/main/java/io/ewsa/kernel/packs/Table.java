package io.ewsa.kernel.packs;

import io.ewsa.kernel.math.Box;

/** The numbers that a coordinate has. */
public enum Table {
  /** A bound of zero has the sign that keeps a distance from it from being -0. */
  LOWER,
  UPPER,
  /** The middle and the width of what a scatter covers. */
  MIDDLE,
  SPAN,
  /** See {@link Box#rounder}. */
  ROUNDER,
  /** A fixed random number in [0, 1), from which its noise is made. */
  PHASE,
  /** Its entry of {@link Schedule#centre}. */
  CENTRE;

  @SuppressWarnings("EnumOrdinal")
  public int index() {
    return ordinal();
  }

  /** Returns every table, each {@code pitch} after the last, with a centre of zeros. */
  public static double[] of(Box box, int pitch, boolean single) {
    double[] tables = new double[values().length * pitch];
    for (int k = 0; k < box.dimensions(); k++) {
      tables[LOWER.index() * pitch + k] = box.lower()[k] == 0 ? -0.0 : box.lower()[k];
      tables[UPPER.index() * pitch + k] = box.upper()[k] + 0.0;
      tables[MIDDLE.index() * pitch + k] = box.spanStart(k) + box.span(k) / 2;
      tables[SPAN.index() * pitch + k] = box.span(k);
      tables[ROUNDER.index() * pitch + k] = box.integer()[k] ? Rule.shift(single) : 0;
      tables[PHASE.index() * pitch + k] = PackSpec.coordinatePhase(k);
    }
    return tables;
  }
}
