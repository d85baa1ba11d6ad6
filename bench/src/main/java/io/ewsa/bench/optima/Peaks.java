package io.ewsa.bench.optima;

import static io.ewsa.bench.optima.Composition.Basin.CONE;
import static io.ewsa.bench.optima.Composition.Basin.GRIEWANK;
import static io.ewsa.bench.optima.Composition.Basin.RASTRIGIN;
import static io.ewsa.bench.optima.Composition.Basin.RIDGE;
import static io.ewsa.bench.optima.Composition.Basin.SPHERE;
import static io.ewsa.bench.optima.Composition.Basin.WEIERSTRASS;

import io.ewsa.Bounds;
import io.ewsa.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A problem with a known number of optima.
 *
 * @param count how many optima have a value of at most {@code level}, within the accuracy
 * @param radius points nearer than this are at the same optimum
 */
record Peaks(String name, Problem problem, int count, double level, double radius, long budget) {
  private static final double SHUBERT_2 = -186.7309088310239;
  private static final double SHUBERT_3 = -2709.093505572820;
  private static final String SHUBERT = "prod(i=1..d, sum(j=1..5, j*cos((j+1)*x[i] + j)))";
  private static final String VINCENT = "-sum(i=1..d, sin(10*log(x[i]))) / d";
  private static final String HIMMELBLAU = "(x[1]^2 + x[2] - 11)^2 + (x[1] + x[2]^2 - 7)^2";
  private static final String CAMEL =
      "(4 - 2.1*x[1]^2 + x[1]^4/3)*x[1]^2 + x[1]*x[2] + (4*x[2]^2 - 4)*x[2]^2";
  private static final String GRID = "20 + 9*cos(6*pi*x[1]) + 9*cos(8*pi*x[2])";

  static List<Peaks> all() {
    List<Peaks> all = new ArrayList<>(large());
    all.addAll(small());
    for (int d : new int[] {2, 5, 10, 20}) {
      Bounds box = Bounds.cube(d, -5, 5);
      long budget = d == 2 ? 200_000 : 400_000;
      Composition rugged =
          new Composition(
              d,
              d,
              RASTRIGIN,
              RASTRIGIN,
              WEIERSTRASS,
              WEIERSTRASS,
              GRIEWANK,
              GRIEWANK,
              SPHERE,
              SPHERE);
      Composition sharp = new Composition(d, 100L + d, CONE, CONE, CONE, RIDGE, RIDGE, RIDGE);
      all.add(new Peaks("rugged-" + d, Problem.of(rugged, box), 8, 0, 0.01, budget));
      all.add(new Peaks("sharp-" + d, Problem.of(sharp, box), 6, 0, 0.01, budget / 2));
    }
    return all;
  }

  private static List<Peaks> large() {
    double[] shift = {31.7, -412.3, 0.9};
    double[] scale = {1, 40, 0.05};
    double[] normal = {0.3, -0.8, 0.5};
    ToDoubleFunction<double[]> turned =
        x -> {
          double[] z = Composition.reflect(x, normal, 1);
          double outside = 0;
          for (int k = 0; k < z.length; k++) {
            outside += Math.max(0, Math.abs(z[k]) - 10);
          }
          return outside > 0 ? outside : shubert(z);
        };
    return List.of(
        new Peaks(
            "shubert",
            Problem.of(Peaks::shubert, Bounds.cube(3, -10, 10)),
            81,
            SHUBERT_3,
            0.01,
            400_000),
        new Peaks(
            "vincent",
            Problem.of(Peaks::vincent, Bounds.cube(3, 0.25, 10)),
            216,
            -1,
            0.01,
            400_000),
        new Peaks(
            "shubert-shifted",
            moved(Peaks::shubert, -10, 10, shift, scale),
            81,
            SHUBERT_3,
            0.005,
            400_000),
        new Peaks(
            "vincent-shifted",
            moved(Peaks::vincent, 0.25, 10, shift, scale),
            216,
            -1,
            0.005,
            400_000),
        formula("shubert-formula", SHUBERT, Bounds.cube(3, -10, 10), 81, SHUBERT_3, 400_000),
        formula("vincent-formula", VINCENT, Bounds.cube(3, 0.25, 10), 216, -1, 400_000),
        new Peaks(
            "shubert-turned",
            Problem.of(turned, Bounds.cube(3, -14, 14)),
            81,
            SHUBERT_3,
            0.01,
            400_000),
        formula("vincent-wide", VINCENT, Bounds.cube(2, 0.25, 1000), 169, -1, 200_000));
  }

  private static List<Peaks> small() {
    Bounds square = Bounds.cube(2, -5, 5);
    Bounds mixed = Bounds.builder().real("x", -5, 5).integer("n", -10, 10).build();
    return List.of(
        formula("himmelblau", HIMMELBLAU, square, 4, 0, 2000),
        formula("camel", CAMEL, Bounds.cube(2, -2, 2), 6, 2.1042503103, 2000),
        formula(
            "unequal",
            "-exp(-2*log(2)*((x[1] - 0.08)/0.854)^2) * sin(5*pi*(x[1]^0.75 - 0.05))^6",
            Bounds.cube(1, 0, 1),
            5,
            -0.2,
            2000),
        formula("grid", GRID, Bounds.cube(2, 0, 1), 12, 2, 2000),
        formula("shubert-2", SHUBERT, Bounds.cube(2, -10, 10), 18, SHUBERT_2, 10_000),
        formula("vincent-2", VINCENT, Bounds.cube(2, 0.25, 10), 36, -1, 10_000),
        formula("corners", "-sum(i=1..d, x[i]^2)", Bounds.cube(4, -1, 1), 16, -4, 5000),
        formula("mixed", "(x^2 - 4)^2 + (n^2 - 25)^2/100", mixed, 4, 0, 2000),
        new Peaks(
            "constrained",
            Problem.of("-(x[1]*x[2]*x[3])^2", Bounds.cube(3, -2, 2))
                .subjectTo("x[1]^2 + x[2]^2 + x[3]^2 <= 3"),
            8,
            -1,
            0.01,
            5000),
        new Peaks(
            "equality",
            Problem.of("-(x[1]*x[2])^2", square).subjectTo("x[1]^2 + x[2]^2 == 2"),
            4,
            -1,
            0.01,
            5000));
  }

  private static Peaks formula(
      String name, String formula, Bounds bounds, int count, double level, long budget) {
    return new Peaks(name, Problem.of(formula, bounds), count, level, 0.01, budget);
  }

  private static Problem moved(
      ToDoubleFunction<double[]> f, double lower, double upper, double[] shift, double[] scale) {
    Bounds.Builder bounds = Bounds.builder();
    for (int k = 0; k < shift.length; k++) {
      bounds.real("v" + k, shift[k] + scale[k] * lower, shift[k] + scale[k] * upper);
    }
    ToDoubleFunction<double[]> shifted =
        x -> {
          double[] z = new double[x.length];
          for (int k = 0; k < z.length; k++) {
            z[k] = (x[k] - shift[k]) / scale[k];
          }
          return f.applyAsDouble(z);
        };
    return Problem.of(shifted, bounds.build());
  }

  private static double shubert(double[] x) {
    double product = 1;
    for (double v : x) {
      double sum = 0;
      for (int j = 1; j <= 5; j++) {
        sum += j * Math.cos((j + 1) * v + j);
      }
      product *= sum;
    }
    return product;
  }

  private static double vincent(double[] x) {
    double sum = 0;
    for (double v : x) {
      sum -= Math.sin(10 * Math.log(v));
    }
    return sum / x.length;
  }
}
