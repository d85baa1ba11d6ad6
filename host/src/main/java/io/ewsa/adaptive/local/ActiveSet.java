package io.ewsa.adaptive.local;

import io.ewsa.linalg.Cholesky;
import io.ewsa.linalg.Vectors;

/**
 * Finds the least {@code ½ λᵀ G λ - bᵀ λ} with no negative multiplier on an inequality, which is
 * the dual of a {@link Subproblem}.
 *
 * <p>It is NNLS of Lawson and Hanson (<i>Solving Least Squares Problems</i>, 1974, chapter 23) on
 * the normal equations, with equalities always active. The active block's Cholesky factor is
 * updated as constraints come and go, so a round costs O(m²).
 */
final class ActiveSet {
  /**
   * Keeps dependent or contradictory constraints solvable. Measured: 0 takes 17 % more evaluations
   * on constrained problems, and 1e-7 about as many.
   */
  private static final double RIDGE = 1e-11;

  /** Ends cycles that rounding causes. Lawson and Hanson's code allows 3. */
  private static final int MOST_ROUNDS_A_CONSTRAINT = 4;

  private final double[][] gram;
  private final double[] b;
  private final boolean[] equality;
  private final WorkMeter meter;
  private final double[] lambda;
  private final boolean[] isActive;

  /** The first {@link #size} entries are the active constraints, and the rows of their factor. */
  private final int[] active;

  private final double[][] factor;
  private int size;

  private ActiveSet(double[][] gram, double[] b, boolean[] equality, WorkMeter meter) {
    this.gram = gram;
    this.b = b;
    this.equality = equality;
    this.meter = meter;
    this.lambda = new double[b.length];
    this.isActive = new boolean[b.length];
    this.active = new int[b.length];
    this.factor = new double[b.length][];
  }

  static double[] solve(double[][] gram, double[] b, boolean[] equality, WorkMeter meter) {
    return new ActiveSet(gram, b, equality, meter).solve();
  }

  private double[] solve() {
    for (int c = 0; c < b.length; c++) {
      if (equality[c] && gram[c][c] > 0) {
        activate(c);
      }
    }
    for (int round = 0; round < MOST_ROUNDS_A_CONSTRAINT * (b.length + 1); round++) {
      int blocking = advanceTo(activeMinimum());
      if (blocking >= 0) {
        deactivate(blocking);
        continue;
      }
      int worst = mostViolated();
      if (worst < 0) {
        break;
      }
      activate(worst);
    }
    return lambda;
  }

  private void activate(int c) {
    meter.add((long) size * size / 2);
    active[size] = c;
    isActive[c] = true;
    double[] row = new double[size + 1];
    for (int j = 0; j <= size; j++) {
      row[j] = gram[c][active[j]];
    }
    row[size] *= 1 + RIDGE;
    factor[size] = Cholesky.nextRow(factor, size, row);
    size++;
  }

  private void deactivate(int position) {
    meter.add(2L * (size - position) * size);
    lambda[active[position]] = 0;
    isActive[active[position]] = false;
    Cholesky.remove(factor, size, position);
    size--;
    System.arraycopy(active, position + 1, active, position, size - position);
  }

  /** Returns the best multipliers of the active constraints, whatever their signs. */
  private double[] activeMinimum() {
    meter.add(2L * size * size);
    double[] right = new double[size];
    for (int i = 0; i < size; i++) {
      right[i] = b[active[i]];
    }
    // The ridge leaves each constraint a little violated, so that a descent would converge from
    // outside and never be feasible. One step of iterative refinement removes that.
    double[] z = Cholesky.solve(factor, right);
    for (int i = 0; i < size; i++) {
      right[i] += RIDGE * gram[active[i]][active[i]] * z[i];
    }
    return Cholesky.solve(factor, right);
  }

  /** Moves toward z until a multiplier would turn negative, and returns its position or -1. */
  private int advanceTo(double[] z) {
    double alpha = 1;
    int blocking = -1;
    for (int i = 0; i < size; i++) {
      double now = lambda[active[i]];
      if (!equality[active[i]] && z[i] < 0 && now / (now - z[i]) < alpha) {
        alpha = now / (now - z[i]);
        blocking = i;
      }
    }
    for (int i = 0; i < size; i++) {
      lambda[active[i]] += alpha * (z[i] - lambda[active[i]]);
    }
    return blocking;
  }

  /** Violations count as distances, so that the scale of a constraint does not matter. */
  private int mostViolated() {
    int worst = -1;
    double largest = 0;
    for (int c = 0; c < b.length; c++) {
      if (!isActive[c] && gram[c][c] > 0) {
        meter.add(b.length);
        double violation = (b[c] - Vectors.dot(gram[c], lambda)) / Math.sqrt(gram[c][c]);
        if (violation > largest) {
          largest = violation;
          worst = c;
        }
      }
    }
    return worst;
  }
}
