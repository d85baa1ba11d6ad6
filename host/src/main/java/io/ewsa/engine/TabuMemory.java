package io.ewsa.engine;

import io.ewsa.kernel.Screen;
import java.util.Arrays;

/**
 * The fingerprints of the last places remembered: a hash set with linear probing, and a ring that
 * knows which is the oldest. Both grow as needed.
 */
public final class TabuMemory {
  /** The most places held, at 24 bytes each: 96 MiB. */
  public static final int MOST_PLACES = 1 << 22;

  private static final long EMPTY = 0;
  private static final int PLACES_FETCHED_AHEAD = 256;

  /** Few searches of a half-full table go further. */
  private static final int SLOTS_FETCHED = 6;

  private final int capacity;
  private final boolean capped;
  private long[] ring = new long[16];
  private long[] table = new long[32];
  private int oldest;
  private int size;
  private boolean forgot;
  private long hits;

  /** Keeps the compiler from dropping the reads that only fetch slots into the cache. */
  @SuppressWarnings("UnusedVariable")
  private long fetched;

  /** Keeps the last {@code length} places, or as many of them as the cap allows. */
  public TabuMemory(long length) {
    this(length, MOST_PLACES);
  }

  TabuMemory(long length, int cap) {
    this.capacity = (int) Math.min(length, cap);
    this.capped = length > cap;
  }

  public boolean isOn() {
    return capacity > 0;
  }

  /** Returns the most places that it holds. */
  public int capacity() {
    return capacity;
  }

  /** Tells whether the cap, rather than the length asked for, has made it forget a place. */
  public boolean hasOverflowed() {
    return capped && forgot;
  }

  public int size() {
    return size;
  }

  public boolean contains(long fingerprint) {
    return table[find(key(fingerprint))] != EMPTY;
  }

  /** Returns {@link #contains} for a back end, whose threads may call it while nothing is added. */
  Screen screen() {
    return new Screen() {
      @Override
      public boolean test(long fingerprint) {
        return contains(fingerprint);
      }

      @Override
      public void testAll(long[] cells, int from, int to, boolean[] results) {
        for (int first = from; first < to; first += PLACES_FETCHED_AHEAD) {
          int end = Math.min(to, first + PLACES_FETCHED_AHEAD);
          fetch(cells, first, end);
          for (int i = first; i < end; i++) {
            results[i] = contains(cells[i]);
          }
        }
      }
    };
  }

  /**
   * Brings the slots of some places into the cache. A search branches on each slot, and so waits
   * for one miss at a time; these reads wait together.
   */
  private void fetch(long[] fingerprints, int from, int to) {
    long sum = 0;
    for (int i = from; i < to; i++) {
      int home = home(fingerprints[i]);
      sum += table[home] + table[(home + SLOTS_FETCHED - 1) & (table.length - 1)];
    }
    fetched = sum;
  }

  /** As {@link #contains}, and counts a hit. */
  public boolean turnsAway(long fingerprint) {
    boolean hit = contains(fingerprint);
    hits += hit ? 1 : 0;
    return hit;
  }

  long hits() {
    return hits;
  }

  public void countHits(long count) {
    hits += count;
  }

  /** A place that is already there keeps its age. */
  public void add(long fingerprint) {
    if (!isOn() || contains(fingerprint)) {
      return;
    }
    if (size == capacity) {
      forgetOldest();
    } else if (size == ring.length) {
      grow();
    }
    long key = key(fingerprint);
    ring[(oldest + size++) & (ring.length - 1)] = key;
    table[find(key)] = key;
  }

  /** Adds the first {@code count} places in order, with their cache misses overlapped. */
  public void addAll(long[] fingerprints, int count) {
    for (int from = 0; from < count && isOn(); from += PLACES_FETCHED_AHEAD) {
      int to = Math.min(count, from + PLACES_FETCHED_AHEAD);
      fetch(fingerprints, from, to);
      if (size == capacity) {
        fetch(ring, oldest, Math.min(ring.length, oldest + to - from));
      }
      for (int i = from; i < to; i++) {
        add(fingerprints[i]);
      }
    }
  }

  private static long key(long fingerprint) {
    return fingerprint == EMPTY ? 1 : fingerprint;
  }

  private int home(long key) {
    return (int) ((key * 0x9E3779B97F4A7C15L) >>> 32) & (table.length - 1);
  }

  /** Returns the key's slot, or the empty one where it would go. */
  private int find(long key) {
    int slot = home(key);
    while (table[slot] != EMPTY && table[slot] != key) {
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }

  private void forgetOldest() {
    int mask = table.length - 1;
    int hole = find(ring[oldest]);
    // Later keys that probed past the hole move into it, so that no search stops short.
    for (int slot = (hole + 1) & mask; table[slot] != EMPTY; slot = (slot + 1) & mask) {
      if (((slot - home(table[slot])) & mask) >= ((slot - hole) & mask)) {
        table[hole] = table[slot];
        hole = slot;
      }
    }
    table[hole] = EMPTY;
    oldest = (oldest + 1) & (ring.length - 1);
    size--;
    forgot = true;
  }

  /** Happens only before anything is forgotten, when the oldest is the ring's first. */
  private void grow() {
    ring = Arrays.copyOf(ring, 2 * ring.length);
    table = new long[2 * ring.length];
    for (int i = 0; i < size; i++) {
      table[find(ring[i])] = ring[i];
    }
  }

  /** The fingerprints from the oldest on, and whether any has been forgotten. */
  public record Content(long[] places, boolean forgot) {}

  /** Returns what the memory would hold after taking some more places. */
  Content contentWith(long[] more) {
    long[] byAge = new long[size + more.length];
    for (int i = 0; i < byAge.length; i++) {
      byAge[i] = i < size ? ring[(oldest + i) & (ring.length - 1)] : more[i - size];
    }
    return new Content(byAge, forgot);
  }

  void restore(Content content, int places) {
    Arrays.stream(content.places, 0, places).forEach(this::add);
    forgot |= content.forgot;
  }
}
