package io.ewsa.adaptive.local;

import io.ewsa.engine.State;
import io.ewsa.kernel.Algebra;
import io.ewsa.linalg.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * The matrix H of L-BFGS (Nocedal, 1980; NW section 7.2), held as steps s and the changes y that
 * they made to the gradient.
 *
 * <p>It departs in two ways. H⁰ is a multiple of a measured diagonal and not of the identity, as
 * central differences give that for nothing. And a pair with sᵀy ≤ 0 is skipped, as the line search
 * has no gradients with which to rule one out.
 */
final class InverseHessian {
  /**
   * A gradient costs n evaluations, so a long memory is cheap beside it. Measured on a rotated
   * ellipsoid of condition 1e6 in 30 variables: 1,900 evaluations, and over 6,000 with 30 pairs.
   */
  private static final int MOST_PAIRS = 100;

  /** The steps fill at most 16 MiB, unless that leaves fewer than the fewest. */
  private static final int MOST_NUMBERS = 1 << 21;

  /** The low end of the 3 to 20 that NW find useful. */
  private static final int FEWEST_PAIRS = 4;

  /**
   * Where the curvature is small or unknown, the first step is this share of the box. Measured:
   * 0.05 takes 10 % more evaluations, and 1 takes 25 % more.
   */
  private static final double LONGEST_STEP = 0.2;

  /** A smaller number has no safe reciprocal. */
  private static final double TINY = 1e-300;

  private final List<double[]> steps = new ArrayList<>();
  private final List<double[]> changes = new ArrayList<>();
  private final Algebra algebra;
  private final double[] diagonal;
  private final int capacity;

  InverseHessian(int n, Algebra algebra) {
    this.algebra = algebra;
    diagonal = new double[n];
    // In few variables, pairs from more than about 3 n steps ago describe another place.
    capacity = Math.max(FEWEST_PAIRS, Math.min(Math.min(MOST_PAIRS, 3 * n + 5), MOST_NUMBERS / n));
  }

  boolean isBlank() {
    return steps.isEmpty();
  }

  void forget() {
    steps.clear();
    changes.clear();
  }

  /** Sets H⁰. A coordinate with neither slope nor curvature gets the mean of all. */
  void setCurvature(double[] curvature, double[] gradient) {
    double mean = 0;
    for (int i = 0; i < diagonal.length; i++) {
      diagonal[i] = Math.max(Math.abs(curvature[i]), Math.abs(gradient[i]) / LONGEST_STEP);
      mean += diagonal[i] / diagonal.length;
    }
    for (int i = 0; i < diagonal.length; i++) {
      // About the square of the roundoff: no scaling of variables explains a smaller ratio.
      diagonal[i] = 1 / (diagonal[i] > 1e-30 * mean ? diagonal[i] : mean > TINY ? mean : 1);
    }
  }

  /** Takes over the arrays. */
  void update(double[] s, double[] y) {
    if (steps.size() == capacity) {
      steps.remove(0);
      changes.remove(0);
    }
    steps.add(s);
    changes.add(y);
  }

  /** Returns H for the coordinates that are not frozen. */
  Restricted restrictedTo(boolean[] frozen, WorkMeter meter) {
    return new Restricted(frozen, meter);
  }

  /** H with zeros in the rows and columns of frozen coordinates. */
  final class Restricted {
    private final double[][] s = new double[steps.size()][];
    private final double[][] y = new double[steps.size()][];
    private final double[] rho = new double[steps.size()];
    private final double[] h0;
    private final WorkMeter meter;
    private int pairs;

    private Restricted(boolean[] frozen, WorkMeter meter) {
      this.meter = meter;
      this.h0 = without(diagonal, frozen);
      boolean anyFrozen = false;
      for (boolean each : frozen) {
        anyFrozen |= each;
      }
      for (int i = 0; i < steps.size(); i++) {
        meter.add(2L * h0.length);
        s[pairs] = anyFrozen ? without(steps.get(i), frozen) : steps.get(i);
        y[pairs] = changes.get(i);
        double sy = algebra.dot(s[pairs], y[pairs]);
        if (sy > TINY && Double.isFinite(sy)) {
          rho[pairs++] = 1 / sy;
        }
      }
      if (pairs > 0) {
        // γ of NW (7.20), in the diagonal's metric.
        double[] latest = y[pairs - 1];
        double yDy = 0;
        for (int i = 0; i < latest.length; i++) {
          yDy += latest[i] * h0[i] * latest[i];
        }
        Vectors.scale(h0, 1 / (rho[pairs - 1] * yDy));
      }
    }

    /** Returns {@code aᵀ H b}, given {@code H b}. */
    double form(double[] a, double[] hb) {
      meter.add(a.length);
      return algebra.dot(a, hb);
    }

    /** The two-loop recursion, NW algorithm 7.4. */
    double[] times(double[] vector) {
      double[] q = vector.clone();
      double[] alpha = new double[pairs];
      for (int i = pairs - 1; i >= 0; i--) {
        meter.add(2L * q.length);
        alpha[i] = rho[i] * algebra.dot(s[i], q);
        Vectors.addScaled(q, -alpha[i], y[i]);
      }
      meter.add(q.length);
      for (int k = 0; k < q.length; k++) {
        q[k] *= h0[k];
      }
      for (int i = 0; i < pairs; i++) {
        meter.add(2L * q.length);
        double beta = rho[i] * algebra.dot(y[i], q);
        Vectors.addScaled(q, alpha[i] - beta, s[i]);
      }
      return q;
    }
  }

  private static double[] without(double[] vector, boolean[] frozen) {
    double[] copy = new double[vector.length];
    for (int i = 0; i < copy.length; i++) {
      copy[i] = frozen[i] ? 0 : vector[i];
    }
    return copy;
  }

  void persist(State state) {
    state.fill("diagonal", diagonal);
    state.resize("steps", steps, () -> new double[diagonal.length]);
    state.resize("changes", changes, () -> new double[diagonal.length]);
    state.fill("steps", steps.toArray(new double[0][]));
    state.fill("changes", changes.toArray(new double[0][]));
  }
}
