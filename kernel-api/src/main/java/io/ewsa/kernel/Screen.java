package io.ewsa.kernel;

import java.util.function.LongPredicate;

/** A test of fingerprints that is quicker on many at once, as its cache misses then overlap. */
public interface Screen extends LongPredicate {
  /** Stores the test of each of {@code cells[from .. to - 1]} at the same position. */
  void testAll(long[] cells, int from, int to, boolean[] results);

  /** As {@link #testAll}, for any test. */
  static void apply(LongPredicate test, long[] cells, int from, int to, boolean[] results) {
    if (test instanceof Screen screen) {
      screen.testAll(cells, from, to, results);
    } else {
      for (int i = from; i < to; i++) {
        results[i] = test.test(cells[i]);
      }
    }
  }
}
