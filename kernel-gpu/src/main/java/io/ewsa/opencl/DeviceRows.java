package io.ewsa.opencl;

import io.ewsa.kernel.SwarmSpec;
import io.ewsa.kernel.math.Box;
import java.util.Locale;

/** A swarm's points and per-coordinate constants on the device, padded to whole vectors. */
final class DeviceRows {
  private static final int ALIGNMENT = 8;

  /** Sums of two coordinates stay finite below this. */
  private static final double LARGEST_SINGLE_BOUND = 1e37;

  final int dimensions;
  final int stride;
  final Buffer points;
  final Buffer box;

  /** What the current batch sends: its rows, moves or weights. */
  final Buffer words;

  DeviceRows(Session session, SwarmSpec spec) {
    dimensions = spec.dimensions();
    stride = (dimensions + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    double needed = (double) spec.rows() * stride * session.variant.realBytes();
    double available = session.device.roomForPoints();
    if (needed > available) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "The swarm needs %,.0f MiB, past the memory limit of %,.0f MiB for one buffer on %s;"
                  + " use fewer wolves.",
              needed / 0x1p20,
              available / 0x1p20,
              session.device.name()));
    }
    points = new Buffer(session).reserve((long) needed);
    box = new Buffer(session).writeReals(constants(spec, session.variant));
    words = new Buffer(session);
  }

  /**
   * Returns row numbers as words, followed by room for {@code extra} words that the caller fills.
   */
  static long[] wordsOf(int[] rows, int extra) {
    long[] words = new long[rows.length + extra];
    for (int i = 0; i < rows.length; i++) {
      words[i] = rows[i];
    }
    return words;
  }

  /** In the order of the macros in {@code precision.cl}. */
  private double[] constants(SwarmSpec spec, Variant variant) {
    Box bounds = spec.box();
    double[] constants = new double[5 * stride];
    for (int k = 0; k < dimensions; k++) {
      double size = Math.max(Math.abs(bounds.lower()[k]), Math.abs(bounds.upper()[k]));
      if (variant.single() && size > (bounds.integer()[k] ? 0x1p24 : LARGEST_SINGLE_BOUND)) {
        throw new IllegalArgumentException(
            "A bound of "
                + size
                + " is past the limit of single precision: 1e37, or 2^24 for an integer.");
      }
      constants[k] = bounds.lower()[k];
      constants[stride + k] = bounds.upper()[k];
      constants[2 * stride + k] = bounds.rounder(k);
      constants[3 * stride + k] = spec.cellsPerUnit()[k];
      constants[4 * stride + k] = spec.distanceScale()[k];
    }
    return constants;
  }
}
