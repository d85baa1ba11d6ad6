package io.ewsa.fit;

import io.ewsa.kernel.formula.Formula;

/** What a model asks of its data, for the command's table reader to know too. */
public final class DataRules {
  public static final int MOST_ROWS = 10_000_000;

  private DataRules() {}

  /** Tells whether a parameter is a factor whose partner is about to overflow or to vanish. */
  public static boolean isAtTheEndOfDoubles(double value, boolean atBound) {
    double size = Math.abs(value);
    return size > 1e280 || (size > 0 && size < 1e-280 && (!atBound || size <= 1e-300));
  }

  /** Tells whether a name in a model needs a column, as it is not a constant's. */
  public static boolean needsColumn(String name) {
    return !Formula.isConstant(name);
  }
}
