package io.ewsa.adaptive.enumeration;

import io.ewsa.kernel.math.SplitMix;

/**
 * A pseudo-random order of the numbers below a size, which needs no table: a Feistel network with
 * cycle walking (Black and Rogaway, "Ciphers with arbitrary finite domains", 2002).
 */
final class Permutation {
  /** What Luby and Rackoff (1988) need for a strong pseudo-random permutation. */
  private static final int ROUNDS = 4;

  private final long size;
  private final int halfBits;
  private final long[] roundKeys = new long[ROUNDS];

  /** A network on a few bits is uneven. A random rotation gives all numbers the same chances. */
  private final long rotation;

  Permutation(long size, long key) {
    this.size = size;
    this.halfBits = (Long.SIZE - Long.numberOfLeadingZeros(size - 1) + 1) / 2;
    for (int round = 0; round < ROUNDS; round++) {
      roundKeys[round] = SplitMix.at(key, round);
    }
    this.rotation = Long.remainderUnsigned(SplitMix.at(key, ROUNDS), size);
  }

  /** The network's domain is less than four times the size, so it takes a few passes on average. */
  long at(long position) {
    long number = position;
    do {
      number = encipher(number);
    } while (Long.compareUnsigned(number, size) >= 0);
    return Long.remainderUnsigned(number + rotation, size);
  }

  private long encipher(long number) {
    long mask = (1L << halfBits) - 1;
    long left = number >>> halfBits;
    long right = number & mask;
    for (long roundKey : roundKeys) {
      long mixed = left ^ (SplitMix.at(roundKey, right) & mask);
      left = right;
      right = mixed;
    }
    return (left << halfBits) | right;
  }
}
