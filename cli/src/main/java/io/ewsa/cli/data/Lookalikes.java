package io.ewsa.cli.data;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Finds columns whose values may not mean what they were read as. */
final class Lookalikes {
  private static final double[] SENTINELS = {-999, -999.9, -999.25, -9999, -9999.9, -99999};

  private static final Pattern DATE_COLUMN = Pattern.compile("(?i)\\b(?:date|datum|fecha)");

  /** A clock that moves by three quarters of a day has more likely passed midnight. */
  private static final double WRAP = 0.75;

  private Lookalikes() {}

  /** Tells of codes for a missing value, and of dates written as 20240131 or 45322. */
  static void checkNumbers(String column, double[] values, Consumer<String> notice) {
    double lowest = Double.POSITIVE_INFINITY;
    for (double value : values) {
      lowest = value < lowest ? value : lowest;
    }
    double least = lowest;
    if (Arrays.stream(SENTINELS).anyMatch(code -> code == least)
        && Arrays.stream(values).noneMatch(value -> value > least && value < least / 2)) {
      notice.accept(
          column
              + " has "
              + Cell.plain(Cell.shortest(least))
              + ", which was read as a number; write NA if it marks a missing value.");
    }
    boolean areSerials =
        DATE_COLUMN.matcher(column).find()
            && Arrays.stream(values).allMatch(value -> value >= 20_000 && value < 80_000);
    if (areSerials
        || (values.length > 1 && Arrays.stream(values).allMatch(Lookalikes::isCompactDate))) {
      notice.accept(
          column + " looks like dates, but was read as numbers; write dates as YYYY-MM-DD.");
    }
  }

  private static boolean isCompactDate(double value) {
    int digits = (int) value;
    int month = digits / 100 % 100;
    int day = digits % 100;
    return digits == value
        && digits >= 1900_00_00
        && digits < 2100_00_00
        && month >= 1
        && month <= 12
        && day >= 1
        && day <= 31;
  }

  /** Whether clock times jump between late and early from one row of a group to its next. */
  enum Midnight {
    NOT_PASSED,
    /** They do, in rows that have no order. */
    PERHAPS_PASSED,
    /** They do, and run one way if midnight lies between. */
    PASSED
  }

  /** {@code groups} is empty if all the rows are one group. */
  static Midnight midnight(double[] days, int[] groups) {
    int count = Arrays.stream(groups).max().orElse(0) + 1;
    double[] last = new double[count];
    Arrays.fill(last, Double.NaN);
    boolean[] wraps = new boolean[count];
    boolean[] rises = new boolean[count];
    boolean[] falls = new boolean[count];
    for (int i = 0; i < days.length; i++) {
      if (days[i] > 1) {
        return Midnight.NOT_PASSED;
      }
      int group = groups.length == 0 ? 0 : groups[i];
      double step = days[i] - last[group];
      if (Math.abs(step) >= WRAP) {
        wraps[group] = true;
        step -= Math.signum(step);
      }
      rises[group] |= step > 0;
      falls[group] |= step < 0;
      last[group] = days[i];
    }
    Midnight found = Midnight.NOT_PASSED;
    for (int group = 0; group < count; group++) {
      if (wraps[group]) {
        if (rises[group] != falls[group]) {
          return Midnight.PASSED;
        }
        found = Midnight.PERHAPS_PASSED;
      }
    }
    return found;
  }
}
