package io.ewsa.bench.optima;

import java.util.Random;
import java.util.function.ToDoubleFunction;

/**
 * A blend of shifted and rotated functions in [-5, 5]^d, each with a global minimum of 0. It is
 * built as the composition functions of CEC 2013's niching suite are, with its own random data.
 */
final class Composition implements ToDoubleFunction<double[]> {
  /** A basin's function, and how far it is stretched. */
  enum Basin {
    SPHERE(0.2),
    GRIEWANK(1),
    RASTRIGIN(1),
    WEIERSTRASS(4),
    CONE(1),
    RIDGE(1);

    private final double stretch;

    Basin(double stretch) {
      this.stretch = stretch;
    }

    double at(double[] z) {
      double sum = 0;
      double product = 1;
      for (int k = 0; k < z.length; k++) {
        sum += term(z[k], k);
        product *= this == GRIEWANK ? Math.cos(z[k] / Math.sqrt(k + 1)) : 1;
      }
      return sum + (1 - product);
    }

    private double term(double z, int k) {
      return switch (this) {
        case SPHERE -> z * z;
        case GRIEWANK -> z * z / 4000;
        case RASTRIGIN -> z * z + 10 - 10 * Math.cos(2 * Math.PI * z);
        case WEIERSTRASS -> weierstrass(z);
        case CONE -> Math.abs(z);
        case RIDGE -> (k == 0 ? 1 : 10) * Math.abs(z);
      };
    }

    /** The angle is tripled as a complex number, which is far quicker than 21 cosines. */
    private static double weierstrass(double z) {
      double c = Math.cos(2 * Math.PI * z);
      double s = Math.sin(2 * Math.PI * z);
      double sum = 0;
      double weight = 1;
      for (int k = 0; k <= 20; k++, weight /= 2) {
        sum += weight * Math.abs(1 - c);
        double next = c * (c * c - 3 * s * s);
        s *= 3 * c * c - s * s;
        c = next;
      }
      return sum;
    }
  }

  private final Basin[] basins;
  private final double[][] centres;
  private final double[][] mirrors;
  private final double[] heights;

  Composition(int d, long seed, Basin... basins) {
    Random random = new Random(seed);
    this.basins = basins.clone();
    this.centres = new double[basins.length][];
    this.mirrors = new double[basins.length][];
    this.heights = new double[basins.length];
    for (int i = 0; i < basins.length; i++) {
      centres[i] = random.doubles(d, -4, 4).toArray();
      mirrors[i] = random.doubles(d, -1, 1).toArray();
      heights[i] = part(i, random.doubles(d, 4, 5).toArray());
    }
  }

  /** Returns an offset reflected in a plane, which couples all the variables. */
  static double[] reflect(double[] offset, double[] normal, double factor) {
    double along = 0;
    double square = 0;
    for (int k = 0; k < offset.length; k++) {
      along += offset[k] * normal[k];
      square += normal[k] * normal[k];
    }
    double[] z = new double[offset.length];
    for (int k = 0; k < z.length; k++) {
      z[k] = factor * (offset[k] - 2 * along / square * normal[k]);
    }
    return z;
  }

  private double part(int i, double[] offset) {
    return basins[i].at(reflect(offset, mirrors[i], 1 / basins[i].stretch));
  }

  @Override
  public double applyAsDouble(double[] x) {
    double[][] offsets = new double[basins.length][x.length];
    double[] weights = new double[basins.length];
    double largest = 0;
    for (int i = 0; i < basins.length; i++) {
      double square = 0;
      for (int k = 0; k < x.length; k++) {
        offsets[i][k] = x[k] - centres[i][k];
        square += offsets[i][k] * offsets[i][k];
      }
      weights[i] = Math.exp(-square / (2 * x.length));
      largest = Math.max(largest, weights[i]);
    }
    double fade = 1 - Math.pow(largest, 10);
    double sum = 0;
    double total = 0;
    for (int i = 0; i < basins.length; i++) {
      double weight = weights[i] == largest ? largest : weights[i] * fade;
      sum += weight * 2000 * part(i, offsets[i]) / heights[i];
      total += weight;
    }
    return sum / total;
  }
}
