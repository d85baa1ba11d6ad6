package io.ewsa.kernel;

/**
 * A bitmap index that spares a wide look most of its pairs, and changes no peer.
 *
 * <p>No term of a power sum exceeds the sum. So two entries that see each other differ by at most a
 * <em>reach</em> in every scaled coordinate. Each of the first {@link #DEPTH} coordinates is cut
 * into bins, {@link #SPREAD} to a reach, whose numbers wrap round after {@link #BINS}. Each bin has
 * a bit for every entry, set if that entry is at most {@code SPREAD} bins away. The intersection of
 * an entry's own bins holds all that it may see, in their order, and only those get the exact test.
 */
public final class Sieve {
  public static final int DEPTH = 16;
  public static final int BINS = 64;
  public static final int SPREAD = 4;

  /** Building costs an entry about as much as testing this many pairs. */
  private static final int NARROWEST_MEAN_VIEW = 128;

  /** Widens the reach by far more than a power sum or a bin is rounded, even in floats. */
  private static final double MARGIN = 1.004;

  /** Below this, a term may underflow in floats. */
  private static final double SMALLEST_LIMIT = 1e-30;

  private Sieve() {}

  /** Tells whether the entries consider enough others to repay building the index. */
  public static boolean repays(Lookout lookout) {
    long pairs = 0;
    for (int i = 0; i < lookout.rows().length; i++) {
      pairs += Math.max(0, lookout.to()[i] - lookout.from()[i]);
    }
    return pairs > (long) NARROWEST_MEAN_VIEW * lookout.rows().length;
  }

  /**
   * Returns how many words a bin takes. They fill whole cache lines, which are also the widest
   * vectors, and an odd number of them, so that the bins do not share their cache sets.
   */
  public static int binWords(int entries) {
    int line = 8 * Long.SIZE;
    return ((entries + line - 1) / line | 1) * 8;
  }

  /** Returns the reciprocal of a bin's width, for the entry that sees furthest. */
  public static double binsPerUnit(Lookout lookout, Metric metric) {
    double limit = SMALLEST_LIMIT;
    for (double each : lookout.limit()) {
      limit = each > limit ? each : limit;
    }
    boolean rootless = metric.kind() == Metric.Kind.CHEBYSHEV;
    return SPREAD / (MARGIN * (rootless ? limit : StrictMath.pow(limit, 1 / metric.order())));
  }

  /**
   * Returns how many bins are told apart on each side of zero. Further out, rounding could exceed
   * the margin, so all coordinates there share the last bin.
   */
  public static int furthestBin(boolean single) {
    return single ? 1 << 15 : 1 << 30;
  }
}
