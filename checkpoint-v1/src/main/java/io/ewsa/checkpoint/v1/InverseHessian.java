package io.ewsa.checkpoint.v1;

import java.util.ArrayList;
import java.util.List;

/** L-BFGS (Nocedal, 1980) over a measured diagonal, restricted to the coordinates that may move. */
final class InverseHessian {
  /** A gradient costs d evaluations, so a long memory is cheap beside it. */
  private static final int MOST_PAIRS = 100;

  private static final int MOST_NUMBERS = 1 << 21;

  /** Where the curvature is small or unknown, the first step is at most this share of the box. */
  private static final double LONGEST_STEP = 0.2;

  private final List<double[]> steps = new ArrayList<>();
  private final List<double[]> changes = new ArrayList<>();
  private final double[] diagonal;
  private final int capacity;

  // What restrictTo has prepared.
  private final List<double[]> usedSteps = new ArrayList<>();
  private final List<double[]> usedChanges = new ArrayList<>();
  private final double[] inverseProducts;
  private final double[] usedDiagonal;

  InverseHessian(int size) {
    diagonal = new double[size];
    usedDiagonal = new double[size];
    capacity = Math.max(4, Math.min(Math.min(MOST_PAIRS, 3 * size + 5), MOST_NUMBERS / size));
    inverseProducts = new double[capacity];
  }

  boolean isBlank() {
    return steps.isEmpty();
  }

  void forget() {
    steps.clear();
    changes.clear();
  }

  void setCurvature(double[] curvature, double[] gradient) {
    double mean = 0;
    for (int i = 0; i < diagonal.length; i++) {
      diagonal[i] = Math.max(Math.abs(curvature[i]), Math.abs(gradient[i]) / LONGEST_STEP);
      mean += diagonal[i] / diagonal.length;
    }
    for (int i = 0; i < diagonal.length; i++) {
      diagonal[i] = 1 / (diagonal[i] > 1e-30 * mean ? diagonal[i] : mean > 1e-300 ? mean : 1);
    }
  }

  /** Learns that a step changed the gradient by so much. */
  void learn(double[] step, double[] change) {
    if (steps.size() == capacity) {
      steps.remove(0);
      changes.remove(0);
    }
    steps.add(step);
    changes.add(change);
  }

  /** Prepares {@link #times} for the given frozen coordinates. */
  void restrictTo(boolean[] frozen) {
    boolean any = false;
    for (int i = 0; i < frozen.length; i++) {
      usedDiagonal[i] = frozen[i] ? 0 : diagonal[i];
      any |= frozen[i];
    }
    usedSteps.clear();
    usedChanges.clear();
    for (int pair = 0; pair < steps.size(); pair++) {
      double[] step = any ? without(steps.get(pair), frozen) : steps.get(pair);
      double product = Vectors.dot(step, changes.get(pair));
      if (product > 1e-300 && Double.isFinite(product)) {
        inverseProducts[usedSteps.size()] = 1 / product;
        usedSteps.add(step);
        usedChanges.add(changes.get(pair));
      }
    }
    if (!usedSteps.isEmpty()) {
      double[] latest = usedChanges.get(usedSteps.size() - 1);
      double size = 0;
      for (int i = 0; i < latest.length; i++) {
        size += latest[i] * usedDiagonal[i] * latest[i];
      }
      Vectors.scale(usedDiagonal, 1 / (inverseProducts[usedSteps.size() - 1] * size));
    }
  }

  /** The result is zero in frozen coordinates. */
  double[] times(double[] vector) {
    double[] result = vector.clone();
    double[] weights = new double[usedSteps.size()];
    for (int pair = weights.length - 1; pair >= 0; pair--) {
      weights[pair] = inverseProducts[pair] * Vectors.dot(usedSteps.get(pair), result);
      Vectors.addScaled(result, -weights[pair], usedChanges.get(pair));
    }
    for (int i = 0; i < result.length; i++) {
      result[i] *= usedDiagonal[i];
    }
    for (int pair = 0; pair < weights.length; pair++) {
      double back = inverseProducts[pair] * Vectors.dot(usedChanges.get(pair), result);
      Vectors.addScaled(result, weights[pair] - back, usedSteps.get(pair));
    }
    return result;
  }

  private static double[] without(double[] vector, boolean[] frozen) {
    double[] copy = vector.clone();
    for (int i = 0; i < copy.length; i++) {
      copy[i] = frozen[i] ? 0 : copy[i];
    }
    return copy;
  }

  void restore(State state) {
    state.fill("diagonal", diagonal);
    for (int pair = 0; pair < state.part("steps").between("count", 0, capacity); pair++) {
      steps.add(state.reals("steps." + pair, diagonal.length));
      changes.add(state.reals("changes." + pair, diagonal.length));
    }
  }
}
