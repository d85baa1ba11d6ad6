package io.ewsa.placement;

import io.ewsa.kernel.Lookout;
import io.ewsa.kernel.Metric;
import io.ewsa.kernel.Move;
import io.ewsa.kernel.Swarm;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A call that a swarm has answered, with copies of its arguments, so that any thread can make it
 * again on another.
 *
 * @param digest the {@linkplain #digest(Object[]) digest} of the first answers
 * @param bytes about how much of the heap it holds
 */
record Call(Repeat repeat, int digest, long bytes) {
  private static final long BYTES_A_MOVE = 72;
  private static final long OWN_BYTES = 96;
  private static final Object[] NO_ANSWERS = {};

  interface Repeat {
    /** Makes the call, given a check that may throw to abandon it, and returns its answers. */
    Object[] on(Swarm swarm, Runnable checkStop);
  }

  /** Any NaN hashes as any other. */
  static int digest(Object[] answers) {
    return Arrays.deepHashCode(answers);
  }

  private static Call of(Repeat repeat, long bytes, Object[] first) {
    return new Call(repeat, digest(first), OWN_BYTES + bytes);
  }

  static Call attempt(
      List<? extends Move> moves,
      boolean screened,
      Swarm.Drawn drawn,
      double @Nullable [] outputs) {
    List<Move> kept = List.copyOf(moves);
    // The caller's own test reads a memory that has changed by the time of a repeat.
    long[] refusals =
        IntStream.range(0, kept.size())
            .filter(i -> drawn.refused()[i])
            .mapToLong(i -> drawn.cells()[i])
            .sorted()
            .toArray();
    LongPredicate refused = screened ? cell -> Arrays.binarySearch(refusals, cell) >= 0 : null;
    int length = outputs == null ? -1 : outputs.length;
    return of(
        (swarm, check) -> {
          double[] values = length < 0 ? null : new double[length];
          return answers(swarm.attempt(kept, refused, values), values);
        },
        BYTES_A_MOVE * kept.size(),
        answers(drawn, outputs == null ? null : outputs.clone()));
  }

  /** Clears the outputs of refused moves, which differ between back ends. */
  private static Object[] answers(Swarm.Drawn drawn, double @Nullable [] outputs) {
    int count = drawn.cells().length;
    for (int i = 0; outputs != null && i < count; i++) {
      if (drawn.refused()[i]) {
        int width = outputs.length / count;
        Arrays.fill(outputs, i * width, (i + 1) * width, 0);
      }
    }
    return new Object[] {drawn.cells(), outputs};
  }

  static Call write(int[] rows, double[][] points) {
    int[] kept = rows.clone();
    double[][] copies = Arrays.stream(points).map(double[]::clone).toArray(double[][]::new);
    return of(
        (swarm, check) -> {
          swarm.write(kept, copies);
          return NO_ANSWERS;
        },
        kept.length == 0 ? 0 : RowCopy.bytes(kept.length, points[0].length),
        NO_ANSWERS);
  }

  static Call draw(List<? extends Move> moves) {
    List<Move> kept = List.copyOf(moves);
    return of(
        (swarm, check) -> {
          swarm.draw(kept);
          return NO_ANSWERS;
        },
        BYTES_A_MOVE * kept.size(),
        NO_ANSWERS);
  }

  static Call evaluate(int[] rows, double[] outputs, int width) {
    int[] kept = rows.clone();
    return of(
        (swarm, check) -> {
          double[] values = new double[kept.length * width];
          swarm.evaluate(kept, values);
          return new Object[] {values};
        },
        (long) Integer.BYTES * kept.length,
        new Object[] {Arrays.copyOf(outputs, kept.length * width)});
  }

  static Call read(int[] rows, double[][] points) {
    int[] kept = rows.clone();
    return of((swarm, check) -> swarm.read(kept), (long) Integer.BYTES * kept.length, points);
  }

  static Call distances(int[] rows, Metric metric, double[] matrix) {
    int[] kept = rows.clone();
    int pairs = Metric.matrixRow(kept.length);
    return of(
        (swarm, check) -> {
          double[] values = new double[pairs];
          swarm.distances(kept, metric, values);
          return new Object[] {values};
        },
        (long) Integer.BYTES * kept.length,
        new Object[] {Arrays.copyOf(matrix, pairs)});
  }

  static Call look(Lookout lookout, Metric metric, int[] seen) {
    int[] rows = lookout.rows().clone();
    int[] from = lookout.from().clone();
    int[] to = lookout.to().clone();
    double[] limit = lookout.limit().clone();
    return of(
        (swarm, check) ->
            new Object[] {swarm.look(new Lookout(rows, from, to, limit, check), metric)},
        (3L * Integer.BYTES + Double.BYTES) * rows.length,
        new Object[] {seen});
  }

  static Call moments(int[] rows, double[] weights, int centre, Swarm.Moments sums) {
    int[] kept = rows.clone();
    double[] keptWeights = weights.clone();
    return of(
        (swarm, check) -> {
          Swarm.Moments again = swarm.moments(kept, keptWeights, centre);
          return new Object[] {again.first(), again.second()};
        },
        (long) (Integer.BYTES + Double.BYTES) * kept.length,
        new Object[] {sums.first(), sums.second()});
  }
}
