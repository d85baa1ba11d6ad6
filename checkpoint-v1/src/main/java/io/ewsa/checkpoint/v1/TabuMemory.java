package io.ewsa.checkpoint.v1;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The fingerprints of the last places remembered: a hash set with linear probing, and a ring that
 * knows which is the oldest. Both grow as needed.
 */
final class TabuMemory {
  /** The most places held, at 24 bytes each: 96 MiB. */
  private static final int MOST_PLACES = 1 << 22;

  private static final long EMPTY = 0;

  private final int capacity;
  private long[] ring = new long[16];
  private long[] table = new long[32];
  private int oldest;
  private int size;
  private boolean forgot;

  // What it takes to go back to the mark. The size is negative while there is none.
  private final List<Long> droppedSinceMark = new ArrayList<>();
  private int sizeAtMark = -1;
  private boolean forgotAtMark;

  /** Keeps the last {@code length} places, or as many of them as the cap allows. */
  TabuMemory(long length) {
    this.capacity = (int) Math.min(length, MOST_PLACES);
  }

  boolean isOn() {
    return capacity > 0;
  }

  boolean hasForgotten() {
    return forgot;
  }

  int size() {
    return size;
  }

  boolean contains(long fingerprint) {
    return table[find(key(fingerprint))] != EMPTY;
  }

  /** A place that is already there keeps its age. */
  void add(long fingerprint) {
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
    if (sizeAtMark >= 0) {
      droppedSinceMark.add(ring[oldest]);
    }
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

  long[] oldestFirst() {
    long[] byAge = new long[size];
    Arrays.setAll(byAge, i -> ring[(oldest + i) & (ring.length - 1)]);
    return byAge;
  }

  /** A batch's cells are added before it is evaluated, and the replay may end in between. */
  void mark() {
    sizeAtMark = size;
    forgotAtMark = forgot;
  }

  void unmark() {
    sizeAtMark = -1;
    droppedSinceMark.clear();
  }

  /** Returns the memory as it was at the mark, or itself if there is none. */
  TabuMemory atMark() {
    if (sizeAtMark < 0) {
      return this;
    }
    TabuMemory before = new TabuMemory(capacity);
    long[] kept = oldestFirst();
    int dropped = droppedSinceMark.size();
    for (int i = 0; i < sizeAtMark; i++) {
      before.add(i < dropped ? droppedSinceMark.get(i) : kept[i - dropped]);
    }
    before.forgot = forgotAtMark;
    return before;
  }

  void restore(State state) {
    Arrays.stream(state.words("places")).forEach(this::add);
    forgot = state.flag("forgot");
  }
}
