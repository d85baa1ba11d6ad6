package io.ewsa.cli.data;

import java.util.Arrays;

/** Where the kept rows are in the file, stored as runs of consecutive rows. */
final class FileRows {
  private int[] starts = new int[4];
  private int[] numbers = new int[4];
  private int runs;
  private int size;
  private long next;

  void add(long number) {
    if (number != next) {
      if (runs == starts.length) {
        starts = Arrays.copyOf(starts, 2 * runs);
        numbers = Arrays.copyOf(numbers, 2 * runs);
      }
      starts[runs] = size;
      numbers[runs++] = (int) number;
    }
    next = number + 1;
    size++;
  }

  int size() {
    return size;
  }

  int get(int row) {
    int found = Arrays.binarySearch(starts, 0, runs, row);
    int run = found >= 0 ? found : -found - 2;
    return numbers[run] + row - starts[run];
  }
}
