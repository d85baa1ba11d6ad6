package io.ewsa.adaptive.cooperative;

import io.ewsa.engine.Solo;
import io.ewsa.problem.Task;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Sums of weighted functions of groups, whose optimum is 0 at 3 sin(k + 1) in [-5, 5]. */
final class Groups {
  private Groups() {}

  static int[] range(int from, int to, int step) {
    return IntStream.iterate(from, k -> k < to, k -> k + step).toArray();
  }

  /** Each group weighs {@code ratio} times as much as the one before. */
  static ToDoubleFunction<double[]> sum(
      List<int[]> groups, double ratio, ToDoubleFunction<double[]> base) {
    double[] optimum = IntStream.range(0, 1000).mapToDouble(k -> 3 * Math.sin(k + 1)).toArray();
    return x -> {
      double sum = 0;
      double weight = 1;
      for (int[] group : groups) {
        double[] z = new double[group.length];
        for (int i = 0; i < z.length; i++) {
          z[i] = x[group[i]] - optimum[group[i]];
        }
        sum += weight * base.applyAsDouble(z);
        weight *= ratio;
      }
      return sum;
    };
  }

  static double prefixSums(double[] z) {
    double sum = 0;
    double prefix = 0;
    for (double each : z) {
      prefix += each;
      sum += prefix * prefix;
    }
    return sum;
  }

  /** Starts at 4 cos k. */
  static Task started(Task task) {
    return task.startingAt(
        IntStream.range(0, task.dimensions()).mapToDouble(k -> 4 * Math.cos(k)).toArray());
  }

  static Task task(int d, ToDoubleFunction<double[]> function) {
    return started(Solo.task(Solo.cube(d, -5, 5, false), function));
  }
}
