package io.ewsa.problem;

import java.util.Arrays;

/** Sorts scores without boxing their positions. */
public final class Ranking {
  private Ranking() {}

  /** Returns the positions of the scores, best first. Equals keep their order. */
  public static int[] of(Score[] scores) {
    int[] order = new int[scores.length];
    Arrays.setAll(order, i -> i);
    int[] spare = new int[scores.length];
    for (int run = 1; run < scores.length; run *= 2) {
      for (int start = 0; start < scores.length; start += 2 * run) {
        merge(
            scores,
            order,
            spare,
            start,
            Math.min(start + run, scores.length),
            Math.min(start + 2 * run, scores.length));
      }
      int[] merged = spare;
      spare = order;
      order = merged;
    }
    return order;
  }

  private static void merge(
      Score[] scores, int[] from, int[] into, int start, int middle, int end) {
    int left = start;
    int right = middle;
    for (int at = start; at < end; at++) {
      boolean takeRight =
          left == middle || (right < end && scores[from[right]].beats(scores[from[left]]));
      into[at] = takeRight ? from[right++] : from[left++];
    }
  }
}
