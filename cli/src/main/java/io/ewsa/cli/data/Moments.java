package io.ewsa.cli.data;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Collects a column's dates or clock times. As with a decimal mark, only a later cell may tell
 * whether 01/02/2024 is in January or February.
 */
final class Moments {
  final Moment.Form form;
  final boolean zoned;
  private Doubles seconds = new Doubles();

  /** The readings with the month first, while the order is unknown and they differ. */
  private @Nullable Doubles swapped;

  /** Ends with the last that is not 0. */
  private final Doubles nanos = new Doubles();

  private boolean isMonthFirst;
  private String settledBy = "";
  private String firstDoubt = "";

  Moments(Moment first) {
    this.form = first.form();
    this.zoned = first.zoned();
  }

  boolean accepts(Moment moment) {
    return moment.form() == form
        && moment.zoned() == zoned
        && (settledBy.isEmpty() || !Double.isNaN(reading(moment)));
  }

  private double reading(Moment moment) {
    return isMonthFirst ? moment.monthFirst() : moment.dayFirst();
  }

  /** Returns the cell that proved the order of day and month, with its place; or nothing. */
  String settledBy() {
    return settledBy;
  }

  boolean isMonthFirst() {
    return isMonthFirst;
  }

  void set(int index, Moment moment, Column column, Row row) {
    seconds.padTo(index);
    if (settledBy.isEmpty() && Double.compare(moment.dayFirst(), moment.monthFirst()) != 0) {
      if (Double.isNaN(moment.dayFirst() + moment.monthFirst())) {
        settledBy = column.describe(row);
        isMonthFirst = Double.isNaN(moment.dayFirst());
        seconds = isMonthFirst && swapped != null ? swapped : seconds;
        seconds.padTo(index);
        swapped = null;
      } else if (swapped == null) {
        firstDoubt = column.describe(row);
        swapped = seconds.copy();
      }
    }
    seconds.add(reading(moment));
    if (swapped != null) {
      swapped.padTo(index);
      swapped.add(moment.monthFirst());
    }
    if (moment.nanos() != 0) {
      nanos.padTo(index);
      nanos.add(moment.nanos());
    }
  }

  private double nanos(int index) {
    return index >= nanos.size() || Double.isNaN(nanos.get(index)) ? 0 : nanos.get(index);
  }

  /** Offers each date that is kept as day zero. */
  void propose(DayZero zero, BitSet dropped) {
    if (swapped != null) {
      throw new Misread(
          "has "
              + firstDoubt
              + ", whose day and month could be swapped, and no other date tells;"
              + " write the dates as YYYY-MM-DD.");
    }
    for (int i = dropped.nextClearBit(0); i < seconds.size(); i = dropped.nextClearBit(i + 1)) {
      zero.propose(seconds.get(i), nanos(i));
    }
  }

  /** Returns the days from {@code zero}, for all but the dropped of {@code size} rows. */
  double[] days(int size, BitSet dropped, DayZero zero) {
    seconds.padTo(size);
    double[] days = seconds.drain(dropped);
    for (int at = 0, i = -1; at < days.length; at++) {
      i = dropped.nextClearBit(i + 1);
      days[at] = zero.daysTo(days[at], nanos(i));
    }
    return days;
  }
}
