package io.ewsa.cpu;

import static io.ewsa.cpu.Species.FLOAT;
import static io.ewsa.cpu.Species.FLOATS;
import static io.ewsa.cpu.Species.INT;
import static io.ewsa.cpu.Species.INTS;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import io.ewsa.kernel.Noise;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/** {@link Noise} for a run of counters. Arrays have room for a last whole vector. */
final class VectorNoise {
  static final int WIDEST_VECTOR = 16;

  private static final int[] FIRST_COUNTERS = new int[WIDEST_VECTOR];

  static {
    for (int i = 0; i < WIDEST_VECTOR; i++) {
      FIRST_COUNTERS[i] = i * Noise.COUNTER_STEP;
    }
  }

  private VectorNoise() {}

  static void uniforms(long key, int first, float[] out, int count) {
    IntVector counters =
        INT.cast(IntVector.fromArray(INTS, FIRST_COUNTERS, 0))
            .add((int) key + first * Noise.COUNTER_STEP);
    IntVector keyHigh = INT.cast(IntVector.broadcast(INTS, (int) (key >>> 32)));
    for (int k = 0; k < count; k += INTS.length()) {
      IntVector x = counters.add(k * Noise.COUNTER_STEP);
      x = x.lanewise(XOR, x.lanewise(LSHR, 17)).mul(Noise.MIX_1).add(keyHigh);
      x = x.lanewise(XOR, x.lanewise(LSHR, 11)).mul(Noise.MIX_2);
      x = x.lanewise(XOR, x.lanewise(LSHR, 15)).mul(Noise.MIX_3);
      FLOAT
          .cast(x.lanewise(LSHR, 9).or(0x3F800000).reinterpretAsFloats())
          .sub(1f)
          .intoArray(out, k);
    }
  }

  /** Two passes, whose chains of dependent operations are short enough to overlap. */
  static void toNormals(float[] uniforms, float[] out, int count) {
    tailLogarithms(uniforms, out, count);
    quantiles(uniforms, out, count);
  }

  private static void tailLogarithms(float[] uniforms, float[] out, int count) {
    for (int k = 0; k < count; k += FLOATS.length()) {
      FloatVector s = FLOAT.cast(FloatVector.fromArray(FLOATS, uniforms, k)).fma(2f, 0x1p-23f - 1f);
      IntVector bits =
          INT.cast(
              s.neg().fma(s, FLOAT.cast(FloatVector.broadcast(FLOATS, 1f))).reinterpretAsInts());
      FloatVector exponent =
          FLOAT
              .cast(bits.lanewise(LSHR, 23).or(0x4B000000).reinterpretAsFloats())
              .sub(0x1p23f + 127f);
      FloatVector f = FLOAT.cast(bits.and(0x007FFFFF).or(0x3F800000).reinterpretAsFloats()).sub(1f);
      f.fma(Noise.LOG_4, Noise.LOG_3)
          .fma(f, FLOAT.cast(FloatVector.broadcast(FLOATS, Noise.LOG_2)))
          .fma(f, FLOAT.cast(FloatVector.broadcast(FLOATS, Noise.LOG_1)))
          .fma(f, FLOAT.cast(FloatVector.broadcast(FLOATS, Noise.LOG_0)))
          .fma(f, exponent)
          .intoArray(out, k);
    }
  }

  private static void quantiles(float[] uniforms, float[] out, int count) {
    for (int k = 0; k < count; k += FLOATS.length()) {
      FloatVector s = FLOAT.cast(FloatVector.fromArray(FLOATS, uniforms, k)).fma(2f, 0x1p-23f - 1f);
      FloatVector log = FLOAT.cast(FloatVector.fromArray(FLOATS, out, k));
      log.fma(Noise.QUANTILE_6, Noise.QUANTILE_5)
          .fma(log, FLOAT.cast(FloatVector.broadcast(FLOATS, Noise.QUANTILE_4)))
          .fma(log, FLOAT.cast(FloatVector.broadcast(FLOATS, Noise.QUANTILE_3)))
          .fma(log, FLOAT.cast(FloatVector.broadcast(FLOATS, Noise.QUANTILE_2)))
          .fma(log, FLOAT.cast(FloatVector.broadcast(FLOATS, Noise.QUANTILE_1)))
          .fma(log, FLOAT.cast(FloatVector.broadcast(FLOATS, Noise.QUANTILE_0)))
          .fma(s, FLOAT.cast(FloatVector.broadcast(FLOATS, Noise.QUANTISER)))
          .sub(Noise.QUANTISER)
          .intoArray(out, k);
    }
  }
}
