package io.ewsa.bench.budgets;

import io.ewsa.Bounds;
import io.ewsa.Ewsa;
import io.ewsa.Problem;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import java.util.function.Function;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimpleBounds;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;

/**
 * One run on a cube about the origin. It uses only what release 0.1.0 has, and so runs on its jars.
 */
record Contender(String name, int d, int budget, int seed) {
  /**
   * Returns the least error. Any name but {@code bobyqa} is a label for ewsa, whose batch multiple
   * is the system property {@code ewsa.bench.batch}.
   */
  double minimize(Function<double[][], double[]> errors, double bound) {
    if (name.equals("bobyqa")) {
      return bobyqa(errors, bound);
    }
    return Ewsa.builder()
        .seed(seed)
        .threads(1)
        .batchMultiple(Integer.getInteger("ewsa.bench.batch", 1))
        .maxEvaluations(budget)
        .target(TargetShares.LAST_TARGET)
        .build()
        .minimize(Problem.ofBatches(errors::apply, Bounds.cube(d, -bound, bound)))
        .value();
  }

  /** With 2d + 1 points, a first radius of a fifth of the box, and restarts from anywhere. */
  private double bobyqa(Function<double[][], double[]> errors, double bound) {
    Random random = new Random(new Random(seed).nextLong());
    DoubleSummaryStatistics seen = new DoubleSummaryStatistics();
    double[] upper = new double[d];
    Arrays.fill(upper, bound);
    while (seen.getCount() < budget && seen.getMin() > TargetShares.LAST_TARGET) {
      try {
        new BOBYQAOptimizer(2 * d + 1, 0.4 * bound, 1e-10 * bound)
            .optimize(
                new MaxEval(budget - (int) seen.getCount()),
                new ObjectiveFunction(
                    x -> {
                      double error = errors.apply(new double[][] {x})[0];
                      seen.accept(error);
                      return error;
                    }),
                GoalType.MINIMIZE,
                new InitialGuess(random.doubles(d, -bound, bound).toArray()),
                new SimpleBounds(Arrays.stream(upper).map(x -> -x).toArray(), upper));
      } catch (MathIllegalStateException expected) {
        // The budget is spent, or rounding has stopped this descent.
      }
    }
    return seen.getMin();
  }
}
