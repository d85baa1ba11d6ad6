package io.ewsa.bench.large;

/**
 * Monotone distortions of one coordinate that keep 0 in place. They imitate T_osz and T_asy of the
 * BBOB and CEC suites with tables and arithmetic, as a run calls them a billion times.
 */
final class Warp {
  /** The ripples repeat after 8 octaves, each of 512 linear pieces. */
  private static final int PIECES = 4096;

  private static final int BITS_OF_A_PIECE = 43;
  private static final double[] RIPPLES = new double[2 * (PIECES + 1)];

  static {
    for (int i = 0; i <= PIECES; i++) {
      int octave = i / 512;
      double angle = Math.PI / 4 * (octave + StrictMath.log1p(i % 512 / 512.0) / StrictMath.log(2));
      RIPPLES[i] = ripple(9 * angle, 7 * angle);
      RIPPLES[PIECES + 1 + i] = ripple(5 * angle, 3 * angle);
    }
  }

  private Warp() {}

  private static double ripple(double first, double second) {
    return StrictMath.exp(0.049 * (StrictMath.sin(first) + StrictMath.sin(second)));
  }

  /** Changes z by up to a tenth, and its slope by up to nine tenths, alike on every scale. */
  static double rippled(double z) {
    long bits = Double.doubleToRawLongBits(z);
    int at = (int) (bits >>> BITS_OF_A_PIECE) % PIECES + (int) (bits >>> 63) * (PIECES + 1);
    double within = (double) (bits & ((1L << BITS_OF_A_PIECE) - 1)) * 0x1p-43;
    return z * (RIPPLES[at] + within * (RIPPLES[at + 1] - RIPPLES[at]));
  }

  /** Stretches a positive z: 100 by 12,000 times at a strength of 1, and not at all at 0. */
  static double skewed(double z, double strength) {
    double positive = (z + Math.abs(z)) / 2;
    double factor = 1 + 0.025 * strength * (positive - Math.sqrt(positive));
    factor *= factor;
    factor *= factor;
    return z * factor * factor;
  }

  /** Returns nearly 1 − cos 2πz, as the square of a polynomial. */
  static double wave(double z) {
    double r = z - Math.rint(z);
    double sine = r * (3.1406 + r * r * (-5.1372 + r * r * 2.2992));
    return 2 * sine * sine;
  }
}
