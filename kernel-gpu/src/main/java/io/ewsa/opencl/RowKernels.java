package io.ewsa.opencl;

import io.ewsa.kernel.Cells;
import io.ewsa.kernel.Move;
import io.ewsa.kernel.Swarm;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.jocl.cl_program;

/** The host's side of {@code moves.cl} and {@code rows.cl}. */
final class RowKernels {
  private static final int LARGEST_GROUP = 128;
  private static final int COORDINATES_A_WORK_ITEM = 8;
  private static final int MOST_SEGMENTS = 64;
  private static final int MOST_STAGED = 1 << 21;

  private final Variant variant;
  private final DeviceRows rows;
  private final Buffer multipliers;
  private final Buffer squares;
  private final Buffer fingerprints;
  private final Buffer staging;
  private final Kernel drawDirections;
  private final Kernel draw;
  private final Kernel copyRows;
  private final Kernel moments;
  private final Kernel extremes;
  private final int group;
  private final int team;
  private final int segments;

  RowKernels(Session session, DeviceRows rows) {
    this.variant = session.variant;
    this.rows = rows;
    int size =
        variant.gpuShape()
            ? Integer.highestOneBit(Math.min(LARGEST_GROUP, session.device.largestGroup))
            : 1;
    cl_program program;
    Kernel first;
    Kernel second;
    Kernel third;
    do {
      program = session.build(Sources.moves(variant, size));
      first = new Kernel(session, program, "draw_directions");
      second = new Kernel(session, program, "draw");
      third = new Kernel(session, program, "extremes");
    } while (Math.min(Math.min(first.largestGroup(), second.largestGroup()), third.largestGroup())
            < size
        && (size /= 2) > 0);
    drawDirections = first;
    draw = second;
    extremes = third;
    copyRows = new Kernel(session, program, "copy_rows");
    moments = new Kernel(session, program, "moments");
    group = size;
    team = Math.min(group, Integer.highestOneBit(rows.stride));
    segments =
        variant.gpuShape()
            ? Math.max(1, Math.min(MOST_SEGMENTS, rows.stride / (team * COORDINATES_A_WORK_ITEM)))
            : 1;
    multipliers =
        new Buffer(session).write(Arrays.copyOf(Cells.multipliers(rows.dimensions), rows.stride));
    squares = new Buffer(session);
    fingerprints = new Buffer(session);
    staging = new Buffer(session);
  }

  /** Returns how many parts a fingerprint comes in. */
  int segments() {
    return segments;
  }

  /** Returns the most moves that one {@link #launch} takes. Their fingerprints are one copy. */
  int mostMoves() {
    double affordable = Session.MOST_INSTRUCTIONS_A_LAUNCH / (50.0 * rows.stride);
    int copied = Copier.MOST_BYTES / Long.BYTES / segments;
    return (int) Math.max(1, Math.min(Math.min(1 << 20, copied), affordable));
  }

  /** Returns the fingerprints if they are wanted, and otherwise no numbers. */
  long[] draw(List<? extends Move> moves, boolean wantsFingerprints) {
    long[] result = new long[wantsFingerprints ? moves.size() : 0];
    for (int start = 0; start < moves.size(); start += mostMoves()) {
      int first = start;
      int count = Math.min(mostMoves(), moves.size() - start);
      long bytes = (long) count * segments * Long.BYTES;
      launch(
          moves.subList(start, start + count), wantsFingerprints, fingerprints.reserve(bytes), 0);
      if (wantsFingerprints) {
        fingerprints.read(
            bytes, (parts, offset) -> addFingerprints(parts, 0, result, first, count));
      }
    }
    return result;
  }

  /** Adds up the parts of {@code count} fingerprints, which start at word {@code from}. */
  void addFingerprints(ByteBuffer parts, int from, long[] sums, int at, int count) {
    for (int i = 0; i < count; i++) {
      for (int segment = 0; segment < segments; segment++) {
        sums[at + i] += parts.getLong((from + i * segments + segment) * Long.BYTES);
      }
    }
  }

  /**
   * Draws the moves, and leaves their targets as the first of the batch's words.
   *
   * @param report takes the fingerprints' parts, from word {@code at} on
   */
  void launch(List<? extends Move> moves, boolean wantsFingerprints, Buffer report, int at) {
    int count = moves.size();
    long units = (long) count * segments;
    MoveWords encoded = MoveWords.of(moves, variant);
    rows.words.write(encoded.words());
    squares.reserve(units * Long.BYTES);
    if (segments > 1 && encoded.hasSteps()) {
      drawDirections
          .with(
              rows.points,
              rows.words,
              squares,
              count,
              encoded.width(),
              rows.dimensions,
              rows.stride,
              team,
              segments)
          .launch(units * team, group);
    }
    draw.with(
            rows.points,
            rows.box,
            multipliers,
            rows.words,
            squares,
            report,
            at,
            count,
            encoded.width(),
            rows.dimensions,
            rows.stride,
            team,
            segments,
            wantsFingerprints ? 1 : 0)
        .launch(units * team, group);
  }

  /** Adds two extremes of {@code size} words to a report of outputs, from word {@code at} on. */
  void launchExtremes(Buffer report, int count, int outputs, int at, int size) {
    extremes
        .with(
            rows.points, rows.words, report, count, outputs, at, size, rows.dimensions, rows.stride)
        .launch(2L * group, group);
  }

  double[][] read(int[] batch) {
    double[][] points = new double[batch.length][];
    for (int start = 0; start < batch.length; start += stagedRows()) {
      int count = Math.min(stagedRows(), batch.length - start);
      double[] staged = new double[count * rows.stride];
      staging.reserveReals(staged.length);
      copy(batch, start, count, false);
      staging.readReals(staged, 0, staged.length);
      for (int i = 0; i < count; i++) {
        points[start + i] =
            Arrays.copyOfRange(staged, i * rows.stride, i * rows.stride + rows.dimensions);
      }
    }
    return points;
  }

  void write(int[] batch, double[][] points) {
    for (int start = 0; start < batch.length; start += stagedRows()) {
      int count = Math.min(stagedRows(), batch.length - start);
      double[] staged = new double[count * rows.stride];
      for (int i = 0; i < count; i++) {
        System.arraycopy(points[start + i], 0, staged, i * rows.stride, rows.dimensions);
      }
      staging.writeReals(staged);
      copy(batch, start, count, true);
    }
  }

  private int stagedRows() {
    return Math.max(1, MOST_STAGED / rows.stride);
  }

  private void copy(int[] batch, int start, int count, boolean intoPoints) {
    rows.words.write(DeviceRows.wordsOf(Arrays.copyOfRange(batch, start, start + count), 0));
    copyRows
        .with(rows.points, rows.words, staging, count, rows.stride, intoPoints ? 1 : 0)
        .launch((long) count * rows.stride / variant.width());
  }

  Swarm.Moments moments(int[] batch, double[] weights, int centre) {
    long[] words = DeviceRows.wordsOf(batch, batch.length);
    for (int i = 0; i < batch.length; i++) {
      words[batch.length + i] = variant.word(weights[i]);
    }
    double[] sums = new double[2 * rows.stride];
    moments
        .with(
            rows.points,
            rows.words.write(words),
            staging.reserveReals(sums.length),
            batch.length,
            rows.stride,
            centre)
        .launch(rows.stride / variant.width());
    staging.readReals(sums, 0, sums.length);
    return new Swarm.Moments(
        Arrays.copyOf(sums, rows.dimensions),
        Arrays.copyOfRange(sums, rows.stride, rows.stride + rows.dimensions));
  }
}
