package io.ewsa.opencl;

import io.ewsa.kernel.Lookout;
import io.ewsa.kernel.Metric;
import io.ewsa.kernel.Sieve;
import java.util.Arrays;
import java.util.Objects;
import org.jocl.cl_program;
import org.jspecify.annotations.Nullable;

/** The host's side of the distance kernels, for one kind of metric. */
final class PairKernels {
  /** The CPU shape packs so many coordinates, and sifts them. */
  private static final int GLANCE = Sieve.DEPTH;

  private static final int LARGEST_TILE = 16;
  private static final int MOST_PAIRS_A_LAUNCH = 1 << 22;

  private final Session session;
  private final Variant variant;
  private final DeviceRows rows;
  private final Buffer results;
  private final Buffer glances;
  private final Buffer sieve;
  private final Buffer bins;
  private final Kernel distances;
  private final Kernel look;
  private final @Nullable Kernel packGlances;
  private final @Nullable Kernel buildSieve;

  /** The side of a square of pairs: a work-group's in the GPU shape, a work-item's otherwise. */
  private final int tile;

  private final PairBudget budget;

  PairKernels(Session session, DeviceRows rows, Metric.Kind kind) {
    this.session = session;
    this.variant = session.variant;
    this.rows = rows;
    int side = LARGEST_TILE;
    while (side * side > session.device.largestGroup || side > session.device.largestSide) {
      side /= 2;
    }
    cl_program program;
    Kernel first;
    Kernel second;
    do {
      program = session.build(Sources.pairs(variant, kind, side));
      first = new Kernel(session, program, "distances");
      second = new Kernel(session, program, "look");
    } while (variant.gpuShape()
        && Math.min(first.largestGroup(), second.largestGroup()) < side * side
        && (side /= 2) > 0);
    distances = first;
    look = second;
    packGlances = variant.gpuShape() ? null : new Kernel(session, program, "pack_glances");
    buildSieve = variant.gpuShape() ? null : new Kernel(session, program, "build_sieve");
    tile = variant.gpuShape() ? side : variant.width();
    budget = new PairBudget(variant.gpuShape(), tile, rows.dimensions, kind);
    results = new Buffer(session);
    glances = new Buffer(session);
    sieve = new Buffer(session);
    bins = new Buffer(session);
  }

  /** Returns the defines that the kernels share with this class. */
  static String constants(Variant variant) {
    return Sources.define("GLANCE", GLANCE)
        + Sources.define("BINS", Sieve.BINS)
        + Sources.define("SPREAD", Sieve.SPREAD)
        + Sources.define("FURTHEST_BIN", Sieve.furthestBin(variant.single()));
  }

  void distances(int[] batch, double order, double[] matrix) {
    rows.words.write(DeviceRows.wordsOf(batch, 0));
    double affordable = Math.min(MOST_PAIRS_A_LAUNCH, budget.mostPairs());
    int slice = tile * (int) Math.max(1, affordable / Math.max(1, batch.length) / tile);
    for (int start = 0; start < batch.length; start += slice) {
      int end = Math.min(batch.length, start + slice);
      int pairs = Metric.matrixRow(end) - Metric.matrixRow(start);
      distances
          .with(
              rows.points,
              rows.box,
              rows.words,
              results.reserveReals(pairs),
              start,
              end,
              rows.dimensions,
              rows.stride,
              order)
          .launchGrid(tiles(end), tiles(end - start), variant.gpuShape() ? tile : 1);
      results.readReals(matrix, Metric.matrixRow(start), pairs);
    }
  }

  int[] look(Lookout lookout, Metric metric) {
    int count = lookout.rows().length;
    int[] peers = new int[count];
    rows.words.write(encode(lookout));
    results.reserve((long) count * Integer.BYTES);
    int sifted = 0;
    if (variant.gpuShape()) {
      Arrays.fill(peers, Integer.MAX_VALUE);
      results.write(peers);
    } else {
      sifted = index(lookout, metric);
    }
    int launched = 0;
    for (PairBudget.Launch launch : budget.cut(lookout)) {
      if (launched > 0 && launched % budget.launchesAWait() == 0) {
        session.awaitKernels();
        lookout.checkStop().run();
      }
      launchLook(launch, count, metric.order(), sifted);
      launched++;
    }
    results.read(peers);
    for (int i = 0; i < count; i++) {
      peers[i] = peers[i] == Integer.MAX_VALUE ? -1 : peers[i];
    }
    return peers;
  }

  /** Packs the glances, and returns how many of their coordinates it has put in the sieve. */
  private int index(Lookout lookout, Metric metric) {
    int count = lookout.rows().length;
    glances.reserveReals((long) tiles(count) * tile * GLANCE);
    Objects.requireNonNull(packGlances)
        .with(rows.points, rows.box, rows.words, glances, count, rows.dimensions, rows.stride)
        .launch(tiles(count));
    if (!Sieve.repays(lookout)) {
      return 0;
    }
    int sifted = Math.min(GLANCE, rows.dimensions);
    sieve.reserve((long) sifted * Sieve.BINS * Sieve.binWords(count) * Long.BYTES);
    bins.reserve((long) count * GLANCE);
    Objects.requireNonNull(buildSieve)
        .with(
            glances, sieve, bins, count, Sieve.binWords(count), Sieve.binsPerUnit(lookout, metric))
        .launch((long) sifted * Sieve.binWords(count));
    return sifted;
  }

  private void launchLook(PairBudget.Launch launch, int count, double order, int sifted) {
    if (variant.gpuShape()) {
      look.with(
              rows.points,
              rows.box,
              rows.words,
              results,
              launch.start(),
              launch.skipped(),
              count,
              rows.dimensions,
              rows.stride,
              order)
          .launchGrid(launch.across(), tiles(launch.entries()), tile);
    } else {
      look.with(
              rows.points,
              rows.box,
              rows.words,
              results,
              launch.start(),
              count,
              rows.dimensions,
              rows.stride,
              order,
              glances,
              sieve,
              bins,
              sifted,
              Sieve.binWords(count))
          .launch(launch.entries());
    }
  }

  private long[] encode(Lookout lookout) {
    int count = lookout.rows().length;
    long[] words = DeviceRows.wordsOf(lookout.rows(), 3 * count);
    for (int i = 0; i < count; i++) {
      words[count + i] = lookout.from()[i];
      words[2 * count + i] = lookout.to()[i];
      words[3 * count + i] = variant.word(lookout.limit()[i]);
    }
    return words;
  }

  private int tiles(int entries) {
    return (entries + tile - 1) / tile;
  }
}
