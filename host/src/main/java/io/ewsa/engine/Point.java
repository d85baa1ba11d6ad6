package io.ewsa.engine;

import io.ewsa.problem.Score;

/**
 * An evaluated point whose coordinates are in the back end. They stay there for as long as a
 * solver's {@link Solver#persist} keeps the point.
 */
public final class Point extends Score {
  private static final int COLLECTED = -1;

  private final long cell;
  private int row;

  Point(Score score, int row, long cell) {
    super(score.value(), score.violation(), score.constraints());
    this.row = row;
    this.cell = cell;
  }

  /** Returns the fingerprint of its grid cell, if the tabu memory was asked about it. */
  public long cell() {
    return cell;
  }

  int row() {
    if (row == COLLECTED) {
      throw new IllegalStateException("A solver uses a point that its persist method omits.");
    }
    return row;
  }

  boolean isCollected() {
    return row == COLLECTED;
  }

  void collect() {
    row = COLLECTED;
  }
}
