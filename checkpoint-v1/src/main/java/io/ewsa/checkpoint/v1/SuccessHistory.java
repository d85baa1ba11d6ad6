package io.ewsa.checkpoint.v1;

import java.util.Arrays;

/**
 * Learns a pack's step factor and crossover rate from the moves that paid, as SHADE does (Tanabe
 * and Fukunaga, 2013), with the fixed slot and the early limits of jSO (Brest, Maučec and Bošković,
 * 2017).
 */
final class SuccessHistory {
  private static final int SLOTS = 5;
  private static final double SPREAD = 0.1;

  private final double[] factors = new double[SLOTS];
  private final double[] rates = new double[SLOTS];
  private final LehmerMean factorMean = new LehmerMean();
  private final LehmerMean rateMean = new LehmerMean();
  private int next;

  SuccessHistory() {
    Arrays.fill(factors, 0.3);
    Arrays.fill(rates, 0.8);
    factors[SLOTS - 1] = 0.9;
    rates[SLOTS - 1] = 0.9;
  }

  int pickSlot(Dice dice) {
    return dice.below(SLOTS);
  }

  double factor(int slot, double progress, Dice dice) {
    double factor;
    do {
      factor = factors[slot] + SPREAD * dice.cauchy();
    } while (factor <= 0);
    return Math.min(factor, progress < 0.6 ? 0.7 : 1);
  }

  double rate(int slot, double progress, Dice dice) {
    double least = progress < 0.25 ? 0.7 : progress < 0.5 ? 0.6 : 0;
    return Math.min(1, Math.max(least, rates[slot] + SPREAD * dice.normal()));
  }

  void noteSuccess(double factor, double rate, double gain) {
    double weight = Math.min(gain, 1e300);
    factorMean.add(factor, weight);
    rateMean.add(rate, weight);
  }

  /** Takes the successes since the last call into one slot. */
  void learn() {
    if (factorMean.sum > 0) {
      factors[next] = (factors[next] + factorMean.take()) / 2;
      rates[next] = (rates[next] + rateMean.take()) / 2;
      next = (next + 1) % (SLOTS - 1);
    }
  }

  /** Leans toward large values, against the bias of greedy selection toward small steps. */
  private static final class LehmerMean {
    double sum;
    double squares;

    void add(double value, double weight) {
      sum += weight * value;
      squares += weight * value * value;
    }

    void restore(State state) {
      sum = state.real("sum");
      squares = state.real("squares");
      State.require(!(squares < 0), "a sum of squares is negative");
    }

    double take() {
      double mean = sum > 0 ? squares / sum : 0;
      sum = 0;
      squares = 0;
      return mean;
    }
  }

  void restore(State state) {
    state.fill("factors", factors);
    // Drawing a positive factor around a very negative one would never end.
    State.require(Arrays.stream(factors).noneMatch(f -> f < 0), "a step factor is negative");
    state.fill("rates", rates);
    next = state.integer("next");
    factorMean.restore(state.part("factorMean"));
    rateMean.restore(state.part("rateMean"));
  }
}
