package io.ewsa.checkpoint.v1;

import io.ewsa.kernel.math.SplitMix;

/** Keeps the ends of finished local searches in the tabu memory, so that others give up there. */
final class Basins {
  private static final int CELLS_PER_WIDTH = 256;

  private final Terrain terrain;
  private final Hunt hunt;
  private final double[] cellsPerUnit;
  final Optima optima;

  Basins(Terrain terrain, Hunt hunt, Optima optima) {
    this.terrain = terrain;
    this.hunt = hunt;
    this.optima = optima;
    this.cellsPerUnit = terrain.cellsPerUnit(CELLS_PER_WIDTH);
  }

  /** On a lattice the memory holds every point, and its size tells when they are all tried. */
  void markExhausted(double[] point) {
    if (terrain.continuous.length > 0) {
      hunt.tabu().add(cell(point));
    }
  }

  /** A search that has beaten every other is never turned away. */
  boolean isExhausted(Found found) {
    return hunt.best().beats(found.place()) && hunt.isTabu(cell(found.point()));
  }

  private long cell(double[] point) {
    long cell = 0;
    for (int k : terrain.free) {
      double offset = point[k] - terrain.box.lower()[k];
      cell = SplitMix.at(cell, Math.round(offset * cellsPerUnit[k]));
    }
    return cell;
  }
}
