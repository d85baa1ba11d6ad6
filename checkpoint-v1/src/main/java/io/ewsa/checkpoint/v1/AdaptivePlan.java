package io.ewsa.checkpoint.v1;

import java.util.Arrays;

/** Sizes the strategy's parts from the dimension and the budget; never from the machine. */
final class AdaptivePlan {
  /** No part's batch has more coordinates than this, unless the user asks for more wolves. */
  private static final int MOST_COORDINATES = 1 << 21;

  private static final int PROBES_A_BATCH = 128;
  private static final int MOST_SAMPLES = 1024;
  private static final int ROWS_OF_THE_BEST = 2;

  final Terrain terrain;
  final Choices choices;
  final int constraints;

  private final double tabuCell;
  private final long evaluations;

  AdaptivePlan(Subject subject, long evaluations, Choices choices) {
    this.terrain = new Terrain(subject.box());
    this.choices = choices;
    this.constraints = subject.constraints();
    this.tabuCell = subject.tabuCell();
    this.evaluations = evaluations;
  }

  boolean remembersPoints() {
    return terrain.continuous.length == 0 || !Double.isNaN(tabuCell);
  }

  /** Returns the size at which a pack starts that is to spend the given number of evaluations. */
  int packSize(double budget) {
    double d = Math.max(3, terrain.free.length);
    double usual = Math.min(18 * StrictMath.log(d) * Math.sqrt(d), 500);
    return affordable(Math.max(8, usual * Math.min(2, Math.sqrt(budget / (10_000 * d)))));
  }

  /** Returns the most wolves that hunt in packs at once. */
  int wolves() {
    return choices.wolves() > 0 ? choices.wolves() : packSize((double) evaluations);
  }

  int probesABatch() {
    return Math.max(affordable(PROBES_A_BATCH), choices.wolves() / 2);
  }

  int mostSamples() {
    return affordable(
        terrain.free.length <= FullShape.MOST_DIMENSIONS ? MOST_SAMPLES : MOST_SAMPLES / 4);
  }

  private int affordable(double points) {
    return (int) Math.min(points, Math.max(8, MOST_COORDINATES / terrain.dimensions));
  }

  long rows() {
    long packs = 3L * wolves();
    int cloud =
        mostSamples()
            + (terrain.free.length <= FullShape.MOST_DIMENSIONS ? terrain.free.length : 0);
    return packs
        + cloud
        + choices.batchMultiple()
        - 1
        + 3L * probesABatch()
        + (choices.optima() > 1 ? 56 : 24)
        + ROWS_OF_THE_BEST;
  }

  double[] cellsPerUnit() {
    double[] cells = new double[terrain.dimensions];
    Arrays.setAll(
        cells, k -> terrain.box.integer()[k] || Double.isNaN(tabuCell) ? 1 : 1 / tabuCell);
    return cells;
  }

  double[] distanceScale() {
    double[] scale = new double[terrain.dimensions];
    for (int k : terrain.free) {
      scale[k] = 1 / terrain.width[k];
    }
    return scale;
  }
}
