package io.ewsa.kernel.formula;

import io.ewsa.kernel.program.Op;
import java.util.Arrays;

/**
 * Bounds on what a value can be beside NaN. Its finite values are from {@code low} to {@code high},
 * and it has none if those are out of order. An operation's bounds may be loose, but never tight.
 */
record Interval(double low, double high, boolean mayBeInfinite) {
  private static final double MAX = Double.MAX_VALUE;
  static final Interval ANY = new Interval(-MAX, MAX, true);
  static final Interval NOT_FINITE = new Interval(MAX, -MAX, true);
  private static final Interval NAN = new Interval(MAX, -MAX, false);

  /** Returns all from the least of some ends to the greatest. */
  static Interval between(double... ends) {
    double least = ends[0];
    double greatest = ends[0];
    for (double end : ends) {
      least = Math.min(least, end);
      greatest = Math.max(greatest, end);
    }
    if (Double.isNaN(least)) {
      return NAN;
    }
    return least > MAX || greatest < -MAX
        ? NOT_FINITE
        : new Interval(
            Math.max(least, -MAX), Math.min(greatest, MAX), least < -MAX || greatest > MAX);
  }

  boolean isNeverFinite() {
    return low > high;
  }

  boolean isKnown() {
    return low == high && !mayBeInfinite;
  }

  Interval or(Interval other) {
    return new Interval(
        Math.min(low, other.low), Math.max(high, other.high), mayBeInfinite || other.mayBeInfinite);
  }

  Interval apply(Op op) {
    if (isKnown()) {
      return between(op.fold(new double[] {low}));
    }
    return switch (op) {
      case NEGATE, EXP, EXPM1, SINH, ATAN, TANH, FLOOR, CEIL, ROUND -> monotone(op, -MAX, MAX);
      case SQRT, LOG, LOG2, LOG10 -> monotone(op, 0, MAX);
      case LOG1P -> monotone(op, -1, MAX);
      case ASIN, ACOS -> monotone(op, -1, 1);
      case ABS, COSH -> monotone(op, -MAX, 0).or(monotone(op, 0, MAX));
      case SIN, COS -> isNeverFinite() ? NAN : between(-1, 1);
      default -> equals(NAN) ? NAN : ANY;
    };
  }

  Interval apply(Op op, Interval other) {
    if (isKnown() && other.isKnown()) {
      return between(op.fold(new double[] {low, other.low}));
    }
    return switch (op) {
      case ADD, SUBTRACT, MULTIPLY ->
          corners(op, other).or(mayBeInfinite || other.mayBeInfinite ? NOT_FINITE : NAN);
      case DIVIDE -> dividedBy(other);
      case POW -> toThe(other);
      case MIN, MAX, MOD, ATAN2 -> equals(NAN) || other.equals(NAN) ? NAN : ANY;
      default -> ANY;
    };
  }

  /** The function is monotone between the two limits, and has no finite value outside. */
  private Interval monotone(Op op, double from, double to) {
    double[] ends = {Math.max(low, from), Math.min(high, to)};
    Interval image =
        ends[0] > ends[1]
            ? NAN
            : between(Arrays.stream(ends).map(end -> op.fold(new double[] {end})).toArray());
    return mayBeInfinite
        ? image
            .or(between(op.fold(new double[] {Double.POSITIVE_INFINITY})))
            .or(between(op.fold(new double[] {Double.NEGATIVE_INFINITY})))
        : image;
  }

  private Interval corners(Op op, Interval other) {
    return isNeverFinite() || other.isNeverFinite()
        ? NAN
        : between(
            op.fold(new double[] {low, other.low}),
            op.fold(new double[] {low, other.high}),
            op.fold(new double[] {high, other.low}),
            op.fold(new double[] {high, other.high}));
  }

  private Interval dividedBy(Interval divisor) {
    if (isNeverFinite()) {
      return this;
    }
    Interval quotient;
    if (divisor.low > 0 || divisor.high < 0) {
      quotient = corners(Op.DIVIDE, divisor);
    } else if (divisor.low == divisor.high) {
      quotient = NOT_FINITE;
    } else {
      quotient = low == 0 && high == 0 ? this : ANY;
    }
    return quotient
        .or(mayBeInfinite ? NOT_FINITE : NAN)
        .or(divisor.mayBeInfinite ? between(0) : NAN);
  }

  private Interval toThe(Interval power) {
    if (power.mayBeInfinite || power.isNeverFinite()) {
      return ANY;
    }
    if (isNeverFinite() || mayBeInfinite) {
      return isNeverFinite() && power.low > 0 ? this : ANY;
    }
    if (high < 0 && Math.ceil(power.low) > power.high) {
      return NAN;
    }
    if (low == 0 && high == 0 && power.high < 0) {
      return NOT_FINITE;
    }
    if (power.isKnown() && power.low > 0 && power.low % 2 == 0) {
      return apply(Op.ABS).corners(Op.POW, power);
    }
    return low > 0 || (low == 0 && power.low > 0) ? corners(Op.POW, power) : ANY;
  }
}
