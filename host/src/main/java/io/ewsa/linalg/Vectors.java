package io.ewsa.linalg;

import io.ewsa.kernel.ScalarAlgebra;

/** Arithmetic on vectors. */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    return ScalarAlgebra.dot(a, b, a.length);
  }

  /** Adds a multiple of {@code source} to all of {@code target}, which may be the shorter. */
  public static void addScaled(double[] target, double factor, double[] source) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * source[i];
    }
  }

  public static void scale(double[] target, double factor) {
    for (int i = 0; i < target.length; i++) {
      target[i] *= factor;
    }
  }

  /** Returns the largest magnitude, or NaN if there is one. */
  public static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }
}
