package io.ewsa.cli.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Numbers names in order of first appearance. A HashMap would need a String for each row, and five
 * reads of memory to find it among a million, where this needs two.
 */
final class NameIndex {
  /** A name's characters follow its index and its length, which take two characters each. */
  private static final int PREFIX = 4;

  private static final int MOST_CHARACTERS = 1 << 30;

  /** Open addressing: a hash above the offset of a name's characters, or 0. */
  private long[] slots = new long[64];

  private char[] stored = new char[1024];
  private int filled;
  private int size;

  /** The offset of the name that was asked for last, as a group's rows often come together. */
  private int recent;

  int indexOf(char[] text, int from, int to) {
    if (recent == 0 || !isAt(recent, text, from, to)) {
      recent = offsetOf(text, from, to);
    }
    return intAt(recent - PREFIX);
  }

  private int offsetOf(char[] text, int from, int to) {
    long mixed = 0;
    for (int i = from; i < to; i++) {
      mixed = (Long.rotateLeft(mixed, 23) ^ text[i]) * 0x9E3779B97F4A7C15L;
    }
    int hash = (int) (mixed >>> Integer.SIZE);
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

  List<String> names() {
    List<String> names = new ArrayList<>(size);
    for (int offset = PREFIX; names.size() < size; offset += intAt(offset - 2) + PREFIX) {
      names.add(new String(stored, offset, intAt(offset - 2)));
    }
    return names;
  }
}
