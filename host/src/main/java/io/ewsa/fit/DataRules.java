package io.ewsa.fit;

import io.ewsa.kernel.formula.Formula;

/** What a model asks of its data, for the command's table reader to know too. */
public final class DataRules {
  public static final int MOST_ROWS = 10_000_000;

  private DataRules() {}

  /** Tells whether a name in a model needs a column, as it is not a constant's. */
  public static boolean needsColumn(String name) {
    return !Formula.isConstant(name);
  }
}
