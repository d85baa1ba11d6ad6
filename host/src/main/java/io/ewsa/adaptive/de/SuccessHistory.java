package io.ewsa.adaptive.de;

import io.ewsa.engine.RandomStream;
import io.ewsa.engine.State;
import java.util.Arrays;

/**
 * Learns the scale factor F and the crossover rate CR from the trials that paid, as SHADE does
 * (Tanabe and Fukunaga, 2013). Every number here is jSO's. Its terminal value, which holds a slot's
 * CR at 0 for good, is left out, so a slot can recover.
 */
final class SuccessHistory {
  private static final int H = 5;

  /** The scale of F's Cauchy distribution, and the deviation of CR's normal one. */
  private static final double SPREAD = 0.1;

  /** A gain is infinite when the parent had no value, and the sums must stay finite. */
  private static final double LARGEST_WEIGHT = 1e300;

  private final double[] mF = new double[H];
  private final double[] mCr = new double[H];
  private int k;

  /** The last slot never changes. */
  SuccessHistory() {
    Arrays.fill(mF, 0.3);
    Arrays.fill(mCr, 0.8);
    mF[H - 1] = 0.9;
    mCr[H - 1] = 0.9;
  }

  int drawSlot(RandomStream random) {
    return random.below(H);
  }

  double drawF(int slot, double progress, RandomStream random) {
    double f;
    do {
      f = mF[slot] + SPREAD * random.cauchy();
    } while (f <= 0);
    return Math.min(f, progress < 0.6 ? 0.7 : 1);
  }

  double drawCr(int slot, double progress, RandomStream random) {
    double least = progress < 0.25 ? 0.7 : progress < 0.5 ? 0.6 : 0;
    return Math.min(1, Math.max(least, mCr[slot] + SPREAD * random.normal()));
  }

  /** Takes one generation into one slot. A trial that did not pay has a gain of 0. */
  void update(double[] f, double[] cr, double[] gains) {
    double meanF = lehmerMean(f, gains);
    if (meanF > 0) {
      mF[k] = (mF[k] + meanF) / 2;
      mCr[k] = (mCr[k] + lehmerMean(cr, gains)) / 2;
      k = (k + 1) % (H - 1);
    }
  }

  /** Leans toward large values, against the bias of greedy selection toward small steps. */
  private static double lehmerMean(double[] values, double[] gains) {
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < gains.length; i++) {
      double weighted = Math.min(gains[i], LARGEST_WEIGHT) * values[i];
      sum += weighted;
      squares += weighted * values[i];
    }
    return sum > 0 ? squares / sum : 0;
  }

  void persist(State state) {
    state.fill("mF", mF);
    state.fill("mCr", mCr);
    k = state.keep("k", k);
  }
}
