package io.ewsa.checkpoint.v1;

import java.util.Arrays;

/** Sorts places without boxing their positions. */
final class Ranking {
  private Ranking() {}

  /** Returns the positions of the places, best first. Equals keep their order. */
  static int[] of(Place[] places) {
    int[] order = new int[places.length];
    Arrays.setAll(order, i -> i);
    int[] spare = new int[places.length];
    for (int run = 1; run < places.length; run *= 2) {
      for (int start = 0; start < places.length; start += 2 * run) {
        merge(
            places,
            order,
            spare,
            start,
            Math.min(start + run, places.length),
            Math.min(start + 2 * run, places.length));
      }
      int[] merged = spare;
      spare = order;
      order = merged;
    }
    return order;
  }

  private static void merge(
      Place[] places, int[] from, int[] into, int start, int middle, int end) {
    int left = start;
    int right = middle;
    for (int at = start; at < end; at++) {
      boolean takeRight =
          left == middle || (right < end && places[from[right]].beats(places[from[left]]));
      into[at] = takeRight ? from[right++] : from[left++];
    }
  }
}
