package io.ewsa.bench.groups;

import io.ewsa.Bounds;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;

/** Hipparchus's Levenberg-Marquardt on a curve in plain Java, as an independent oracle. */
final class PlainDescent {
  private final CurveFamily family;
  private final Bounds bounds;
  private final double[] x;
  private final double[] y;
  private double least = Double.POSITIVE_INFINITY;

  private PlainDescent(CurveFamily family, double[] x, double[] y) {
    this.family = family;
    this.bounds = family.bounds();
    this.x = x;
    this.y = y;
  }

  /** Returns the least sum of squares that a descent meets inside the family's ranges. */
  static double leastSum(CurveFamily family, double[] x, double[] y, double[] start) {
    PlainDescent descent = new PlainDescent(family, x, y);
    try {
      new LevenbergMarquardtOptimizer()
          .optimize(
              new LeastSquaresBuilder()
                  .model(descent::noted, descent::slopes)
                  .target(y)
                  .start(start)
                  .maxEvaluations(100)
                  .maxIterations(100)
                  .build());
      return descent.least;
    } catch (MathIllegalStateException givenUp) {
      return descent.least;
    }
  }

  private double[] values(double[] parameters) {
    DoubleUnaryOperator curve = family.curve().apply(parameters);
    return Arrays.stream(x).map(curve).toArray();
  }

  private double[] noted(double[] parameters) {
    double[] values = values(parameters);
    double sum = 0;
    for (int row = 0; row < y.length; row++) {
      sum += (y[row] - values[row]) * (y[row] - values[row]);
    }
    boolean inside = true;
    for (int k = 0; k < parameters.length; k++) {
      inside &= bounds.lower(k) <= parameters[k] && parameters[k] <= bounds.upper(k);
    }
    least = inside && sum < least ? sum : least;
    return values;
  }

  private double[][] slopes(double[] parameters) {
    double[] here = values(parameters);
    double[][] slopes = new double[x.length][parameters.length];
    for (int k = 0; k < parameters.length; k++) {
      double[] moved = parameters.clone();
      moved[k] *= 1 + 1e-8;
      double[] there = values(moved);
      for (int row = 0; row < x.length; row++) {
        slopes[row][k] = (there[row] - here[row]) / (moved[k] - parameters[k]);
      }
    }
    return slopes;
  }
}
