package io.ewsa;

import java.util.Locale;

/**
 * Where the kernels run. In double precision, each gives the same bits for the same seed, except to
 * an {@link AparapiObjective}.
 */
public enum Backend {
  /**
   * Starts on the CPU. A run of over a second times the others, and moves to one that is clearly
   * faster; if a device then fails, it goes on with the CPU. A run with one thread or an executor,
   * an {@link AskTell} and an {@link Evaluator} stay on the CPU. An {@link AparapiObjective} gets
   * any OpenCL device that there is.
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
