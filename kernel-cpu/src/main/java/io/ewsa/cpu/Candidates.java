package io.ewsa.cpu;

import static io.ewsa.kernel.Sieve.BINS;
import static io.ewsa.kernel.Sieve.SPREAD;

import io.ewsa.kernel.Lookout;
import io.ewsa.kernel.Metric;
import io.ewsa.kernel.Sieve;
import java.util.Arrays;

/** The {@link Sieve} of one look at a time: which entries an entry may see. */
final class Candidates {
  /** So many coordinates are intersected without a test, and leave few words to look at. */
  private static final int UNROLLED = 8;

  /** A vector may reach so many words past the last bin. */
  private static final int PADDING = 8;

  /** See {@link #skipWords}. */
  interface Skip {
    int apply(long[] bits, int[] starts, int at, int from, int end);
  }

  private final Rows rows;
  private final Workers workers;
  private final Skip skip;
  private final int depth;

  /** By coordinate, by bin and by word of 64 entries. */
  private long[] bitmaps = {};

  /** By entry and coordinate, where its bin starts. Short rows repeat coordinates. */
  private int[] starts = {};

  private final int startsEach;
  private int words;

  Candidates(Rows rows, Workers workers, Skip skip) {
    this.skip = skip;
    this.rows = rows;
    this.workers = workers;
    this.depth = Math.min(Sieve.DEPTH, rows.dimensions);
    this.startsEach = Math.max(UNROLLED, depth);
  }

  /**
   * Indexes the entries of a look.
   *
   * @param alongside is run on the entries of each word, while their rows are in the cache
   */
  void build(Lookout lookout, Metric metric, Workers.Task alongside) {
    int[] wolves = lookout.rows();
    words = Sieve.binWords(wolves.length);
    int size = Rows.FIRST + Math.multiplyExact(depth * BINS, words) + PADDING;
    if (bitmaps.length < size) {
      bitmaps = new long[size];
      starts = new int[Math.multiplyExact(startsEach * Long.SIZE, words)];
    }
    double binsPerUnit = Sieve.binsPerUnit(lookout, metric);
    workers.forEach(
        words,
        8,
        20.0 * depth * Long.SIZE,
        (worker, from, to) -> {
          long[] members = new long[depth * BINS];
          for (int word = from; word < to; word++) {
            Arrays.fill(members, 0);
            int end = Math.min(wolves.length, (word + 1) * Long.SIZE);
            alongside.run(worker, word * Long.SIZE, end);
            for (int i = word * Long.SIZE; i < end; i++) {
              enter(i, rows.start(wolves[i]), binsPerUnit, members);
            }
            spread(members, word);
          }
        });
  }

  private void enter(int entry, int point, double binsPerUnit, long[] members) {
    int furthest = Sieve.furthestBin(false);
    int at = entry * startsEach;
    for (int k = 0; k < depth; k++) {
      int place = (int) Math.floor(rows.points[point + k] * rows.distanceScale[k] * binsPerUnit);
      int bin = k * BINS + (Math.max(-furthest, Math.min(furthest, place)) & (BINS - 1));
      members[bin] |= 1L << entry;
      starts[at + k] = Rows.FIRST + bin * words;
    }
    for (int k = depth; k < startsEach; k++) {
      starts[at + k] = starts[at];
    }
  }

  /** An entry is a member of one bin, so an exclusive or both adds it to a window and drops it. */
  private void spread(long[] members, int word) {
    for (int first = 0; first < members.length; first += BINS) {
      long window = 0;
      for (int bin = -SPREAD; bin < SPREAD; bin++) {
        window ^= members[first + (bin & (BINS - 1))];
      }
      for (int bin = 0; bin < BINS; bin++) {
        window ^= members[first + ((bin + SPREAD) & (BINS - 1))];
        bitmaps[Rows.FIRST + (first + bin) * words + word] = window;
        window ^= members[first + ((bin - SPREAD) & (BINS - 1))];
      }
    }
  }

  /** Decides among the candidates of one word. */
  interface Test {
    /**
     * Returns the first entry that {@code entry} sees, or -1.
     *
     * @param candidates has bit {@code b} set if it may see entry {@code first + b}
     */
    int firstSeen(int entry, int first, long candidates);
  }

  /** Returns the first entry of {@code from .. to - 1} that passes the sieve and a test, or -1. */
  int firstSeen(int entry, int from, int to, Test test) {
    int end = from < to ? (to + Long.SIZE - 1) / Long.SIZE : 0;
    int at = entry * startsEach;
    for (int word = skip.apply(bitmaps, starts, at, from / Long.SIZE, end);
        word < end;
        word = skip.apply(bitmaps, starts, at, word + 1, end)) {
      int first = word * Long.SIZE;
      long candidates = (first < from ? -1L << from : -1L) & (word == end - 1 ? -1L >>> -to : -1L);
      for (int k = 0; k < depth; k++) {
        candidates &= bitmaps[starts[at + k] + word];
      }
      int seen = candidates == 0 ? -1 : test.firstSeen(entry, first, candidates);
      if (seen >= 0) {
        return seen;
      }
    }
    return -1;
  }

  /**
   * Returns the first word of {@code from .. end - 1} in which eight bins have a common bit, or
   * {@code end}. Their starts are listed from {@code at} on.
   */
  static int skipWords(long[] bits, int[] starts, int at, int from, int end) {
    int a = starts[at];
    int b = starts[at + 1];
    int c = starts[at + 2];
    int d = starts[at + 3];
    int e = starts[at + 4];
    int f = starts[at + 5];
    int g = starts[at + 6];
    int h = starts[at + 7];
    for (int word = from; word < end; word++) {
      long low = bits[a + word] & bits[b + word] & bits[c + word] & bits[d + word];
      long high = bits[e + word] & bits[f + word] & bits[g + word] & bits[h + word];
      if ((low & high) != 0) {
        return word;
      }
    }
    return end;
  }
}
