package io.ewsa.bench.large;

import java.util.Arrays;
import java.util.Random;

/**
 * A weighted base function of some shifted variables, which may be rotated. It remembers its last
 * two values, and its warped coordinates, so a point that differs in few variables costs little. A
 * value has the same bits whether it is remembered or not.
 */
final class Term {
  private final int[] variables;
  private final Base base;
  private final double weight;
  private final double[] optimum;
  private final double[][] rotation;
  private final double[] stretches;
  private final double[][] known;
  private final double[] values = new double[2];
  private final double[] offsets;
  private final double[] rotated;
  private final double[] unwarped;
  private final double[] y;
  private final double[] waves;
  private int latest;

  /** The optimum has every variable of the problem. */
  Term(Base base, int[] variables, double weight, double[] optimum, double[][] rotation) {
    int n = variables.length;
    this.base = base;
    this.variables = variables;
    this.weight = weight;
    this.optimum = Arrays.stream(variables).mapToDouble(k -> optimum[k]).toArray();
    this.rotation = rotation;
    this.stretches = new double[n];
    Arrays.setAll(stretches, i -> StrictMath.pow(base.stretch, i / (n - 1.0)));
    this.known = new double[2][n];
    this.offsets = new double[n];
    this.rotated = new double[n];
    this.unwarped = new double[n];
    this.y = new double[n];
    this.waves = new double[n];
  }

  /** Orthonormalises normal vectors, which gives every rotation the same chance. */
  static double[][] rotation(int n, Random random) {
    double[][] rows = new double[n][n];
    for (int i = 0; i < n; i++) {
      double[] row = rows[i];
      Arrays.setAll(row, k -> random.nextGaussian());
      for (int j = 0; j <= i; j++) {
        double[] other = rows[j];
        double product = 0;
        for (int k = 0; k < n; k++) {
          product += row[k] * other[k];
        }
        add(row, j < i ? -product : 1 / Math.sqrt(product) - 1, other);
      }
    }
    return rows;
  }

  private static void add(double[] target, double factor, double[] source) {
    for (int k = 0; k < target.length; k++) {
      target[k] += factor * source[k];
    }
  }

  double at(double[] x) {
    for (int i = 0; i < offsets.length; i++) {
      offsets[i] = x[variables[i]] - optimum[i];
    }
    if (!Arrays.equals(offsets, known[latest])) {
      latest = 1 - latest;
      if (!Arrays.equals(offsets, known[latest])) {
        System.arraycopy(offsets, 0, known[latest], 0, offsets.length);
        values[latest] = weight * compute(rotation.length == 0 ? offsets : rotate());
      }
    }
    return values[latest];
  }

  private double[] rotate() {
    Arrays.fill(rotated, 0);
    int j = 0;
    for (; j + 4 <= offsets.length; j += 4) {
      addFour(j);
    }
    for (; j < offsets.length; j++) {
      add(rotated, offsets[j], rotation[j]);
    }
    return rotated;
  }

  private void addFour(int j) {
    double[] sum = rotated;
    double[] a = rotation[j];
    double[] b = rotation[j + 1];
    double[] c = rotation[j + 2];
    double[] d = rotation[j + 3];
    double p = offsets[j];
    double q = offsets[j + 1];
    double r = offsets[j + 2];
    double s = offsets[j + 3];
    for (int k = 0; k < sum.length; k++) {
      sum[k] += (p * a[k] + q * b[k]) + (r * c[k] + s * d[k]);
    }
  }

  private double compute(double[] z) {
    double spacing = 1.0 / (z.length - 1);
    for (int i = 0; i < z.length; i++) {
      if (z[i] != unwarped[i]) {
        unwarped[i] = z[i];
        y[i] = stretches[i] * base.warp(z[i], i * spacing);
        waves[i] = base.isRugged() ? Warp.wave(y[i]) : 0;
      }
    }
    return base.of(y, waves);
  }
}
