package io.ewsa.opencl;

import io.ewsa.kernel.Move;
import io.ewsa.kernel.Screen;
import io.ewsa.kernel.Swarm;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Draws, fingerprints and evaluates a batch with one write and one read.
 *
 * <p>The host goes on to read a point that is its best so far. So the read also brings the batch's
 * <em>extremes</em>, the points with the least and the greatest first output, which are kept while
 * their rows are sure to be unchanged.
 */
final class Attempts {
  /** Longer extremes come only with a batch whose moves are about as many bytes. */
  private static final int SHORT_ROW = 512;

  private static final int COORDINATES_A_MOVE = 4;

  /** Those of a batch and all its redraws. */
  private static final int MOST_EXTREMES = 12;

  private final Session session;
  private final DeviceRows rows;
  private final RowKernels rowKernels;
  private final FormulaKernels formulaKernels;

  /** The outputs, each extreme's row number and coordinates, and the fingerprints' parts. */
  private final Buffer report;

  private final Map<Integer, double[]> extremes = new LinkedHashMap<>();
  private long launchesAtExtremes;

  Attempts(Session session, DeviceRows rows, RowKernels rowKernels, FormulaKernels formulaKernels) {
    this.session = session;
    this.rows = rows;
    this.rowKernels = rowKernels;
    this.formulaKernels = formulaKernels;
    this.report = new Buffer(session);
  }

  /** Tells whether a batch fits one launch of each kernel, and one copy. */
  boolean takes(int count) {
    return count > 0
        && count <= rowKernels.mostMoves()
        && count <= formulaKernels.mostPoints()
        && layout(count).end * Long.BYTES <= Copier.MOST_BYTES;
  }

  /** Where the report's parts start, in words. */
  private record Layout(long extremes, long fingerprints, long end) {}

  private Layout layout(int count) {
    long first = words((long) count * formulaKernels.outputs());
    long fingerprints = first + extremesOf(count) * extremeWords();
    return new Layout(first, fingerprints, fingerprints + (long) count * rowKernels.segments());
  }

  private int extremesOf(int count) {
    return rows.dimensions <= Math.max(SHORT_ROW, COORDINATES_A_MOVE * count) ? 2 : 0;
  }

  private long extremeWords() {
    return 1 + words(rows.dimensions);
  }

  private long words(long reals) {
    return (reals * session.variant.realBytes() + Long.BYTES - 1) / Long.BYTES;
  }

  /** See {@link Swarm#attempt}. Refused points are evaluated too, which costs less than a wait. */
  Swarm.Drawn attempt(
      List<? extends Move> moves, @Nullable LongPredicate refused, double[] outputs) {
    int count = moves.size();
    Layout layout = layout(count);
    forgetOverwritten(moves);
    report.reserve(layout.end * Long.BYTES);
    rowKernels.launch(moves, refused != null, report, (int) layout.fingerprints);
    formulaKernels.launch(0, count, report);
    if (extremesOf(count) > 0) {
      rowKernels.launchExtremes(
          report, count, formulaKernels.outputs(), (int) layout.extremes, (int) extremeWords());
    }
    Swarm.Drawn drawn = new Swarm.Drawn(new long[count], new boolean[count]);
    report.read(
        (refused == null ? layout.fingerprints : layout.end) * Long.BYTES,
        (bytes, offset) -> {
          session.variant.getReals(bytes, 0, outputs, 0, count * formulaKernels.outputs());
          if (refused != null) {
            rowKernels.addFingerprints(bytes, (int) layout.fingerprints, drawn.cells(), 0, count);
          }
          for (int i = 0; i < extremesOf(count); i++) {
            keepExtreme(bytes, (int) (layout.extremes + i * extremeWords()) * Long.BYTES);
          }
        });
    launchesAtExtremes = session.launches();
    if (refused != null) {
      Screen.apply(refused, drawn.cells(), 0, count, drawn.refused());
    }
    return drawn;
  }

  private void forgetOverwritten(List<? extends Move> moves) {
    if (launchesAtExtremes != session.launches()) {
      extremes.clear();
    }
    BitSet targets = new BitSet();
    moves.forEach(move -> targets.set(move.target()));
    extremes.keySet().removeIf(targets::get);
  }

  private void keepExtreme(ByteBuffer bytes, int at) {
    double[] point = new double[rows.dimensions];
    session.variant.getReals(bytes, at + Long.BYTES, point, 0, point.length);
    extremes.put((int) bytes.getLong(at), point);
    if (extremes.size() > MOST_EXTREMES) {
      extremes.remove(extremes.keySet().iterator().next());
    }
  }

  /** Returns a copy of a row, or null unless it is at hand. */
  double @Nullable [] extreme(int row) {
    double[] point = launchesAtExtremes == session.launches() ? extremes.get(row) : null;
    return point == null ? null : point.clone();
  }
}
