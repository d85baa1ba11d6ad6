package io.ewsa.checkpoint.v1;

/**
 * An evaluated point, ordered best first: by violation, and then by value. Values are always to be
 * minimised. One that was NaN or infinite is held as +∞, with an infinite violation.
 *
 * @param row where the back end holds the point, for as long as someone {@linkplain RowPool holds}
 *     it
 * @param constraints each constraint's own value
 * @param cell the fingerprint of its grid cell, if the tabu memory was asked about it
 */
record Place(int row, double value, double violation, double[] constraints, long cell)
    implements Comparable<Place> {

  /** Worse than any point, or as bad. */
  static final Place NOWHERE =
      new Place(-1, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, new double[0], 0);

  boolean isSomewhere() {
    return row >= 0;
  }

  boolean isFeasible() {
    return violation == 0;
  }

  boolean beats(Place other) {
    return violation < other.violation || (violation == other.violation && value < other.value);
  }

  @Override
  public int compareTo(Place other) {
    return beats(other) ? -1 : other.beats(this) ? 1 : 0;
  }
}
