package io.ewsa.cli.data;

import java.util.Arrays;
import java.util.BitSet;

/** A list of numbers that grows in blocks, so that growing neither copies nor doubles it. */
final class Doubles {
  /** Small enough for the collector to move, or the blocks would leave no room for the result. */
  private static final int BLOCK = 1 << 13;

  private double[][] full = new double[0][];
  private int blocks;
  private double[] last = new double[16];
  private int filled;

  void add(double value) {
    if (filled == last.length) {
      grow();
    }
    last[filled++] = value;
  }

  private void grow() {
    if (filled < BLOCK) {
      last = Arrays.copyOf(last, Math.min(BLOCK, 2 * filled));
      return;
    }
    full = blocks < full.length ? full : Arrays.copyOf(full, 2 * blocks + 1);
    full[blocks++] = last;
    last = new double[BLOCK];
    filled = 0;
  }

  int size() {
    return blocks * BLOCK + filled;
  }

  double get(int index) {
    return (index / BLOCK == blocks ? last : full[index / BLOCK])[index % BLOCK];
  }

  /** Adds NaN until there are that many. */
  void padTo(int size) {
    while (size() < size) {
      add(Double.NaN);
    }
  }

  Doubles copy() {
    Doubles copy = new Doubles();
    for (int i = 0; i < size(); i++) {
      copy.add(get(i));
    }
    return copy;
  }

  /** Returns all but the dropped ones, and empties the list to free its memory. */
  double[] drain(BitSet dropped) {
    double[] kept = new double[size() - dropped.cardinality()];
    for (int i = dropped.nextClearBit(0), at = 0; at < kept.length; i = dropped.nextClearBit(i)) {
      int next = dropped.nextSetBit(i);
      for (int end = next < 0 ? size() : next; i < end; i++) {
        kept[at++] = get(i);
      }
    }
    full = new double[0][];
    blocks = 0;
    filled = 0;
    return kept;
  }
}
