package io.ewsa.adaptive.surrogate;

import io.ewsa.engine.State;
import io.ewsa.linalg.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The variances θ of the terms of a Taylor series about the model's origin, and of what no series
 * explains. With t = zᵀz′, the term of degree p has the covariance tᵖ (RW section 4.2.2). The one
 * of degree 2 alone gives the Hessian of least Frobenius norm, as in NEWUOA.
 */
final class Prior {
  static final int CONSTANT = 0;
  static final int LINEAR = 1;
  static final int QUADRATIC = 2;

  /** A multiple of ‖z‖²: the curvature that the metric has learnt. */
  static final int ROUND = 3;

  /** The squares of the variables themselves, which need only 2n + 1 points. */
  static final int SEPARABLE = 4;

  /** From here on, the terms are what a quadratic misses. */
  static final int CUBIC = 5;

  static final int QUARTIC = 6;

  /** Noise that grows as ‖z‖² does, such as a warp's ripples. */
  static final int RIPPLE = 7;

  static final int NOISE = 8;
  static final int TERMS = 9;

  /** Of a diagonal entry. It keeps the matrix definite when points outnumber coefficients. */
  private static final double JITTER = 1e-13;

  /** A variance that has fallen far takes long to rise again, so these floors tie it to others. */
  private static final double LEAST_LINEAR = 0.01;

  private static final double LEAST_QUADRATIC = 0.1;
  private static final double LEAST_MISFIT = 1e-3;
  private static final double LEAST = 1e-14;

  /** Bounds on one revision, as a ratio may be chance. They are not tuned. */
  private static final double MOST_RATIO = 30;

  private static final double REFUTED = 0.1;
  private static final double STEEPEST_FALL = 1e-4;

  /** Only their ratios matter. They start as a bowl with a little of everything else. */
  private final double[] theta = {1e-3, 1, 0.1, 1, 0.1, 1e-3, 1e-4, 1e-4, 1e-5};

  /** Returns the prior of a function that is quadratic to rounding. */
  static Prior quadratic() {
    Prior prior = new Prior();
    Arrays.fill(prior.theta, LEAST);
    IntStream.of(LINEAR, QUADRATIC, ROUND, SEPARABLE).forEach(term -> prior.theta[term] = 1);
    return prior;
  }

  /** Tells whether the function seems to be a quadratic, to five digits or more. */
  boolean isQuadratic() {
    return misfit() + theta[NOISE] < 1e-10;
  }

  private double misfit() {
    return theta[CUBIC] + theta[QUARTIC] + theta[RIPPLE];
  }

  double of(int term) {
    return theta[term];
  }

  /** Takes zᵀz′, ‖z‖²‖z′‖², and the product of the two points' squared variables. */
  double covariance(double t, double round, double separable) {
    return theta[CONSTANT]
        + theta[ROUND] * round
        + theta[SEPARABLE] * separable
        + t * (theta[LINEAR] + t * (theta[QUADRATIC] + t * (theta[CUBIC] + t * theta[QUARTIC])));
  }

  /** Adds the noise to a point's covariance with itself. */
  double withNoise(double covariance, double squaredNorm) {
    return covariance * (1 + JITTER) + theta[RIPPLE] * squaredNorm * squaredNorm + theta[NOISE];
  }

  /** Returns the first derivative of the covariance in t. */
  double slope(double t) {
    return theta[LINEAR]
        + t * (2 * theta[QUADRATIC] + t * (3 * theta[CUBIC] + 4 * t * theta[QUARTIC]));
  }

  double curvature(double t) {
    return 2 * theta[QUADRATIC] + t * (6 * theta[CUBIC] + 12 * t * theta[QUARTIC]);
  }

  /**
   * Takes a step toward the greatest marginal likelihood, where αᵀKⱼα = tr(K⁻¹Kⱼ) for each term j
   * (RW equation 5.9). The traces are estimates, so the step is damped unless it refutes a misfit.
   */
  void revise(double[] forms, double[] traces) {
    for (int j = 0; j < TERMS; j++) {
      double ratio = Math.abs(forms[j] / traces[j]);
      if (!Double.isNaN(ratio)) {
        boolean refuted = j >= CUBIC && ratio < REFUTED;
        theta[j] *=
            refuted
                ? Math.max(ratio, STEEPEST_FALL)
                : Math.sqrt(Math.max(1 / MOST_RATIO, Math.min(MOST_RATIO, ratio)));
      }
    }
    Vectors.scale(theta, 1 / Vectors.largest(theta));
    double misfit = misfit();
    raise(ROUND, theta[QUADRATIC]);
    raise(LINEAR, LEAST_LINEAR * Math.max(theta[ROUND], theta[SEPARABLE]));
    raise(QUADRATIC, LEAST_QUADRATIC * misfit);
    for (int j = 0; j < TERMS; j++) {
      raise(j, Math.max(LEAST, LEAST_MISFIT * misfit));
    }
  }

  private void raise(int term, double floor) {
    theta[term] = Math.max(theta[term], floor);
  }

  void persist(State state) {
    state.fill("theta", theta);
  }
}
