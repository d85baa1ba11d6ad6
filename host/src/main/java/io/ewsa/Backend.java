package io.ewsa;

import java.util.Locale;

/**
 * Where the kernels run. In double precision, each gives the same bits for the same seed, except to
 * an {@link AparapiObjective}.
 */
public enum Backend {
  /**
   * A GPU if the work is large enough to gain; else SIMD if it repays its warm-up; else scalar. An
   * {@link AparapiObjective} gets any OpenCL device that there is.
   */
  AUTO,
  /** Plain Java. */
  SCALAR,
  /** The Vector API. Java must be started with {@code --add-modules jdk.incubator.vector}. */
  SIMD,
  /** An OpenCL 1.2 device. */
  OPENCL;

  static Backend named(String name) {
    return valueOf(name.toUpperCase(Locale.ROOT));
  }
}
