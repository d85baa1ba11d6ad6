package io.ewsa.kernel;

/**
 * Who may see whom. Entry {@code i} stands at {@code rows[i]} and considers the entries {@code
 * from[i] .. to[i] - 1}, in that order; it sees one whose {@linkplain Metric power sum} is at most
 * {@code limit[i]}. The host lists each pack best first, so the first one seen is the best.
 *
 * @param checkStop is run now and then in a long look, on any thread, and may throw to abandon it
 */
public record Lookout(int[] rows, int[] from, int[] to, double[] limit, Runnable checkStop) {
  /** A CPU back end checks for a stop once in so many entries. */
  public static final int ENTRIES_A_CHECK = 64;

  /** For a look that cannot be stopped. */
  public Lookout(int[] rows, int[] from, int[] to, double[] limit) {
    this(rows, from, to, limit, () -> {});
  }
}
