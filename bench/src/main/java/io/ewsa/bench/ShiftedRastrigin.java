package io.ewsa.bench;

import io.ewsa.Bounds;
import io.ewsa.Problem;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Rastrigin's function on [-5, 5] with its optimum at 3 sin(i): the problem of the speed
 * benchmarks.
 */
public final class ShiftedRastrigin {
  public static final double BOUND = 5;
  public static final String FORMULA =
      "sum(i=1..d, let z = x[i] - 3*sin(i) in z^2 - 10*cos(2*pi*z) + 10)";

  private ShiftedRastrigin() {}

  public static Problem problem(int dimensions) {
    return Problem.of(FORMULA, Bounds.cube(dimensions, -BOUND, BOUND));
  }

  public static ToDoubleFunction<double[]> inJava(int dimensions) {
    return PlainFunctions.rastrigin(
        IntStream.rangeClosed(1, dimensions).mapToDouble(i -> 3 * Math.sin(i)).toArray());
  }
}
