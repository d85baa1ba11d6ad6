package io.ewsa.checkpoint.v1;

import io.ewsa.kernel.Move;
import java.util.Arrays;

/** A variance for each coordinate (Ros and Hansen, 2008). Its cost is linear in the dimension. */
final class DiagonalShape implements Shape {
  private final Hunt hunt;
  private final Terrain terrain;
  private final int row;
  private final double rankOneRate;
  private final double rankManyRate;
  private final double[] deviations;

  DiagonalShape(Hunt hunt, Terrain terrain, Weights weights, int row) {
    this.hunt = hunt;
    this.terrain = terrain;
    this.row = row;
    double speedUp = (terrain.free.length + 2) / 3.0;
    this.rankOneRate = weights.rankOneRate * speedUp;
    this.rankManyRate = Math.min(1 - rankOneRate, weights.rankManyRate * speedUp);
    this.deviations = new double[terrain.free.length];
    Arrays.fill(deviations, 1);
  }

  @Override
  public Move.Cloud publish(int centre) {
    double[] spread = new double[terrain.dimensions];
    for (int i = 0; i < deviations.length; i++) {
      spread[terrain.free[i]] = deviations[i] * terrain.width[terrain.free[i]];
    }
    hunt.swarm().write(new int[] {row}, new double[][] {spread});
    return new Move.Cloud(centre, row, row, 0);
  }

  @Override
  public double[] whiten(double[] offset) {
    double[] white = new double[offset.length];
    for (int i = 0; i < white.length; i++) {
      white[i] = offset[i] / deviations[i];
    }
    return white;
  }

  @Override
  public void learn(
      int[] ranked, double[] centre, double stepSize, double[] squares, double[] path) {
    double kept = 1 - rankOneRate - rankManyRate;
    for (int i = 0; i < deviations.length; i++) {
      double variance =
          kept * deviations[i] * deviations[i]
              + rankOneRate * path[i] * path[i]
              + rankManyRate * squares[i];
      deviations[i] = Math.sqrt(variance + 1e-280);
    }
  }

  @Override
  public double deviation(int freeCoordinate) {
    return deviations[freeCoordinate];
  }

  @Override
  public void restore(State state) {
    state.fill("deviations", deviations);
  }
}
