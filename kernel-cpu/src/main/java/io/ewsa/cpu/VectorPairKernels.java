package io.ewsa.cpu;

import static io.ewsa.cpu.PairTile.BAND;
import static io.ewsa.cpu.PairTile.WIDTH;

import io.ewsa.kernel.Lookout;
import io.ewsa.kernel.Metric;
import io.ewsa.kernel.Sieve;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Packs the wolves into panels, and walks the {@link PairTile}s between them. */
final class VectorPairKernels implements PairKernels {
  /** Two panels this deep fit the first-level cache. */
  private static final int CACHED_DEPTH = 128;

  /** Wolves that are far apart show it in this many coordinates, and the rest is never packed. */
  private static final int GLANCE_DEPTH = 16;

  private static final int FIRST_STRETCH = 4;
  private static final int NOBODY = -1;
  private static final int UNDECIDED = -2;

  private final Rows rows;
  private final Workers workers;
  private final Candidates candidates;
  private final Map<Metric, PerWorker<PairTile>> tilesByMetric = new HashMap<>();
  private double[] panels = new double[0];
  private int depth;

  VectorPairKernels(Rows rows, Workers workers) {
    this.rows = rows;
    this.workers = workers;
    this.candidates = new Candidates(rows, workers, VectorBitmaps::skip);
  }

  private PerWorker<PairTile> tiles(Metric metric) {
    return tilesByMetric.computeIfAbsent(
        metric, key -> new PerWorker<>(workers, () -> new PairTile(key)));
  }

  @Override
  public void distances(int[] wolves, Metric metric, double[] matrix) {
    pack(wolves, rows.dimensions);
    PerWorker<PairTile> tiles = tiles(metric);
    workers.forEach(
        wolves.length,
        WIDTH,
        wolves.length * (double) depth / 4,
        (worker, from, to) -> {
          PairTile tile = tiles.get(worker);
          for (int i = from; i < to; i += WIDTH) {
            for (int j = 0; j <= i; j += WIDTH) {
              fill(tile, i, j);
              for (int row = i; row < Math.min(to, i + WIDTH); row++) {
                int at = Metric.matrixRow(row) + j;
                System.arraycopy(
                    tile.sums, (row - i) * WIDTH, matrix, at, Math.min(WIDTH, row - j));
              }
            }
          }
        });
  }

  private void fill(PairTile tile, int i, int j) {
    Arrays.fill(tile.sums, 0);
    for (int k = 0; k < depth; k += CACHED_DEPTH) {
      int stretch = Math.min(CACHED_DEPTH, depth - k);
      for (int row = 0; row < WIDTH; row += BAND) {
        tile.add(panels, place(i + row, k), place(j, k), stretch, row * WIDTH);
      }
    }
    tile.takeRoots();
  }

  @Override
  public int[] look(Lookout lookout, Metric metric) {
    int[] peers = new int[lookout.rows().length];
    Arrays.fill(peers, UNDECIDED);
    int glance = Math.min(GLANCE_DEPTH, rows.dimensions);
    if (Sieve.repays(lookout)) {
      sift(glance, lookout, metric, peers);
    } else {
      lookAsDeepAs(glance, lookout, metric, peers);
    }
    for (int peer : peers) {
      if (peer == UNDECIDED) {
        lookAsDeepAs(rows.dimensions, lookout, metric, peers);
        break;
      }
    }
    return peers;
  }

  /**
   * Tests each entry against only the panels that hold its candidates. An entry that the packed
   * coordinates cannot decide is left undecided.
   */
  private void sift(int coordinates, Lookout lookout, Metric metric, int[] peers) {
    candidates.build(lookout, metric, packer(lookout.rows(), coordinates));
    PerWorker<PairTile> tiles = tiles(metric);
    workers.forEach(
        peers.length,
        BAND,
        peers.length / 8.0 + 8 * depth,
        (worker, from, to) -> {
          PairTile tile = tiles.get(worker);
          Candidates.Test test =
              (i, first, bits) -> firstWithin(tile, i, first, bits, lookout.limit()[i]);
          for (int i = from; i < to; i++) {
            if (i > 0 && i % Lookout.ENTRIES_A_CHECK == 0) {
              lookout.checkStop().run();
            }
            int seen = candidates.firstSeen(i, lookout.from()[i], lookout.to()[i], test);
            peers[i] = seen < 0 || depth == rows.dimensions ? seen : UNDECIDED;
          }
        });
  }

  private int firstWithin(PairTile tile, int entry, int first, long bits, double limit) {
    for (long left = bits; left != 0; ) {
      int panel = Long.numberOfTrailingZeros(left) / WIDTH * WIDTH;
      long lanes = left & (((1L << WIDTH) - 1) << panel);
      left ^= lanes;
      tile.sumOne(panels, place(entry, 0), place(first + panel, 0), depth);
      for (; lanes != 0; lanes &= lanes - 1) {
        int bit = Long.numberOfTrailingZeros(lanes);
        if (tile.sums[bit - panel] <= limit) {
          return first + bit;
        }
      }
    }
    return NOBODY;
  }

