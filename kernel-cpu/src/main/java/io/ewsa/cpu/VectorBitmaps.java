package io.ewsa.cpu;

import static io.ewsa.cpu.Species.LANES;
import static io.ewsa.cpu.Species.LONG;
import static io.ewsa.cpu.Species.LONGS;
import static jdk.incubator.vector.VectorOperators.NE;

import jdk.incubator.vector.LongVector;

/** {@link Candidates#skipWords}, a vector of words at a time. */
final class VectorBitmaps {
  private VectorBitmaps() {}

  static int skip(long[] bits, int[] starts, int at, int from, int end) {
    int word = firstVector(bits, starts, at, from, end);
    return Candidates.skipWords(bits, starts, at, word, end);
  }

  private static int firstVector(long[] bits, int[] starts, int at, int from, int end) {
    int a = starts[at];
    int b = starts[at + 1];
    int c = starts[at + 2];
    int d = starts[at + 3];
    int e = starts[at + 4];
    int f = starts[at + 5];
    int g = starts[at + 6];
    int h = starts[at + 7];
    for (int word = from; word < end; word += LANES) {
      LongVector left =
          LONG.cast(LongVector.fromArray(LONGS, bits, a + word))
              .and(LONG.cast(LongVector.fromArray(LONGS, bits, b + word)))
              .and(LONG.cast(LongVector.fromArray(LONGS, bits, c + word)))
              .and(LONG.cast(LongVector.fromArray(LONGS, bits, d + word)))
              .and(LONG.cast(LongVector.fromArray(LONGS, bits, e + word)))
              .and(LONG.cast(LongVector.fromArray(LONGS, bits, f + word)))
              .and(LONG.cast(LongVector.fromArray(LONGS, bits, g + word)))
              .and(LONG.cast(LongVector.fromArray(LONGS, bits, h + word)));
      if (LONG.cast(left).compare(NE, 0).anyTrue()) {
        return word;
      }
    }
    return end;
  }
}
