package io.ewsa.opencl;

import io.ewsa.kernel.Lookout;
import io.ewsa.kernel.Metric;
import java.util.Arrays;
import org.jocl.cl_program;
import org.jspecify.annotations.Nullable;

/** The host's side of the distance kernels, for one kind of metric. */
final class PairKernels {
  static final int GLANCE = 16;

  private static final int LARGEST_TILE = 16;
  private static final int MOST_PAIRS_A_LAUNCH = 1 << 22;

  private final Session session;
  private final Variant variant;
  private final DeviceRows rows;
  private final Buffer results;
  private final Buffer glances;
  private final Kernel distances;
  private final Kernel look;
  private final @Nullable Kernel packGlances;

  /** The side of a square of pairs: a work-group's in the GPU shape, a work-item's otherwise. */
  private final int tile;

  private final double pairCost;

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
    tile = variant.gpuShape() ? side : variant.width();
    pairCost = rows.dimensions * (kind == Metric.Kind.GENERAL ? 120.0 : 3.0);
    results = new Buffer(session);
    glances = new Buffer(session);
  }

  void distances(int[] batch, double order, double[] matrix) {
    rows.words.write(DeviceRows.wordsOf(batch, 0));
    int slice =
        slice(
            batch.length,
            Math.min(MOST_PAIRS_A_LAUNCH, Session.MOST_INSTRUCTIONS_A_LAUNCH / pairCost));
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

  int[] look(Lookout lookout, double order) {
    int count = lookout.rows().length;
    int[] peers = new int[count];
    Arrays.fill(peers, Integer.MAX_VALUE);
    results.write(peers);
    rows.words.write(encode(lookout));
    if (packGlances != null) {
      glances.reserveReals((long) tiles(count) * tile * GLANCE);
      packGlances
          .with(rows.points, rows.box, rows.words, glances, count, rows.dimensions, rows.stride)
          .launch(tiles(count));
    }
    int widest = widestView(lookout);
    int slice = slice(widest, Session.MOST_INSTRUCTIONS_A_LAUNCH / pairCost);
    for (int start = 0; start < count; start += slice) {
      if (start > 0) {
        session.awaitKernels();
        lookout.checkStop().run();
      }
      int entries = Math.min(slice, count - start);
      if (variant.gpuShape()) {
        look.with(
                rows.points,
                rows.box,
                rows.words,
                results,
                start,
                count,
                rows.dimensions,
                rows.stride,
                order)
            .launchGrid(tiles(widest), tiles(entries), tile);
      } else {
        look.with(
                rows.points,
                rows.box,
                rows.words,
                results,
                start,
                count,
                rows.dimensions,
                rows.stride,
                order,
                glances)
            .launch(entries);
      }
    }
    results.read(peers);
    for (int i = 0; i < count; i++) {
      peers[i] = peers[i] == Integer.MAX_VALUE ? -1 : peers[i];
    }
    return peers;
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

  /** Returns the most entries that the wolves of one tile consider between them. */
  private int widestView(Lookout lookout) {
    int widest = 0;
    for (int start = 0; start < lookout.rows().length; start += tile) {
      int from = Integer.MAX_VALUE;
      int to = 0;
      for (int i = start; i < Math.min(start + tile, lookout.rows().length); i++) {
        from = Math.min(from, lookout.from()[i]);
        to = Math.max(to, lookout.to()[i]);
      }
      widest = Math.max(widest, to - from);
    }
    return widest;
  }

  /** Returns how many entries, in whole tiles, have about the given number of pairs. */
  private int slice(int pairsEach, double pairs) {
    return tile * (int) Math.max(1, Math.min(1 << 15, pairs / Math.max(1, pairsEach) / tile));
  }

  private int tiles(int entries) {
    return (entries + tile - 1) / tile;
  }
}
