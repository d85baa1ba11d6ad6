package io.ewsa.opencl;

import io.ewsa.kernel.Lookout;
import io.ewsa.kernel.Metric;
import java.util.ArrayList;
import java.util.List;

/** Cuts work on pairs into launches that end long before a display driver would kill them. */
final class PairBudget {
  /**
   * What a slab costs a work-item beside its sums: two loads, three barriers, and finding its view.
   * With 16 Euclidean terms, a slab compiles to 265 instructions for gfx906.
   */
  private static final double SLAB_OVERHEAD = 220;

  /** The CPU shape adds so many coordinates between tests. */
  private static final int STRETCH = 4;

  /** Some GPUs take no more than 65,535 work-groups down a grid. */
  private static final int MOST_TILES_DOWN = 1 << 15;

  /**
   * Some entries, and a part of their views.
   *
   * @param skipped how many tiles of each view come before the part
   * @param across how many tiles the part has
   */
  record Launch(int start, int entries, int skipped, int across) {}

  private final boolean gpuShape;
  private final int tile;
  private final double pairCost;

  PairBudget(boolean gpuShape, int tile, int dimensions, Metric.Kind kind) {
    this.gpuShape = gpuShape;
    this.tile = tile;
    double term = kind == Metric.Kind.GENERAL ? 120 : 3;
    // The zeros that pad the last slab or stretch cost as much as coordinates.
    int step = gpuShape ? tile : STRETCH;
    int steps = (dimensions + step - 1) / step;
    this.pairCost = steps * (step * term + (gpuShape ? SLAB_OVERHEAD : STRETCH));
  }

  double mostPairs() {
    return Session.MOST_INSTRUCTIONS_A_LAUNCH / pairCost;
  }

  /** Returns how many launches may pass between checks for a stop. A CPU is slower at each. */
  int launchesAWait() {
    return gpuShape ? 2 : 1;
  }

  /** In the CPU shape a work-item takes a whole view, so no launch skips any of it. */
  List<Launch> cut(Lookout lookout) {
    int count = lookout.rows().length;
    int mostTiles = (int) Math.max(1, mostPairs() / (tile * tile));
    List<Launch> launches = new ArrayList<>();
    for (int start = 0; start < count; ) {
      int across = tilesAcross(lookout, start);
      int down = 1;
      for (; start + down * tile < count && down < MOST_TILES_DOWN; down++) {
        int wider = Math.max(across, tilesAcross(lookout, start + down * tile));
        if (wider * (down + 1L) > mostTiles) {
          break;
        }
        across = wider;
      }
      int entries = Math.min(down * tile, count - start);
      int part = gpuShape ? mostTiles : across;
      for (int skipped = 0; skipped < across; skipped += part) {
        launches.add(new Launch(start, entries, skipped, Math.min(part, across - skipped)));
      }
      start += entries;
    }
    return launches;
  }

  /** Returns how many tiles, at least one, cover the views of a tile's entries. */
  private int tilesAcross(Lookout lookout, int start) {
    int from = Integer.MAX_VALUE;
    int to = 0;
    for (int i = start; i < Math.min(start + tile, lookout.rows().length); i++) {
      from = Math.min(from, lookout.from()[i]);
      to = Math.max(to, lookout.to()[i]);
    }
    return Math.max(1, (to - from + tile - 1) / tile);
  }
}
