package io.ewsa.adaptive.cmaes;

import io.ewsa.engine.Outcome;
import io.ewsa.engine.Solo;
import io.ewsa.kernel.math.Box;
import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;

/** Test functions whose least value is 0, at the origin until they are shifted. */
final class Landscapes {
  private Landscapes() {}

  static ToDoubleFunction<double[]> ellipsoid(int n, double condition) {
    double[] scales = new double[n];
    Arrays.setAll(scales, i -> StrictMath.pow(condition, i / (n - 1.0)));
    return z -> {
      double sum = 0;
      for (int i = 0; i < n; i++) {
        sum += scales[i] * z[i] * z[i];
      }
      return sum;
    };
  }

  static double rosenbrock(double[] z) {
    double sum = 0;
    for (int i = 1; i < z.length; i++) {
      double valley = z[i] + 1 - (z[i - 1] + 1) * (z[i - 1] + 1);
      sum += 100 * valley * valley + z[i - 1] * z[i - 1];
    }
    return sum;
  }

  static double rastrigin(double[] z) {
    return Arrays.stream(z).map(v -> v * v + 10 * (1 - StrictMath.cos(2 * Math.PI * v))).sum();
  }

  /** Moves the optimum to whole numbers from -3 to 3. */
  static ToDoubleFunction<double[]> shifted(int n, ToDoubleFunction<double[]> function) {
    return x ->
        function.applyAsDouble(
            IntStream.range(0, n).mapToDouble(i -> x[i] - (i * 5 % 7 - 3)).toArray());
  }

  static ToDoubleFunction<double[]> shiftedAndRotated(int n, ToDoubleFunction<double[]> function) {
    Random random = new Random(n);
    double[][] normals = new double[n][n];
    for (double[] row : normals) {
      Arrays.setAll(row, i -> random.nextGaussian());
    }
    RealMatrix rotation = new QRDecomposition(MatrixUtils.createRealMatrix(normals)).getQ();
    return shifted(n, z -> function.applyAsDouble(rotation.operate(z)));
  }

  /** Returns [-5, 5]ⁿ, with some integers spread evenly among the variables. */
  static Box box(int n, int integers) {
    Box box = Solo.cube(n, -5, 5, false);
    for (int k = 0; k < n; k++) {
      box.integer()[k] = k * integers % n < integers;
    }
    return box;
  }

  static double[] filled(int n, double value) {
    double[] x = new double[n];
    Arrays.fill(x, value);
    return x;
  }

  static double value(Outcome outcome) {
    return outcome.found().get(0).score().value();
  }
}
