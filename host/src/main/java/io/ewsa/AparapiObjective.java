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
@SuppressWarnings("UnusedMethod") // Aparapi finds them by name.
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
   * arrays. It may not make objects, write to fields, or use {@code x.length}. Each new best point
   * is also computed in Java, and gets that value.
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

  // Aparapi cannot translate the JDK's code for the following. It finds a method by its name and
  // types alone, and so translates these in its place. One named "is..." must be a single call.

  private static double signum(double a) {
    return a > 0 ? 1 : a < 0 ? -1 : a;
  }

  private static float signum(float a) {
    return a > 0 ? 1 : a < 0 ? -1 : a;
  }

  private static double copySign(double a, double b) {
    double sign = b == 0 ? 1 / b : b;
    return sign < 0 ? -Math.abs(a) : Math.abs(a);
  }

  private static boolean isNaN(double a) {
    return ewsaNaN(a);
  }

  private static boolean isInfinite(double a) {
    return ewsaInfinite(a);
  }

  private static boolean isFinite(double a) {
    return ewsaFinite(a);
  }

  private static boolean ewsaNaN(double a) {
    return !(Math.abs(a) >= 0);
  }

  private static boolean ewsaInfinite(double a) {
    return Math.abs(a) > Double.MAX_VALUE;
  }

  private static boolean ewsaFinite(double a) {
    return Math.abs(a) <= Double.MAX_VALUE;
  }
}