  private void lookAsDeepAs(int coordinates, Lookout lookout, Metric metric, int[] peers) {
    pack(lookout.rows(), coordinates);
    PerWorker<PairTile> tiles = tiles(metric);
    workers.forEach(
        peers.length,
        BAND,
        2.0 * peers.length + 8 * depth,
        (worker, from, to) -> {
          for (int i = from; i < to; i += BAND) {
            if (i > 0 && i % Lookout.ENTRIES_A_CHECK < BAND) {
              lookout.checkStop().run();
            }
            lookFromBand(tiles.get(worker), i, Math.min(BAND, to - i), lookout, peers);
          }
        });
  }

  private void lookFromBand(PairTile tile, int band, int size, Lookout lookout, int[] peers) {
    int first = Integer.MAX_VALUE;
    int end = 0;
    double limit = 0;
    for (int i = band; i < band + size; i++) {
      if (peers[i] == UNDECIDED) {
        first = Math.min(first, lookout.from()[i]);
        end = Math.max(end, lookout.to()[i]);
        limit = Math.max(limit, lookout.limit()[i]);
      }
    }
    for (int panel = first - first % WIDTH; panel < end; panel += WIDTH) {
      if (admit(tile.sums, band, size, panel, lookout, peers)
          && anySurvives(tile, band, panel, limit)) {
        if (depth < rows.dimensions) {
          return;
        }
        pickFirstSeen(tile.sums, band, size, panel, lookout, peers);
      }
    }
    for (int i = band; i < band + size; i++) {
      peers[i] = peers[i] == UNDECIDED ? NOBODY : peers[i];
    }
  }

  /** Starts the sums that matter at zero, and the rest at NaN, which is within no limit. */
  private static boolean admit(
      double[] sums, int band, int size, int panel, Lookout lookout, int[] peers) {
    boolean any = false;
    for (int row = 0; row < BAND; row++) {
      boolean looking = row < size && peers[band + row] == UNDECIDED;
      int from = looking ? lookout.from()[band + row] - panel : 0;
      int to = looking ? lookout.to()[band + row] - panel : 0;
      if (from <= 0 && to >= WIDTH) {
        for (int lane = 0; lane < WIDTH; lane++) {
          sums[row * WIDTH + lane] = 0;
        }
      } else {
        for (int lane = 0; lane < WIDTH; lane++) {
          sums[row * WIDTH + lane] = lane >= from && lane < to ? 0 : Double.NaN;
        }
      }
      any |= Math.max(from, 0) < Math.min(to, WIDTH);
    }
    return any;
  }

  private boolean anySurvives(PairTile tile, int band, int panel, double limit) {
    int k = 0;
    do {
      int stretch = Math.min(Math.min(k + FIRST_STRETCH, CACHED_DEPTH), depth - k);
      tile.add(panels, place(band, k), place(panel, k), stretch, 0);
      if (!tile.anyWithin(limit)) {
        return false;
      }
      k += stretch;
    } while (k < depth);
    return true;
  }

  private static void pickFirstSeen(
      double[] sums, int band, int size, int panel, Lookout lookout, int[] peers) {
    for (int i = band; i < band + size; i++) {
      for (int lane = 0; lane < WIDTH && peers[i] == UNDECIDED; lane++) {
        if (sums[(i - band) * WIDTH + lane] <= lookout.limit()[i]) {
          peers[i] = panel + lane;
        }
      }
    }
  }

  /** Returns where coordinate {@code k} of an entry is packed. */
  private int place(int entry, int k) {
    return Rows.FIRST + (entry - entry % WIDTH) * depth + k * WIDTH + entry % WIDTH;
  }

  private void pack(int[] wolves, int coordinates) {
    workers.forEach(wolves.length, WIDTH, 4.0 * coordinates, packer(wolves, coordinates));
  }

  /** Makes room for the panels, and returns the task that fills them. */
  private Workers.Task packer(int[] wolves, int coordinates) {
    depth = coordinates;
    int size = Rows.FIRST + Math.multiplyExact(Rows.roundUp(wolves.length, WIDTH), depth);
    if (panels.length < size) {
      panels = new double[size];
    }
    return (worker, from, to) -> {
      for (int i = from; i < to; i++) {
        int source = rows.start(wolves[i]);
        int target = place(i, 0);
        for (int k = 0; k < coordinates; k++) {
          panels[target + k * WIDTH] = rows.points[source + k] * rows.distanceScale[k];
        }
      }
    };
  }
}
