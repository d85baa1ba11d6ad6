package io.ewsa.problem;

import java.math.BigDecimal;
import java.time.Duration;

/** Refuses bad input with a sentence that gives the value received and what is allowed. */
public final class Require {
  private Require() {}

  public static long atLeast(String subject, long value, long least) {
    that(value >= least, subject + " must be at least " + least + ", not " + value + ".");
    return value;
  }

  public static int between(String subject, int value, int least, int most) {
    that(
        value >= least && value <= most,
        subject + " must be from " + least + " to " + most + ", not " + value + ".");
    return value;
  }

  /** The ends keep reciprocals and products of two such numbers finite. */
  public static double positive(String subject, double value) {
    that(
        value >= 1e-150 && value <= 1e150,
        subject + " must be positive, from 1e-150 to 1e150, not " + show(value) + ".");
    return value;
  }

  public static Duration positive(String subject, Duration time) {
    that(
        !time.isNegative() && !time.isZero() && time.toDays() < 36_500,
        subject
            + " must be more than zero and less than 100 years, not "
            + show((double) time.toSeconds() + time.toNanosPart() / 1e9)
            + " seconds.");
    return time;
  }

  public static double notNegative(String subject, double value) {
    that(
        value >= 0 && Double.isFinite(value),
        subject + " must be finite and at least 0, not " + show(value) + ".");
    return value;
  }

  public static void that(boolean condition, String sentence) {
    if (!condition) {
      throw new IllegalArgumentException(sentence);
    }
  }

  public static String show(double value) {
    boolean plain = value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e15);
    return plain
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }
}
