package io.ewsa.adaptive.de;

import io.ewsa.engine.Context;
import io.ewsa.engine.Point;
import io.ewsa.kernel.Metric;
import java.util.Arrays;
import java.util.List;

/**
 * The look of eWSA (Fong, Deb, Hanne and Li, 2016): each wolf finds the best of the better wolves
 * within its visual range. The paper's range is fixed. Here it shrinks with the pack, as a quantile
 * of the distances between its wolves, and a wolf sees only its own pack.
 */
final class VisualRange {
  /** The share of pairs in range. At d = 10, 0.1 and 0.7 measure alike. */
  private static final double VISIBLE_SHARE = 0.3;

  /** One wolf from each sixth of the ranks: 15 distances, fewer than a pack has wolves. */
  private static final int SAMPLE = 6;

  /** Samples share a distance matrix, to save calls of the device. It grows as their square. */
  private static final int PACKS_A_MATRIX = 16;

  private VisualRange() {}

  /** Returns for each pack and wolf the position of its peer, or -1. Incomplete packs get none. */
  static int[][] look(Context context, List<Pack> packs) {
    List<Point[]> looking = packs.stream().filter(Pack::isComplete).map(Pack::wolves).toList();
    int[] seen = looking.isEmpty() ? new int[0] : see(context, looking);
    int[][] peers = new int[packs.size()][];
    for (int p = 0, start = 0; p < peers.length; start += peers[p++].length) {
      peers[p] = new int[packs.get(p).isComplete() ? packs.get(p).wolves().length : 0];
      for (int i = 0; i < peers[p].length; i++) {
        peers[p][i] = seen[start + i] < 0 ? -1 : seen[start + i] - start;
      }
    }
    return peers;
  }

  /** Looks for all the packs in one call, and returns positions among all their wolves. */
  private static int[] see(Context context, List<Point[]> packs) {
    int total = packs.stream().mapToInt(pack -> pack.length).sum();
    Point[] wolves = new Point[total];
    int[] from = new int[total];
    int[] to = new int[total];
    double[] limit = new double[total];
    Arrays.setAll(to, i -> i);
    int start = 0;
    for (int first = 0; first < packs.size(); first += PACKS_A_MATRIX) {
      List<Point[]> group = packs.subList(first, Math.min(packs.size(), first + PACKS_A_MATRIX));
      double[] ranges = ranges(context, group);
      for (int p = 0; p < ranges.length; p++) {
        int size = group.get(p).length;
        System.arraycopy(group.get(p), 0, wolves, start, size);
        Arrays.fill(from, start, start + size, start);
        Arrays.fill(limit, start, start + size, Metric.EUCLIDEAN.powerSum(ranges[p]));
        start += size;
      }
    }
    return context.rows().look(wolves, from, to, limit, Metric.EUCLIDEAN);
  }

  private static double[] ranges(Context context, List<Point[]> packs) {
    Point[] sample = new Point[packs.size() * SAMPLE];
    for (int i = 0; i < sample.length; i++) {
      Point[] wolves = packs.get(i / SAMPLE);
      int rank = (int) ((i % SAMPLE + context.random().uniform()) * wolves.length / SAMPLE);
      sample[i] = wolves[Math.min(rank, wolves.length - 1)];
    }
    double[] matrix = context.rows().distances(sample, Metric.EUCLIDEAN);
    double[] own = new double[Metric.matrixRow(SAMPLE)];
    double[] ranges = new double[packs.size()];
    for (int p = 0; p < ranges.length; p++) {
      for (int i = 1; i < SAMPLE; i++) {
        System.arraycopy(
            matrix, Metric.matrixRow(p * SAMPLE + i) + p * SAMPLE, own, Metric.matrixRow(i), i);
      }
      Arrays.sort(own);
      ranges[p] = own[(int) (VISIBLE_SHARE * own.length)];
    }
    return ranges;
  }
}
