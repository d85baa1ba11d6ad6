package io.ewsa.engine;

import io.ewsa.kernel.Noise;
import io.ewsa.kernel.math.SplitMix;

/** The host's random numbers. Only the search's own thread draws them, so their order is fixed. */
public final class RandomStream {
  private final long seed;
  private long position;

  public RandomStream(long seed) {
    // Mixing first keeps the streams of related seeds apart.
    this.seed = SplitMix.at(seed, 0);
  }

  /** Returns 64 random bits, such as a move's key. */
  public long key() {
    return SplitMix.at(seed, position++);
  }

  /** Returns a number in [0, 1). */
  public double uniform() {
    return (double) (key() >>> 11) * 0x1p-53;
  }

  /** Returns a whole number in [0, bound). */
  public int below(int bound) {
    return (int) (uniform() * bound);
  }

  public double normal() {
    return Noise.normal(key(), 0);
  }

  /** A ratio of the coordinates of a point in a disc, which needs no tangent. */
  public double cauchy() {
    while (true) {
      double x = 2 * uniform() - 1;
      double y = uniform();
      if (x * x + y * y <= 1 && y > 0) {
        return x / y;
      }
    }
  }

  /** Returns how many numbers have been drawn. */
  long position() {
    return position;
  }

  void seek(long numbersDrawn) {
    position = numbersDrawn;
  }
}
