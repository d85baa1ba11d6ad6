package io.ewsa.adaptive.cmaes;

import java.util.Arrays;

/**
 * The default parameters of CMA-ES for n variables and λ samples: Table 1 of Hansen, "The CMA
 * Evolution Strategy: A Tutorial" (2016).
 */
final class Parameters {
  final int lambda;

  /** Every sample's weight in the covariance, best first. The worse half's are negative. */
  final double[] weights;

  /** The first μ weights, which sum to 1 and move the mean. */
  final double[] positiveWeights;

  final double muEff;
  final double cSigma;
  final double dSigma;
  final double cC;
  final double c1;
  final double cMu;

  Parameters(int dimensions, int lambda) {
    this(dimensions, lambda, 1);
  }

  /** C's learning rates are {@code haste} times the default ones. */
  Parameters(int dimensions, int lambda, double haste) {
    this.lambda = lambda;
    double n = dimensions;
    int mu = lambda / 2;
    double[] raw = new double[lambda];
    Arrays.setAll(raw, i -> StrictMath.log((lambda + 1) / 2.0 / (i + 1)));
    Half better = Half.of(raw, 0, mu);
    Half worse = Half.of(raw, mu, lambda);

    muEff = better.muEff;
    cSigma = (muEff + 2) / (n + muEff + 5);
    dSigma = 1 + 2 * Math.max(0, Math.sqrt((muEff - 1) / (n + 1)) - 1) + cSigma;
    cC = (4 + muEff / n) / (n + 4 + 2 * muEff / n);
    c1 = haste * 2 / ((n + 1.3) * (n + 1.3) + muEff);
    // The 1/4 is pycma's, and not in the table of 2016. It keeps c_μ positive at μ_eff = 1.
    cMu =
        Math.min(1 - c1, haste * 2 * (0.25 + muEff - 2 + 1 / muEff) / ((n + 2) * (n + 2) + muEff));

    double alphaMu = 1 + c1 / cMu;
    double alphaMuEff = 1 + 2 * worse.muEff / (muEff + 2);
    double alphaPosDef = (1 - c1 - cMu) / (n * cMu);
    double alpha = Math.min(Math.min(alphaMu, alphaMuEff), alphaPosDef);
    weights = new double[lambda];
    Arrays.setAll(weights, i -> raw[i] * (i < mu ? 1 / better.sum : alpha / worse.sum));
    positiveWeights = Arrays.copyOf(weights, mu);
  }

  static int defaultLambda(int n) {
    return 4 + (int) (3 * StrictMath.log(n));
  }

  /** Returns E‖N(0, I)‖ in n dimensions. */
  static double expectedNorm(int n) {
    return Math.sqrt(n) * (1 - 1.0 / (4 * n) + 1.0 / (21.0 * n * n));
  }

  /** The sum of some weights' magnitudes, and how many equal weights they are worth. */
  private record Half(double sum, double muEff) {
    static Half of(double[] weights, int from, int to) {
      double sum = 0;
      double squares = 0;
      for (int i = from; i < to; i++) {
        sum += Math.abs(weights[i]);
        squares += weights[i] * weights[i];
      }
      return new Half(sum, sum * sum / squares);
    }
  }
}
