package io.ewsa.cli.data;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;

/** Turns a table's dates and clock times into days, and tells from when they count. */
final class Times {
  private final Source source;
  private final DayZero zero;
  private final int rows;
  private final BitSet dropped;
  private final Map<String, String> zeros = new LinkedHashMap<>();

  Times(Source source, DayZero zero, int rows, BitSet dropped) {
    this.source = source;
    this.zero = zero;
    this.rows = rows;
    this.dropped = dropped;
  }

  /** Takes every column before any is turned into days. */
  void propose(Column column) {
    Moments moments = column.moments();
    if (moments != null && moments.form.isDate()) {
      zero.admit(column.label(), moments.zoned);
      moments.propose(zero, dropped);
    }
  }

  /** {@code isSeries} says whether clock times that pass midnight would be a wrong answer. */
  double[] days(Column column, Moments moments, int[] groups, boolean isSeries) {
    if (!moments.form.isDate()) {
      return clockTimes(column, moments, groups, isSeries);
    }
    double[] days = moments.days(rows, dropped, zero);
    zeros.put(column.name, zero.text());
    source.tell(
        column.label()
            + " was read as days from "
            + zero.text()
            + ", which is day zero"
            + (groups.length == 0
                ? ""
                : " for every group; its first row is day " + (long) Math.floor(days[0]))
            + (moments.settledBy().isEmpty()
                ? "."
                : "; the "
                    + (moments.isMonthFirst() ? "month" : "day")
                    + " comes first, as it does in "
                    + moments.settledBy()
                    + "."));
    return days;
  }

  private double[] clockTimes(Column column, Moments moments, int[] groups, boolean isSeries) {
    double[] days = moments.days(rows, dropped, DayZero.epoch());
    Lookalikes.Midnight midnight = Lookalikes.midnight(days, groups);
    if (midnight == Lookalikes.Midnight.PASSED && isSeries) {
      throw new Misread(
          "has times in its "
              + column.label()
              + " that seem to pass midnight; write their dates with them, or sort the rows if"
              + " they are times of one day.");
    }
    zeros.put(column.name, "00:00:00");
    source.tell(
        column.label()
            + " was read as "
            + (moments.form == Moment.Form.SHORT_CLOCK ? "hours:minutes, in " : "")
            + "days from 00:00:00, so 24 times it is hours and 86400 times it is seconds"
            + (midnight == Lookalikes.Midnight.NOT_PASSED
                ? "."
                : "; all its times count as of one day."));
    return days;
  }

  /** Returns what is 0 in each column that was turned into days. */
  Map<String, String> zeros() {
    return zeros;
  }
}
