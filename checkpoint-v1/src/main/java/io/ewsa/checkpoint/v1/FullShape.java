package io.ewsa.checkpoint.v1;

import io.ewsa.kernel.Move;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A full covariance matrix, which learns any rotation. The host reads the samples to learn it, so
 * it is kept to few dimensions, where they are a bounded number of bytes.
 */
final class FullShape implements Shape {
  static final int MOST_DIMENSIONS = 100;

  private final Hunt hunt;
  private final Terrain terrain;
  private final Weights weights;
  private final int firstRow;
  private final int size;
  private final double[][] covariance;
  private double[][] factor;

  /** How much of the matrix has been replaced since it was last factored. */
  private double staleness = 1;

  /** Uses a row for each free coordinate and one more, from {@code firstRow} on. */
  FullShape(Hunt hunt, Terrain terrain, Weights weights, int firstRow) {
    this.hunt = hunt;
    this.terrain = terrain;
    this.weights = weights;
    this.firstRow = firstRow;
    this.size = terrain.free.length;
    this.covariance = new double[size][];
    for (int i = 0; i < size; i++) {
      covariance[i] = new double[i + 1];
      covariance[i][i] = 1;
    }
    this.factor = Vectors.cholesky(covariance, () -> {});
  }

  @Override
  public Move.Cloud publish(int centre) {
    if (staleness * size > 0.5) {
      staleness = 0;
      factor = Vectors.cholesky(covariance, () -> {});
      double[][] rows = new double[size + 1][terrain.dimensions];
      for (int i = 0; i < size; i++) {
        for (int axis = 0; axis <= i; axis++) {
          rows[axis + 1][terrain.free[i]] = factor[i][axis] * terrain.width[terrain.free[i]];
        }
      }
      hunt.swarm().write(IntStream.rangeClosed(firstRow, firstRow + size).toArray(), rows);
    }
    return new Move.Cloud(centre, firstRow, firstRow + 1, size);
  }

  @Override
  public double[] whiten(double[] offset) {
    return Vectors.solveLower(factor, offset);
  }

  @Override
  public void learn(
      int[] ranked, double[] centre, double stepSize, double[] squares, double[] path) {
    double replaced = weights.rankOneRate + weights.rankManyRate * Arrays.stream(weights.all).sum();
    for (double[] row : covariance) {
      Vectors.scale(row, 1 - replaced);
    }
    addOuter(weights.rankOneRate, path);
    double[][] points = hunt.swarm().read(ranked);
    double[] offset = new double[size];
    for (int sample = 0; sample < ranked.length; sample++) {
      for (int i = 0; i < size; i++) {
        int k = terrain.free[i];
        offset[i] = (points[sample][k] - centre[k]) / terrain.width[k] / stepSize;
      }
      double[] white = whiten(offset);
      double length = Vectors.dot(white, white);
      // Clamping or rounding may have moved a sample far out of the cloud.
      double weight = weights.all[sample];
      double restraint =
          weight < 0 ? size / (length + 1e-9) : Math.min(1, (2 * size + 20) / length);
      addOuter(weights.rankManyRate * weight * restraint, offset);
    }
    staleness += weights.rankOneRate + weights.rankManyRate;
  }

  private void addOuter(double weight, double[] vector) {
    for (int i = 0; i < size; i++) {
      Vectors.addScaled(covariance[i], weight * vector[i], vector);
    }
  }

  @Override
  public double deviation(int freeCoordinate) {
    return Math.sqrt(covariance[freeCoordinate][freeCoordinate]);
  }

  @Override
  public void restore(State state) {
    state.fill("covariance", covariance);
    state.fill("factor", factor);
    staleness = state.real("staleness");
  }
}
