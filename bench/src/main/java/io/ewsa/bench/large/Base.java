package io.ewsa.bench.large;

/** A function of some coordinates, whose least value is 0, at the origin. */
enum Base {
  /** Of condition 1e6. */
  ELLIPSOID(100, 1e3),
  SPHERE(100, 1),
  /** The sum of the squared prefix sums, Schwefel's problem 1.2. */
  PREFIX(100, 1),
  RASTRIGIN(5, Math.sqrt(10)),
  ACKLEY(32, Math.sqrt(10));

  /** Variables range from minus this to this. */
  final double bound;

  /** The last coordinate is stretched by this, and the first not at all. */
  final double stretch;

  Base(double bound, double stretch) {
    this.bound = bound;
    this.stretch = stretch;
  }

  /** Takes a coordinate, and its place among the others from 0 to 1. */
  double warp(double z, double place) {
    return switch (this) {
      case SPHERE -> z;
      case ELLIPSOID -> Warp.rippled(z);
      default -> Warp.skewed(Warp.rippled(z), place);
    };
  }

  boolean isRugged() {
    return this == RASTRIGIN || this == ACKLEY;
  }

  /** Takes the warped and stretched coordinates, and their {@linkplain Warp#wave waves}. */
  double of(double[] y, double[] waves) {
    double squares = 0;
    double ripples = 0;
    double prefix = 0;
    for (int i = 0; i < y.length; i++) {
      prefix = this == PREFIX ? prefix + y[i] : y[i];
      squares += prefix * prefix;
      ripples += waves[i];
    }
    return this == ACKLEY
        ? -20 * StrictMath.expm1(-0.2 * Math.sqrt(squares / y.length))
            - Math.E * StrictMath.expm1(-ripples / y.length)
        : squares + 10 * ripples;
  }
}
