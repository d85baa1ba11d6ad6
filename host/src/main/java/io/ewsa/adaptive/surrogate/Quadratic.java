package io.ewsa.adaptive.surrogate;

import io.ewsa.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The model gᵀs + ½ sᵀHs of the change that a step s makes. */
@SuppressWarnings("ArrayRecordComponent")
record Quadratic(double[] g, double[][] h) {
  /** Of the squared gradient. With 1e-6, steps stopped short along a cigar's long axis. */
  private static final double TOLERANCE = 1e-20;

  /** The condition {@code lower ≤ normalᵀ s ≤ upper}, which s = 0 meets. */
  @SuppressWarnings("ArrayRecordComponent")
  record Slab(double[] normal, double lower, double upper) {
    /** Returns how many times p can be added to s. */
    double room(double[] s, double[] p) {
      double speed = Vectors.dot(normal, p);
      return speed == 0
          ? Double.POSITIVE_INFINITY
          : Math.max(0, ((speed > 0 ? upper : lower) - Vectors.dot(normal, s)) / speed);
    }
  }

  double at(double[] s) {
    return Vectors.dot(g, s) + Vectors.dot(s, times(s)) / 2;
  }

  private double[] times(double[] s) {
    double[] product = new double[s.length];
    Arrays.setAll(product, i -> Vectors.dot(h[i], s));
    return product;
  }

  /**
   * Returns a step within a radius and some slabs, by truncated conjugate gradients (NW algorithm
   * 7.2). As in BOBYQA, a face that is met holds from then on, and the iteration starts again.
   */
  double[] descend(double radius, List<Slab> slabs) {
    double[] s = new double[g.length];
    List<Slab> open = new ArrayList<>(slabs);
    List<double[]> held = new ArrayList<>();
    while (held.size() < s.length) {
      int met = iterate(s, radius, open, held);
      if (met < 0) {
        break;
      }
      double[] normal = without(held, open.remove(met).normal());
      Vectors.scale(normal, 1 / Vectors.length(normal, s.length));
      held.add(normal);
    }
    return s;
  }

  /** Moves s, and returns the position of the slab that stopped it, or -1. */
  private int iterate(double[] s, double radius, List<Slab> open, List<double[]> held) {
    double[] gradient = times(s);
    Vectors.addScaled(gradient, 1, g);
    double[] r = without(held, gradient);
    double[] p = new double[s.length];
    double rr = Vectors.dot(r, r);
    double enough = TOLERANCE * rr;
    // Rounding would undo the residuals' orthogonality, and with it the end after n iterations.
    List<double[]> spanned = new ArrayList<>(held);
    while (spanned.size() < s.length && rr > enough) {
      Vectors.addScaled(p, -1, r);
      double[] hp = times(p);
      double curvature = Vectors.dot(p, hp);
      double edge = toSphere(s, p, radius);
      double length = curvature > 0 ? Math.min(edge, rr / curvature) : edge;
      int met = -1;
      for (int k = 0; k < open.size(); k++) {
        double room = open.get(k).room(s, p);
        met = room < length ? k : met;
        length = Math.min(length, room);
      }
      Vectors.addScaled(s, length, p);
      if (met >= 0 || length == edge) {
        return met;
      }
      Vectors.addScaled(gradient, length, hp);
      Vectors.scale(r, 1 / Math.sqrt(rr));
      spanned.add(r);
      r = without(spanned, gradient);
      Vectors.scale(p, Vectors.dot(r, r) / rr);
      rr = Vectors.dot(r, r);
    }
    return -1;
  }

  private static double toSphere(double[] s, double[] p, double radius) {
    double sp = Vectors.dot(s, p);
    double pp = Vectors.dot(p, p);
    return (Math.sqrt(sp * sp + pp * Math.max(0, radius * radius - Vectors.dot(s, s))) - sp) / pp;
  }

  /** Projects out some orthonormal directions. */
  private static double[] without(List<double[]> directions, double[] vector) {
    double[] rest = vector.clone();
    for (double[] direction : directions) {
      Vectors.addScaled(rest, -Vectors.dot(direction, rest), direction);
    }
    return rest;
  }
}
