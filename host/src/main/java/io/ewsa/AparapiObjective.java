package io.ewsa;

import com.aparapi.Kernel;
import io.ewsa.evaluation.TranslatedFunction;
import io.ewsa.kernel.formula.Formula;
import io.ewsa.opencl.AparapiTranslation;
import io.ewsa.problem.Criterion;

/**
 * An objective in Java that runs on an OpenCL device, or as Java where there is none. It needs
 * {@code com.aparapi:aparapi:3.0.2} beside ewsa. {@link Result#backend()} is {@link Backend#OPENCL}
 * only if it ran on a device.
 *
 * <pre>{@code
 * Problem problem = new AparapiObjective() {
 *   protected double value(double[] x, int d) {
 *     double sum = 0;
 *     for (int i = 0; i < d; i++) {
 *       sum += Math.abs(x[i] - Math.sin(i));
 *     }
 *     return sum;
 *   }
 * }.over(Bounds.cube(100, -5, 5));
 * }</pre>
 */
public abstract class AparapiObjective extends Kernel {
  // On a device these stand for one point and its value. Aparapi misses private ones.
  double[] ewsaPoint = {};
  double[] ewsaValue = {};
  int ewsaDimensions;

  /** For subclasses. */
  protected AparapiObjective() {}

  /**
   * Returns the value at {@code x[0]} to {@code x[d - 1]}. It may use primitives, loops, {@link
   * Math}'s functions and other methods of its class, and read fields that are primitives or flat
   * arrays. It may not make objects, write to fields, or use {@code x.length}.
   */
  protected abstract double value(double[] x, int d);

  /** What Aparapi translates. It is not for callers. */
  @Override
  public final void run() {
    ewsaValue[0] = value(ewsaPoint, ewsaDimensions);
  }

  /**
   * Returns the problem of this objective over a box. Its fields must not change from here on.
   *
   * @throws IllegalArgumentException if it cannot be translated, even where there is no device
   */
  public final Problem over(Bounds bounds) {
    TranslatedFunction function =
        new TranslatedFunction(
            getClass().getName(), x -> value(x, x.length), AparapiTranslation.of(this));
    return Problem.of(new Criterion.Batched(Formula.Role.OBJECTIVE, function), bounds);
  }
}
