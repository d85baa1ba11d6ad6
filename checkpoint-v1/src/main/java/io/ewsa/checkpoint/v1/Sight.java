package io.ewsa.checkpoint.v1;

import io.ewsa.kernel.Lookout;
import io.ewsa.kernel.Metric;
import java.util.Arrays;
import java.util.List;

/** Finds each wolf's best visible peer in its pack. A pack sees as far as 30 % of its pairs lie. */
final class Sight {
  private static final int SAMPLE = 6;
  private static final double VISIBLE_SHARE = 0.3;

  /** Packs whose samples share one distance matrix. */
  private static final int PACKS_A_MATRIX = 16;

  private Sight() {}

  /** Returns for each pack and wolf the position of its peer, or -1. Packs must have wolves. */
  static int[][] look(Hunt hunt, List<Pack> packs) {
    int[][] peers = new int[packs.size()][];
    for (int first = 0; first < packs.size(); first += PACKS_A_MATRIX) {
      hunt.pulse();
      List<Pack> some = packs.subList(first, Math.min(packs.size(), first + PACKS_A_MATRIX));
      System.arraycopy(look(hunt, some, ranges(hunt, some)), 0, peers, first, some.size());
    }
    return peers;
  }

  private static int[][] look(Hunt hunt, List<Pack> packs, double[] ranges) {
    int total = packs.stream().mapToInt(pack -> pack.wolves().length).sum();
    Lookout lookout =
        new Lookout(new int[total], new int[total], new int[total], new double[total]);
    int entry = 0;
    for (int p = 0; p < packs.size(); p++) {
      int start = entry;
      for (Place wolf : packs.get(p).wolves()) {
        lookout.rows()[entry] = wolf.row();
        lookout.from()[entry] = start;
        lookout.to()[entry] = entry;
        lookout.limit()[entry++] = Metric.EUCLIDEAN.powerSum(ranges[p]);
      }
    }
    int[] seen = hunt.swarm().look(lookout, Metric.EUCLIDEAN);
    int[][] peers = new int[packs.size()][];
    for (int p = 0, start = 0; p < packs.size(); start += peers[p++].length) {
      int offset = start;
      peers[p] = new int[packs.get(p).wolves().length];
      Arrays.setAll(peers[p], i -> seen[offset + i] < 0 ? -1 : seen[offset + i] - offset);
    }
    return peers;
  }

  private static double[] ranges(Hunt hunt, List<Pack> packs) {
    double[] ranges = new double[packs.size()];
    int[] rows = new int[packs.size() * SAMPLE];
    for (int i = 0; i < rows.length; i++) {
      Place[] wolves = packs.get(i / SAMPLE).wolves();
      rows[i] = wolves[(int) ((i % SAMPLE + hunt.dice().uniform()) * wolves.length / SAMPLE)].row();
    }
    double[] matrix = new double[Metric.matrixRow(rows.length)];
    hunt.swarm().distances(rows, Metric.EUCLIDEAN, matrix);
    double[] own = new double[Metric.matrixRow(SAMPLE)];
    for (int p = 0; p < packs.size(); p++) {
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
