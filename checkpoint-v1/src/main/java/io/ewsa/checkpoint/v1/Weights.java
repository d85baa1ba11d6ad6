package io.ewsa.checkpoint.v1;

/**
 * The recombination weights and default learning rates of CMA-ES for one number of samples (Hansen,
 * "The CMA Evolution Strategy: A Tutorial", 2016).
 */
final class Weights {
  /** The better half's weights, which sum to 1. */
  final double[] selected;

  /** How many equally weighted samples those are worth. */
  final double effective;

  final double rankOneRate;
  final double rankManyRate;

  /** Every sample's weight in the covariance; the worse half's are negative. */
  final double[] all;

  Weights(int samples, int dimensions) {
    all = new double[samples];
    selected = new double[samples / 2];
    double[] sums = new double[2];
    double[] squares = new double[2];
    for (int i = 0; i < samples; i++) {
      all[i] = StrictMath.log((samples + 1) / 2.0 / (i + 1));
      int half = i < selected.length ? 0 : 1;
      sums[half] += Math.abs(all[i]);
      squares[half] += all[i] * all[i];
    }
    effective = sums[0] * sums[0] / squares[0];
    double n = dimensions;
    rankOneRate = 2 / ((n + 1.3) * (n + 1.3) + effective);
    rankManyRate =
        Math.min(
            1 - rankOneRate,
            2 * (effective - 1.75 + 1 / effective) / ((n + 2) * (n + 2) + effective));
    double negative =
        Math.min(
            Math.min(
                1 + rankOneRate / rankManyRate,
                1 + 2 * sums[1] * sums[1] / squares[1] / (effective + 2)),
            (1 - rankOneRate - rankManyRate) / (n * rankManyRate));
    for (int i = 0; i < samples; i++) {
      all[i] *= i < selected.length ? 1 / sums[0] : negative / sums[1];
    }
    System.arraycopy(all, 0, selected, 0, selected.length);
  }
}
