package io.ewsa.groups;

import io.ewsa.problem.Require;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** Each group's rows, in their order in the data. Immutable. */
public final class Grouping {
  private static final int MOST_GROUPS = 100_000_000;

  /** Group g has the places from {@code starts[g]} to just before the next group's. */
  private final int[] starts;

  private final int[] rows;

  private Grouping(int[] starts, int[] rows) {
    this.starts = starts;
    this.rows = rows;
  }

  /** Sorts the rows by their groups' numbers, in linear time. */
  public static Grouping of(int[] groupOfRow) {
    int last = -1;
    for (int row = 0; row < groupOfRow.length; row++) {
      int group = groupOfRow[row];
      if (group < 0 || group >= MOST_GROUPS) {
        Require.between("The group of row " + (row + 1), group, 0, MOST_GROUPS - 1);
      }
      last = Math.max(last, group);
    }
    int[] starts = new int[last + 2];
    for (int group : groupOfRow) {
      starts[group + 1]++;
    }
    for (int group = 0; group <= last; group++) {
      starts[group + 1] += starts[group];
    }
    int[] next = starts.clone();
    int[] rows = new int[groupOfRow.length];
    for (int row = 0; row < rows.length; row++) {
      rows[next[groupOfRow[row]]++] = row;
    }
    return new Grouping(starts, rows);
  }

  /** Returns the same groups with only some of their rows. */
  public Grouping keeping(IntPredicate keeps) {
    int[] kept = new int[rows.length];
    int[] newStarts = new int[starts.length];
    int count = 0;
    for (int group = 0; group < size(); group++) {
      for (int at = starts[group]; at < starts[group + 1]; at++) {
        kept[count] = rows[at];
        count += keeps.test(rows[at]) ? 1 : 0;
      }
      newStarts[group + 1] = count;
    }
    return count == rows.length ? this : new Grouping(newStarts, kept);
  }

  public int size() {
    return starts.length - 1;
  }

  public int length(int group) {
    return starts[group + 1] - starts[group];
  }

  /** Returns a group's cells of a column. */
  public double[] cells(double[] column, int group) {
    double[] cells = new double[length(group)];
    copy(column, group, cells, 0);
    return cells;
  }

  void copy(double[] column, int group, double[] into, int at) {
    int first = starts[group];
    int length = length(group);
    if (length > 0 && rows[first + length - 1] - rows[first] == length - 1) {
      System.arraycopy(column, rows[first], into, at, length);
      return;
    }
    for (int i = 0; i < length; i++) {
      into[at + i] = column[rows[first + i]];
    }
  }

  boolean anyRow(int group, IntPredicate test) {
    return Arrays.stream(rows, starts[group], starts[group + 1]).anyMatch(test);
  }
}
