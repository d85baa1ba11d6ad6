package io.ewsa.checkpoint.v1;

import io.ewsa.kernel.math.Box;
import java.util.stream.IntStream;

/** The box, as the hunters need it. */
final class Terrain {
  final Box box;
  final int dimensions;
  final double[] width;

  /** The coordinates that can move, and those of them that are not integers. */
  final int[] free;

  final int[] continuous;

  Terrain(Box box) {
    this.box = box;
    this.dimensions = box.dimensions();
    this.width = new double[dimensions];
    for (int k = 0; k < dimensions; k++) {
      width[k] = box.upper()[k] - box.lower()[k];
    }
    double[] widths = width;
    this.free = IntStream.range(0, dimensions).filter(k -> widths[k] > 1e-300).toArray();
    this.continuous = IntStream.of(free).filter(k -> !box.integer()[k]).toArray();
  }

  /** Returns how many points the box has: infinity if any variable is continuous. */
  double pointCount() {
    double count = continuous.length > 0 ? Double.POSITIVE_INFINITY : 1;
    for (int k : free) {
      count *= width[k] + 1;
    }
    return count;
  }

  /** Returns the scale of a grid with so many cells a width, and a cell for each whole number. */
  double[] cellsPerUnit(double cellsPerWidth) {
    double[] scale = new double[dimensions];
    for (int k : free) {
      scale[k] = box.integer()[k] ? 1 : cellsPerWidth / width[k];
    }
    return scale;
  }
}
