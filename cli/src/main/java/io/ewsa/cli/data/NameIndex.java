package io.ewsa.cli.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Numbers names in order of first appearance. Among a million names, each look-up waits for memory.
 * A HashMap would wait five times a row; this overlaps the waits of a batch.
 */
final class NameIndex {
  /** A name's characters follow its index and its length, which take two characters each. */
  private static final int PREFIX = 4;

  private static final int MOST_CHARACTERS = 1 << 30;

  private static final int BATCH = 128;

  /** Open addressing: a hash above the offset of a name's characters, or 0. */
  private long[] slots = new long[64];

  private char[] stored = new char[1024];
  private int filled;
  private int size;

  private final IntStream.Builder indices = IntStream.builder();

  private char[] queue = new char[16 * BATCH];
  private final int[] starts = new int[BATCH + 1];
  private final int[] hashes = new int[BATCH];
  private final boolean[] recorded = new boolean[BATCH];
  private int queued;

  /** Keeps the compiler from dropping the reads that fetch a batch's memory. */
  @SuppressWarnings("unused")
  private int fetched;

  /** {@code isRecorded} says whether the name's index goes into {@link #indices}. */
  void add(char[] text, int from, int to, boolean isRecorded) {
    int at = starts[queued];
    queue = at + to - from <= queue.length ? queue : Arrays.copyOf(queue, 2 * (at + to - from));
    long mixed = 0;
    for (int i = from; i < to; i++) {
      mixed = (Long.rotateLeft(mixed, 23) ^ text[i]) * 0x9E3779B97F4A7C15L;
      queue[at++] = text[i];
    }
    hashes[queued] = (int) (mixed >>> Integer.SIZE);
    recorded[queued] = isRecorded;
    starts[++queued] = at;
    if (queued == BATCH) {
      flush();
    }
  }

  private void flush() {
    // These reads do not depend on each other, so the processor overlaps them.
    int sum = 0;
    for (int i = 0; i < queued; i++) {
      sum += stored[(int) slots[hashes[i] & (slots.length - 1)]];
    }
    fetched = sum;
    for (int i = 0; i < queued; i++) {
      int offset = offsetOf(hashes[i], queue, starts[i], starts[i + 1]);
      if (recorded[i]) {
        indices.add(intAt(offset - PREFIX));
      }
    }
    queued = 0;
  }

  private int offsetOf(int hash, char[] text, int from, int to) {
    int at = hash & (slots.length - 1);
    for (; slots[at] != 0; at = (at + 1) & (slots.length - 1)) {
      if ((int) (slots[at] >>> Integer.SIZE) == hash && isAt((int) slots[at], text, from, to)) {
        return (int) slots[at];
      }
    }
    int offset = store(text, from, to);
    slots[at] = (long) hash << Integer.SIZE | offset;
    if (2 * size > slots.length) {
      grow();
    }
    return offset;
  }

  private boolean isAt(int offset, char[] text, int from, int to) {
    return Arrays.equals(stored, offset, offset + intAt(offset - 2), text, from, to);
  }

  private int store(char[] text, int from, int to) {
    int offset = filled + PREFIX;
    filled = offset + to - from;
    if (filled >= MOST_CHARACTERS) {
      throw Misread.pastLimit(MOST_CHARACTERS, "characters in the names of groups");
    }
    stored = filled <= stored.length ? stored : Arrays.copyOf(stored, filled + filled / 2);
    putInt(offset - PREFIX, size++);
    putInt(offset - 2, to - from);
    System.arraycopy(text, from, stored, offset, to - from);
    return offset;
  }

  private void grow() {
    long[] old = slots;
    slots = new long[2 * old.length];
    for (long slot : old) {
      if (slot != 0) {
        int at = (int) (slot >>> Integer.SIZE) & (slots.length - 1);
        while (slots[at] != 0) {
          at = (at + 1) & (slots.length - 1);
        }
        slots[at] = slot;
      }
    }
  }

  private int intAt(int at) {
    return stored[at] << Character.SIZE | stored[at + 1];
  }

  private void putInt(int at, int value) {
    stored[at] = (char) (value >>> Character.SIZE);
    stored[at + 1] = (char) value;
  }

  /** Ends the adding. */
  int[] indices() {
    flush();
    return indices.build().toArray();
  }

  List<String> names() {
    flush();
    List<String> names = new ArrayList<>(size);
    for (int offset = PREFIX; names.size() < size; offset += intAt(offset - 2) + PREFIX) {
      names.add(new String(stored, offset, intAt(offset - 2)));
    }
    return names;
  }
}
