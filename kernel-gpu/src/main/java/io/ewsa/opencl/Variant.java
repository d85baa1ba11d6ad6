package io.ewsa.opencl;

import java.nio.ByteBuffer;

/**
 * Which build of the kernels to run.
 *
 * @param single whether to compute in float, which promises no equal bits
 * @param gpuShape scalar, coalesced work-items and local-memory tiles, rather than explicit vectors
 */
public record Variant(boolean single, boolean gpuShape) {
  int width() {
    return gpuShape ? 1 : 8;
  }

  int realBytes() {
    return single ? Float.BYTES : Double.BYTES;
  }

  /** Copies {@code count} reals that start at byte {@code from} into {@code values}. */
  void getReals(ByteBuffer bytes, int from, double[] values, int at, int count) {
    for (int i = 0; i < count; i++) {
      int place = from + i * realBytes();
      values[at + i] = single ? bytes.getFloat(place) : bytes.getDouble(place);
    }
  }

  /** Returns a number as the word that {@code WORD_AS_REAL} reads. */
  long word(double value) {
    return single ? Float.floatToRawIntBits((float) value) : Double.doubleToRawLongBits(value);
  }
}
