package io.ewsa.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The problem is convex, so Karush, Kuhn and Tucker's conditions prove a solution. */
class ConstrainedLeastSquaresTest {
  private static final double TOLERANCE = 1e-7;

  @ParameterizedTest
  @CsvSource({"0, 0, false", "100, 0, true", "0, 6, false", "100, 6, false", "100, 6, true"})
  void solutionsMeetTheOptimalityConditions(int decades, int mostConstraints, boolean deficient) {
    for (int seed = 0; seed < 400; seed++) {
      Random random = new Random(31L * seed + decades);
      int n = 2 + random.nextInt(6);
      double[] units = random.doubles(n, -1, 1).map(u -> Math.pow(10, u * decades)).toArray();
      double[][] r = new double[n][];
      Arrays.setAll(r, i -> random.doubles(n + 1, -1, 1).toArray());
      for (double[] row : r) {
        row[n] *= 3;
        row[n - 1] = deficient ? row[0] : row[n - 1];
      }
      double[] start = random.ints(n, -1, 2).asDoubleStream().toArray();
      double[] feasible = random.doubles(n, -1, 1).toArray();
      List<LinearConstraint> constraints = new ArrayList<>();
      for (int c = random.nextInt(mostConstraints + 1); c > 0; c--) {
        double[] slopes = random.ints(n, -2, 3).asDoubleStream().toArray();
        boolean isEquality = random.nextInt(3) == 0;
        double value = Vectors.dot(slopes, start) - Vectors.dot(slopes, feasible);
        value -= isEquality ? 0 : random.nextDouble();
        constraints.add(new LinearConstraint(value, slopes, isEquality, 1e-14));
      }
      check(r, start, constraints, solveIn(units, r, start, constraints), "seed " + seed);
    }
  }

  /** Solves in the box from -1 to 1, with each variable measured in a unit of its own. */
  private static ConstrainedLeastSquares.Answer solveIn(
      double[] units, double[][] r, double[] start, List<LinearConstraint> constraints) {
    double[] sizes = Arrays.stream(units).map(unit -> 1 / unit).toArray();
    boolean[] held = new boolean[start.length];
    held[0] = start[0] != 0;
    ConstrainedLeastSquares.Answer answer =
        new ConstrainedLeastSquares(
                Arrays.stream(r).map(row -> times(row, units)).toArray(double[][]::new),
                new double[][] {Arrays.stream(sizes).map(size -> -size).toArray(), sizes},
                times(start, sizes),
                held,
                constraints.stream()
                    .map(
                        c ->
                            new LinearConstraint(
                                c.value(), times(c.slopes(), units), c.isEquality(), c.rounding()))
                    .toList(),
                work -> {})
            .solve();
    return new ConstrainedLeastSquares.Answer(times(answer.z(), units), answer.multipliers());
  }

  private static double[] times(double[] values, double[] factors) {
    double[] products = new double[values.length];
    Arrays.setAll(products, j -> values[j] * (j < factors.length ? factors[j] : 1));
    return products;
  }

  private static void check(
      double[][] r,
      double[] start,
      List<LinearConstraint> constraints,
      ConstrainedLeastSquares.Answer answer,
      String name) {
    double[] z = answer.z();
    double[] gradient = new double[z.length];
    for (double[] row : r) {
      Vectors.addScaled(gradient, Vectors.dot(z, row) + row[z.length], row);
    }
    for (int c = 0; c < constraints.size(); c++) {
      LinearConstraint each = constraints.get(c);
      double value =
          each.value() + Vectors.dot(each.slopes(), z) - Vectors.dot(each.slopes(), start);
      double multiplier = answer.multipliers()[c];
      assertThat(each.isEquality() ? Math.abs(value) : value).as(name).isLessThan(TOLERANCE);
      assertThat(each.isEquality() || multiplier > -TOLERANCE).as(name).isTrue();
      assertThat(multiplier * value).as(name).isCloseTo(0, within(TOLERANCE));
      Vectors.addScaled(gradient, multiplier, each.slopes());
    }
    for (int j = 0; j < z.length; j++) {
      double projected = Math.max(-1, Math.min(1, z[j] - gradient[j]));
      assertThat(projected).as(name).isCloseTo(z[j], within(TOLERANCE));
    }
  }
}
