package io.ewsa.checkpoint.v1;

import io.ewsa.kernel.Noise;
import io.ewsa.kernel.math.SplitMix;

/** The host's random numbers. Only the search's own thread draws them, so their order is fixed. */
final class Dice {
  private final long seed;
  private long position;

  Dice(long seed) {
    // Mixing first keeps the streams of related seeds apart.
    this.seed = SplitMix.at(seed, 0);
  }

  /** Returns 64 random bits, such as a move's key. */
  long key() {
    return SplitMix.at(seed, position++);
  }

  /** Returns a number in [0, 1). */
  double uniform() {
    return (double) (key() >>> 11) * 0x1p-53;
  }

  /** Returns a whole number in [0, bound). */
  int below(int bound) {
    return (int) (uniform() * bound);
  }

  double normal() {
    return Noise.normal(key(), 0);
  }

  /** A ratio of the coordinates of a point in a disc, which needs no tangent. */
  double cauchy() {
    while (true) {
      double x = 2 * uniform() - 1;
      double y = uniform();
      if (x * x + y * y <= 1 && y > 0) {
        return x / y;
      }
    }
  }

  void restore(State state) {
    position = state.word("position");
  }
}
