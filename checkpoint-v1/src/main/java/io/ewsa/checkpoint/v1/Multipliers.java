package io.ewsa.checkpoint.v1;

import java.util.ArrayList;
import java.util.List;

/**
 * Solves the dual of a step's quadratic programme: least {@code ½ λᵀ G λ - bᵀ λ}, with no negative
 * multiplier on an inequality. It is the active-set method of Lawson and Hanson (1974).
 */
final class Multipliers {
  /** Keeps dependent or contradictory constraints solvable. */
  private static final double RIDGE = 1e-11;

  private Multipliers() {}

  static double[] solve(double[][] gram, double[] excess, boolean[] equality, Runnable pulse) {
    double[] multipliers = new double[excess.length];
    List<Integer> active = new ArrayList<>();
    for (int c = 0; c < excess.length; c++) {
      if (equality[c] && gram[c][c] > 0) {
        active.add(c);
      }
    }
    for (int round = 0; round < 4 * excess.length + 4; round++) {
      int blocking =
          advance(multipliers, solveActive(gram, excess, active, pulse), active, equality);
      if (blocking >= 0) {
        multipliers[active.remove(blocking)] = 0;
        continue;
      }
      int worst = mostViolated(gram, excess, multipliers, active);
      if (worst < 0) {
        break;
      }
      active.add(worst);
    }
    return multipliers;
  }

  /**
   * Moves toward the goal until a multiplier would turn negative, and returns its position or -1.
   */
  private static int advance(
      double[] multipliers, double[] goal, List<Integer> active, boolean[] equality) {
    double share = 1;
    int blocking = -1;
    for (int i = 0; i < goal.length; i++) {
      double now = multipliers[active.get(i)];
      if (!equality[active.get(i)] && goal[i] < 0 && now / (now - goal[i]) < share) {
        share = now / (now - goal[i]);
        blocking = i;
      }
    }
    for (int i = 0; i < goal.length; i++) {
      multipliers[active.get(i)] += share * (goal[i] - multipliers[active.get(i)]);
    }
    return blocking;
  }

  private static int mostViolated(
      double[][] gram, double[] excess, double[] multipliers, List<Integer> active) {
    int worst = -1;
    double largest = 0;
    for (int c = 0; c < excess.length; c++) {
      double violation = (excess[c] - Vectors.dot(gram[c], multipliers)) / Math.sqrt(gram[c][c]);
      if (gram[c][c] > 0 && violation > largest && !active.contains(c)) {
        largest = violation;
        worst = c;
      }
    }
    return worst;
  }

  private static double[] solveActive(
      double[][] gram, double[] excess, List<Integer> active, Runnable pulse) {
    double[][] matrix = new double[active.size()][];
    double[] right = new double[active.size()];
    for (int i = 0; i < matrix.length; i++) {
      matrix[i] = new double[i + 1];
      for (int j = 0; j <= i; j++) {
        matrix[i][j] = gram[active.get(i)][active.get(j)];
      }
      matrix[i][i] *= 1 + RIDGE;
      right[i] = excess[active.get(i)];
    }
    return Vectors.solve(Vectors.cholesky(matrix, pulse), right);
  }
}
