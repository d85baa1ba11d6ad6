package io.ewsa.checkpoint.v1;

import org.jspecify.annotations.Nullable;

/** How fast one hunter has lately been gaining, measured over windows of its own evaluations. */
final class Pace {
  /** A hunter that would draw level within this many windows is a contender. */
  private static final double CONTENDS_WITHIN = 200;

  private final int window;
  private int spent;
  private double gain;
  private @Nullable Place windowBest;
  private @Nullable Place lastWindowBest;

  /** Until its first window is over, a hunter is taken to be gaining. */
  private double rate = Double.MIN_VALUE;

  private boolean contending = true;

  Pace(int window) {
    this.window = window;
  }

  /** Returns what it gained on the best place of the run, for each evaluation. */
  double rate() {
    return rate;
  }

  /** Tells whether it is behind, but catching up. */
  boolean isContending() {
    return contending;
  }

  /** Takes a turn's places, and returns what they gained on the best place before the turn. */
  double note(Place[] places, Place runBest) {
    Place best = places[0];
    for (Place place : places) {
      best = place.beats(best) ? place : best;
    }
    double gained = gain(runBest, best);
    windowBest = windowBest == null || best.beats(windowBest) ? best : windowBest;
    gain += gained;
    spent += places.length;
    if (spent >= window) {
      rate = gain / spent;
      contending =
          lastWindowBest == null
              || CONTENDS_WITHIN * gain(lastWindowBest, windowBest)
                  > gain(windowBest, runBest) + gain;
      contending &= rate == 0;
      lastWindowBest = windowBest;
      windowBest = null;
      gain = 0;
      spent = 0;
    }
    return gained;
  }

  /** Gains at the level of rounding errors count for nothing. */
  private static double gain(Place before, Place after) {
    if (!after.beats(before) || Double.isInfinite(before.violation())) {
      return 0;
    }
    double gain =
        before.isFeasible()
            ? before.value() - after.value()
            : before.violation() - after.violation();
    return gain > 1e-13 * Math.abs(before.value()) ? Math.min(gain, 1e300) : 0;
  }

  void restore(State state) {
    spent = state.integer("spent");
    gain = state.real("gain");
    windowBest = state.placeIfAny("windowBest");
    lastWindowBest = state.placeIfAny("lastWindowBest");
    rate = state.real("rate");
    contending = state.flag("contending");
  }
}
