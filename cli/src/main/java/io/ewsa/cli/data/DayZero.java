package io.ewsa.cli.data;

import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;

/**
 * The moment from which dates count days: the earliest in the first table that has any. All columns
 * and tables of one problem share it, so that their dates can be subtracted.
 */
public final class DayZero {
  private double seconds = Double.POSITIVE_INFINITY;
  private double nanos;
  private boolean isFixed;
  private boolean zoned;
  private String firstColumn = "";

  /** Returns 1970-01-01, which no row can move. For clock times it is midnight. */
  static DayZero epoch() {
    DayZero zero = new DayZero();
    zero.seconds = 0;
    zero.isFixed = true;
    return zero;
  }

  /** Refuses a column whose dates cannot be compared with those before it. */
  void admit(String column, boolean hasZones) {
    if (firstColumn.isEmpty()) {
      firstColumn = column;
      zoned = hasZones;
    } else if (hasZones != zoned) {
      throw new Misread(
          "has time zones in "
              + (zoned ? firstColumn : column)
              + " but none in "
              + (zoned ? column : firstColumn)
              + "; give them in both or in neither.");
    }
  }

  void propose(double wholeSeconds, double moreNanos) {
    if (!isFixed && (wholeSeconds < seconds || (wholeSeconds == seconds && moreNanos < nanos))) {
      seconds = wholeSeconds;
      nanos = moreNanos;
    }
  }

  /** Once this is called, no proposal counts. */
  double daysTo(double wholeSeconds, double moreNanos) {
    isFixed = true;
    return ((wholeSeconds - seconds) + (moreNanos - nanos) / 1e9) / Moment.DAY;
  }

  /** Returns it in ISO 8601. */
  String text() {
    LocalDateTime time = LocalDateTime.ofEpochSecond((long) seconds, (int) nanos, ZoneOffset.UTC);
    return !zoned && time.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? time.toLocalDate().toString()
        : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time) + (zoned ? "Z" : "");
  }
}
