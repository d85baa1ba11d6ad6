package io.ewsa.checkpoint.v1;

import java.util.Arrays;

/** Hands out the back end's rows, and counts who holds each. The last freed is the first reused. */
final class RowPool {
  private final int[] holders;
  private final int[] freed;
  private int freedCount;
  private int neverUsed;

  RowPool(int rows) {
    holders = new int[rows];
    freed = new int[rows];
  }

  /** Returns a row that the caller now holds. */
  int take() {
    return freedCount > 0 ? hold(freed[--freedCount]) : takeRun(1);
  }

  /** Returns the first of some consecutive rows that have never been used. */
  int takeRun(int count) {
    State.require(neverUsed + count <= holders.length, "it holds too many points");
    for (int i = 0; i < count; i++) {
      hold(neverUsed++);
    }
    return neverUsed - count;
  }

  /** Adds a holder of a place. */
  Place share(Place place) {
    hold(place.row());
    return place;
  }

  void release(Place place) {
    release(place.row());
  }

  void release(int row) {
    State.require(holders[row] > 0, "it gives up a point that it does not hold");
    if (--holders[row] == 0) {
      freed[freedCount++] = row;
    }
  }

  private int hold(int row) {
    holders[row]++;
    return row;
  }

  void restore(State state) {
    int[] used = state.integers("holders");
    int[] free = state.integers("freed");
    neverUsed = used.length;
    freedCount = free.length;
    System.arraycopy(used, 0, holders, 0, neverUsed);
    Arrays.fill(holders, neverUsed, holders.length, 0);
    System.arraycopy(free, 0, freed, 0, freedCount);
  }
}
