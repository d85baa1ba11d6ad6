package io.ewsa.placement;

import io.ewsa.kernel.Swarm;
import io.ewsa.kernel.SwarmSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A swarm's rows on the heap. Immutable. */
final class RowCopy {
  /** Of a swarm in which nothing has been stored. */
  static final RowCopy BLANK = new RowCopy(List.of());

  private static final int COORDINATES_A_PART = 1 << 16;

  /** A run holds up to three copies, a log and a rival's rows beside its own data. */
  private static final double HEAP_SHARE = 0.1;

  private record Part(int[] rows, double[][] points) {}

  private final List<Part> parts;

  private RowCopy(List<Part> parts) {
    this.parts = parts;
  }

  static RowCopy of(Swarm swarm, SwarmSpec spec) {
    int rowsAPart = Math.max(1, COORDINATES_A_PART / spec.dimensions());
    List<Part> parts = new ArrayList<>();
    for (int from = 0; from < spec.rows(); from += rowsAPart) {
      int[] rows = IntStream.range(from, Math.min(spec.rows(), from + rowsAPart)).toArray();
      parts.add(new Part(rows, swarm.read(rows)));
    }
    return new RowCopy(parts);
  }

  static long bytes(int rows, int dimensions) {
    return rows * (dimensions + 3L) * Double.BYTES;
  }

  static boolean fitsHeap(SwarmSpec spec) {
    return (double) bytes(spec.rows(), spec.dimensions())
        <= HEAP_SHARE * (double) Runtime.getRuntime().maxMemory();
  }

  void writeTo(Swarm swarm) {
    for (Part part : parts) {
      swarm.write(part.rows, part.points);
    }
  }
}
