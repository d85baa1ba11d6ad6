package io.ewsa.paper;

import io.ewsa.problem.Ranking;
import io.ewsa.problem.Score;
import java.util.Arrays;

/**
 * The wolves in the order of {@link Ranking}.
 *
 * @param order their positions, best first
 * @param better for each rank, how many wolves are strictly better
 */
record Standings(int[] order, int[] better) {
  /** From here on a radix sort is quicker, as it has no branch to mispredict. */
  private static final int LARGE_SWARM = 256;

  private static final int DIGITS = 1 << Byte.SIZE;

  static Standings of(Score[] wolves) {
    long[] values = new long[wolves.length];
    long[] violations = new long[wolves.length];
    for (int i = 0; i < wolves.length; i++) {
      values[i] = key(wolves[i].value());
      violations[i] = key(wolves[i].violation());
    }
    int[] order = new int[wolves.length];
    Arrays.setAll(order, i -> i);
    order =
        wolves.length < LARGE_SWARM ? Ranking.of(wolves) : sort(sort(order, values), violations);
    int[] better = new int[order.length];
    for (int rank = 1; rank < order.length; rank++) {
      int wolf = order[rank];
      int ahead = order[rank - 1];
      boolean tied = values[wolf] == values[ahead] && violations[wolf] == violations[ahead];
      better[rank] = tied ? better[rank - 1] : rank;
    }
    return new Standings(order, better);
  }

  /** Returns bits whose unsigned order is that of the numbers. Both zeros get the same. */
  private static long key(double number) {
    long bits = Double.doubleToRawLongBits(number + 0.0);
    return bits ^ ((bits >> 63) | Long.MIN_VALUE);
  }

  /** Sorts positions by their keys, a byte at a time. Equals keep their order. */
  private static int[] sort(int[] positions, long[] keys) {
    long varying = 0;
    for (long key : keys) {
      varying |= key ^ keys[0];
    }
    int[] from = positions;
    int[] into = new int[from.length];
    for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
      if (digit(varying, shift) != 0) {
        distribute(from, into, keys, shift);
        int[] sorted = into;
        into = from;
        from = sorted;
      }
    }
    return from;
  }

  private static void distribute(int[] from, int[] into, long[] keys, int shift) {
    int[] starts = new int[DIGITS + 1];
    for (long key : keys) {
      starts[digit(key, shift) + 1]++;
    }
    for (int digit = 1; digit < DIGITS; digit++) {
      starts[digit] += starts[digit - 1];
    }
    for (int position : from) {
      into[starts[digit(keys[position], shift)]++] = position;
    }
  }

  private static int digit(long key, int shift) {
    return (int) (key >>> shift) & (DIGITS - 1);
  }
}
