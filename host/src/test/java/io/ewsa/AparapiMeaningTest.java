package io.ewsa;

import static org.assertj.core.api.Assertions.assertThat;

import io.ewsa.kernel.Swarm;
import io.ewsa.opencl.AparapiTranslation;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A translation has Java's values, bit for bit, wherever Java defines them exactly. */
class AparapiMeaningTest {
  private static final double[] AWKWARD = {
    0,
    -0.0,
    0.5,
    -0.5,
    0.49999999999999994,
    1,
    -1,
    -1.5,
    2.5,
    -7,
    33,
    65,
    0x1p31,
    -0x1p31,
    0x1p52 + 1,
    0x1p63,
    -0x1p63,
    1e300,
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY,
    Double.NaN
  };

  /** The third coordinate chooses the operation. */
  static class Operations extends AparapiObjective {
    static final int COUNT = 44;

    @Override
    protected double value(double[] x, int d) {
      int which = (int) x[2];
      if (which < 20) {
        return onDoubles(which, x[0], x[1]);
      }
      if (which < 28) {
        return onFloats(which - 20, (float) x[0], (float) x[1]);
      }
      if (which < 36) {
        return onInts(which - 28, (int) x[0], (int) x[1]);
      }
      return onLongs(which - 36, (long) x[0], (long) x[1]);
    }

    private double onDoubles(int which, double a, double b) {
      double r = 0;
      r = which == 0 ? Math.max(a, b) : r;
      r = which == 1 ? Math.min(a, b) : r;
      r = which == 2 ? (double) Math.round(a) : r;
      r = which == 3 ? a % b : r;
      r = which == 4 ? Math.signum(a) : r;
      r = which == 5 ? Math.rint(a) : r;
      r = which == 6 ? (double) (int) a : r;
      r = which == 7 ? (double) (long) a : r;
      r = which == 8 ? -(-a) : r;
      r = which == 9 ? Math.copySign(a, Math.abs(b) - 1) : r;
      r = which == 10 && !(a < b) ? 1 : r;
      r = which == 11 && !(a >= b) ? 1 : r;
      r = which == 12 && Double.isNaN(a) ? 1 : r;
      r = which == 13 && Double.isInfinite(a) ? 1 : r;
      r = which == 14 && Double.isFinite(a) ? 1 : r;
      r = which == 15 ? Math.pow(Math.signum(a), b) : r;
      r = which == 16 ? Math.pow(a, b * Double.POSITIVE_INFINITY) : r;
      r = which == 17 ? Math.pow((int) a % 10, Math.abs((int) b % 16)) : r;
      r = which == 18 ? Math.log10(Math.pow(10, Math.abs((int) a % 23))) : r;
      r = which == 19 ? Math.IEEEremainder(a, b) : r;
      return r;
    }

    private float onFloats(int which, float a, float b) {
      float r = 0;
      r = which == 0 ? Math.max(a, b) : r;
      r = which == 1 ? Math.min(a, b) : r;
      r = which == 2 ? (float) Math.round(a) : r;
      r = which == 3 ? a % b : r;
      r = which == 4 ? Math.signum(a) : r;
      r = which == 5 ? a / b : r;
      r = which == 6 ? (float) (int) a + (float) (long) b : r;
      r = which == 7 && !(a > b) ? 1 : r;
      return r;
    }

    private int onInts(int which, int a, int b) {
      int r = 0;
      r = which == 0 ? a << b : r;
      r = which == 1 ? a >> b : r;
      r = which == 2 ? (a >>> b) - 1 : r;
      r = which == 3 && b != 0 ? a / b + a % b : r;
      r = which == 4 && a + 1 > a ? 1 : r;
      r = which == 5 ? (Math.abs(a) - 2) / 2 : r;
      r = which == 6 ? a * b / 3 + (byte) a + (char) b + -a : r;
      r = which == 7 ? Math.max(a, (char) b) + Math.floorMod(a, 7) + Integer.MIN_VALUE : r;
      return r;
    }

    private double onLongs(int which, long a, long b) {
      long r = 0;
      r = which == 0 ? a << (int) b : r;
      r = which == 1 ? a >> (int) b : r;
      r = which == 2 ? (a >>> (int) b) - 1 : r;
      r = which == 3 && b != 0 ? a / b + a % b : r;
      r = which == 4 && a < b ? 1 : r;
      r = which == 5 ? (Math.abs(a) - 2) / 2 : r;
      r = which == 6 ? a * b / 3 - a : r;
      r = which == 7 ? Math.min(a, b) / 2 + Long.MIN_VALUE / (a | 1) : r;
      return (double) r;
    }
  }

  /** Its names are OpenCL's keywords, types, macros and functions, and Aparapi's own. */
  static class Names extends AparapiObjective {
    static double global = 3;
    final double[] local = {5, 7};
    double kernel = 11;

    @Override
    protected double value(double[] x, int d) {
      double half = x[0] / 2;
      double unsigned = (char) d;
      double struct = half + kernel;
      double fabs = Math.abs(half);
      double global = Names.global + local[local.length - 1];
      int passid = 13;
      int uint = d + passid;
      double double2 = hypot(struct, unsigned);
      return double2 + fabs + Math.abs(global) * uint + Names.global;
    }

    /** Not the function that Aparapi knows by this name. */
    @Override
    protected double hypot(double constant, double restrict) {
      return constant + 3 * restrict;
    }
  }

  @Test
  void operationsHaveJavasMeaning() {
    List<double[]> points = new ArrayList<>();
    for (int which = 0; which < Operations.COUNT; which++) {
      for (double a : AWKWARD) {
        for (double b : AWKWARD) {
          points.add(new double[] {a, b, which});
        }
      }
    }
    assertThat(disagreements(new Operations(), points)).isEmpty();
  }

  @Test
  void anyNameWillDo() {
    assertThat(disagreements(new Names(), List.of(new double[] {-3, 1, 2}))).isEmpty();
  }

  private static List<String> disagreements(AparapiObjective objective, List<double[]> points) {
    int[] rows = Rig.range(points.size());
    List<String> found = new ArrayList<>();
    try (Swarm swarm = Rig.backend("opencl").open(Rig.spec(3, rows.length, List.of("x[1]")))) {
      swarm.write(rows, points.toArray(new double[0][]));
      double[] values = AparapiTranslation.of(objective).evaluate(swarm, rows);
      for (int i = 0; i < rows.length; i++) {
        double[] x = points.get(i);
        double exact = objective.value(x, 3);
        if (Double.compare(values[i], exact) != 0) {
          found.add("%s of %s and %s: %s, not %s".formatted(x[2], x[0], x[1], values[i], exact));
        }
      }
    }
    return found;
  }
}
