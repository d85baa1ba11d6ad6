package io.ewsa.kernel.math;

/** SplitMix64 (Steele, Lea and Flood, 2014), as a pure function of seed and position. */
public final class SplitMix {
  private SplitMix() {}

  /** Returns the generator's output number {@code position}, counted from zero. */
  public static long at(long seed, long position) {
    long z = seed + (position + 1) * 0x9E3779B97F4A7C15L;
    z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }
}
