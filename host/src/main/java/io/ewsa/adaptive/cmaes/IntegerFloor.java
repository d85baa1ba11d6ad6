package io.ewsa.adaptive.cmaes;

import io.ewsa.problem.SearchSpace;
import java.util.stream.IntStream;

/**
 * A lower bound on the deviation of integer coordinates. Without one, an integer whose samples all
 * round to the same value never moves again.
 *
 * <p>The bound acts on each coordinate's deviation, as in Marty et al., "LB+IC-CMA-ES" (2024). Its
 * size is not theirs, min(μ_eff / n, 0.2), which relies on the mean wandering to the edge of its
 * cell. Here the samples come back rounded, so the mean settles in the middle. The bound therefore
 * follows from a chance of leaving the cell, like the margin α of Hamano et al., "CMA-ES with
 * Margin" (2022).
 */
final class IntegerFloor {
  /**
   * The chance of leaving is this / (n λ), where Hamano has 1. On an ellipsoid with 36 integers in
   * 40 variables, 1 took 1.8 times the evaluations of 4, and 16 did not converge.
   */
  private static final double MARGIN = 4;

  /**
   * Below this deviation, rounding takes variance from samples around a whole number, and above it
   * adds some: 2 Φ(−0.5 / s) = s² at s = 0.29.
   */
  private static final double FROZEN_BELOW = 0.29;

  private final SearchSpace space;

  /** Positions among the free coordinates. */
  private final int[] integers;

  private final double leastDeviation;

  IntegerFloor(SearchSpace space, int lambda) {
    int[] free = space.free();
    this.space = space;
    this.integers = IntStream.range(0, free.length).filter(i -> space.isInteger(free[i])).toArray();
    // In small problems the cap keeps most samples in the cell, and the floor below FROZEN_BELOW.
    double alpha = Math.min(0.05, MARGIN / ((double) free.length * lambda));
    this.leastDeviation = 0.5 / upperQuantile(alpha / 2);
  }

  /** Returns Φ⁻¹(1 − p) within 0.003, for p ≤ 1/2: Abramowitz and Stegun, 26.2.22. */
  private static double upperQuantile(double p) {
    double t = Math.sqrt(-2 * StrictMath.log(p));
    return t - (2.30753 + 0.27061 * t) / (1 + 0.99229 * t + 0.04481 * t * t);
  }

  /** Widens every integer coordinate that is below the bound. */
  void enforce(Covariance covariance, double sigma) {
    for (int i : integers) {
      double deviation = inSteps(covariance, sigma, i);
      if (deviation < leastDeviation) {
        covariance.stretch(i, leastDeviation / deviation);
      }
    }
  }

  /**
   * Keeps frozen integers as they are while σ grows by a factor. Else each swing of σ lifts them
   * off the bound, and their noise hides the other variables: an ellipsoid with 10 integers in 20
   * variables took over three times the evaluations.
   */
  void holdFrozen(Covariance covariance, double sigma, double growth) {
    for (int i : integers) {
      if (growth > 1 && isFrozen(covariance, sigma, i)) {
        covariance.stretch(i, 1 / growth);
      }
    }
  }

  /** Tells whether a free coordinate is an integer that nearly every sample has the same. */
  boolean isFrozen(Covariance covariance, double sigma, int i) {
    return space.isInteger(space.free()[i]) && inSteps(covariance, sigma, i) < FROZEN_BELOW;
  }

  private double inSteps(Covariance covariance, double sigma, int i) {
    return sigma * covariance.deviation(i) * space.width(space.free()[i]);
  }
}
