package io.ewsa.cli.data;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date, a date and time, or a clock time.
 *
 * @param dayFirst whole seconds from 1970 or from midnight; NaN if the day cannot come first
 * @param monthFirst the same if the month comes first, where the spelling leaves that open
 */
record Moment(Form form, boolean zoned, double dayFirst, double monthFirst, int nanos) {
  static final int DAY = 86_400;
  private static final int LONGEST = 80;

  /** The cells of one column must agree in this. */
  enum Form {
    /** The year comes first, or the month has a name. */
    DATE,
    /** As in 01/02/2024. */
    SWAPPABLE_DATE,
    CLOCK,
    /** As in 12:30, which a stopwatch writes too. */
    SHORT_CLOCK;

    boolean isDate() {
      return this == DATE || this == SWAPPABLE_DATE;
    }
  }

  private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? )?";
  private static final String ORDINAL = "(?<d>\\d\\d?)(?:st|nd|rd|th)?";
  private static final String NAME = "(?<m>[a-z]{3,9})\\.?";

  private static final Pattern YEAR_LAST =
      date("(?<d>\\d\\d?)([-/.]) ?(?<m>\\d\\d?)\\2 ?(?<y>\\d{4})");

  private static final Pattern[] DATES = {
    date("(?<y>\\d{4})([-/.]) ?(?<m>\\d\\d?)\\2 ?(?<d>\\d\\d?)\\.?"),
    YEAR_LAST,
    date(WEEKDAY + ORDINAL + "\\.?[-/ ]?" + NAME + ",?[-/ ]?(?<y>\\d{4})"),
    date(WEEKDAY + NAME + "[- ]" + ORDINAL + "(?:, ?|[- ])(?<y>\\d{4})"),
    date("(?<y>\\d{4})[-/ ]" + NAME + "[-/ ](?<d>\\d\\d?)"),
    date("(?<y>\\d{4})[年년] ?(?<m>\\d\\d?)[月월] ?(?<d>\\d\\d?)[日일]"),
    date("(?<y>\\d{4})(?<m>\\d\\d)(?<d>\\d\\d)(?=T)"),
    date("(?<y>(?:1[89]|2[01])\\d\\d)-(?<m>\\d\\d)(?<d>)$"),
    date(NAME + "[- ](?<y>\\d{4})(?<d>)$")
  };

  private static final String FRACTION = "(?:[.,](?<f>\\d{1,9})\\d*+)?";
  private static final String HALF = "(?: ?(?<half>[AaPp])\\.?[Mm]\\.?)?";

  private static final Pattern TIME_OF_DATE =
      Pattern.compile(
          "(?<h>\\d\\d?):?(?<m>\\d\\d)(?::?(?<s>\\d\\d)"
              + FRACTION
              + ")?"
              + HALF
              + "(?<zone> ?(?:[Zz]|UTC|GMT)?(?:(?<zh>[-+]\\d\\d?):?(?<zm>[0-5]\\d)?)?)"
              + "(?:(?<=[\\dZ])\\[[\\w/+-]++]|(?<=[-+]\\d{4}) [A-Z]{3,4})?");

  private static final Pattern CLOCK =
      Pattern.compile(
          "(?<h>\\d{1,7})(?::(?<m>\\d\\d)(?::(?<s>\\d\\d))?" + FRACTION + "|(?= ?[AP]M))" + HALF);

  private static Pattern date(String day) {
    return Pattern.compile(day + "(?:(?:T|,? ++|_)(?<time>\\d.*))?", Pattern.CASE_INSENSITIVE);
  }

  /** Returns null also for a day or a time that does not exist. */
  static @Nullable Moment parse(String cell) {
    if (cell.length() < 3 || cell.length() > LONGEST) {
      return null;
    }
    String text = Cell.inAscii(cell).replace('\u2212', '-');
    Matcher clock = CLOCK.matcher(text);
    if (clock.matches()) {
      return clock(clock);
    }
    for (Pattern pattern : DATES) {
      Matcher match = pattern.matcher(text);
      if (match.matches()) {
        return date(match, pattern.equals(YEAR_LAST));
      }
    }
    return null;
  }

  private static @Nullable Moment clock(Matcher match) {
    boolean isShort = match.group("s") == null && match.group("half") == null;
    int first = number(match, "h");
    double seconds;
    if (isShort && match.group("f") != null) {
      // Only seconds have a fraction, so these are minutes and seconds.
      seconds = number(match, "m") < 60 ? 60 * first + number(match, "m") : Double.NaN;
      isShort = false;
    } else {
      boolean isInDoubt =
          (isShort && first > 24) || (match.group("s") == null && match.group("f") != null);
      seconds = isInDoubt ? Double.NaN : seconds(match);
    }
    return Double.isNaN(seconds)
        ? null
        : new Moment(
            isShort ? Form.SHORT_CLOCK : Form.CLOCK, false, seconds, seconds, nanos(match));
  }

  private static @Nullable Moment date(Matcher match, boolean isSwappable) {
    double seconds = 0;
    int nanos = 0;
    boolean zoned = false;
    if (match.group("time") != null) {
      Matcher time = TIME_OF_DATE.matcher(match.group("time"));
      // Without its colon, a time is only one after the T of ISO 8601.
      boolean isMarked =
          match.group("time").indexOf(':') > 0
              || match.group().charAt(match.start("time") - 1) == 'T';
      if (!isMarked || !time.matches() || seconds(time) > DAY || Math.abs(offset(time)) > DAY) {
        return null;
      }
      seconds = seconds(time) - offset(time);
      nanos = nanos(time);
      zoned = !time.group("zone").isBlank();
    }
    int year = number(match, "y");
    int month = month(match.group("m"));
    int day = match.group("d").isEmpty() ? 1 : number(match, "d");
    double dayFirst = midnight(year, month, day) + seconds;
    double monthFirst = isSwappable ? midnight(year, day, month) + seconds : dayFirst;
    return Double.isNaN(dayFirst) && Double.isNaN(monthFirst)
        ? null
        : new Moment(
            isSwappable ? Form.SWAPPABLE_DATE : Form.DATE, zoned, dayFirst, monthFirst, nanos);
  }

  private static double midnight(int year, int month, int day) {
    return month < 1 || month > 12 || day < 1 || day > Month.of(month).length(Year.isLeap(year))
        ? Double.NaN
        : (double) LocalDate.of(year, month, day).toEpochDay() * DAY;
  }

  /** Returns 0 for a name that is no English month's. */
  private static int month(String text) {
    if (Character.isDigit(text.charAt(0))) {
      return Integer.parseInt(text);
    }
    for (Month month : Month.values()) {
      if (month.name().startsWith(text.toUpperCase(Locale.ROOT))) {
        return month.getValue();
      }
    }
    return 0;
  }

  private static double seconds(Matcher time) {
    int hour = number(time, "h");
    String half = time.group("half");
    if (number(time, "m") > 59 || number(time, "s") > 59 || (half != null && hour > 12)) {
      return Double.NaN;
    }
    if (half != null) {
      hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
    }
    return 3600.0 * hour + 60 * number(time, "m") + number(time, "s");
  }

  private static int offset(Matcher time) {
    String hours = time.group("zh");
    int sign = hours != null && hours.startsWith("-") ? -1 : 1;
    return 3600 * number(time, "zh") + sign * 60 * number(time, "zm");
  }

  private static int nanos(Matcher time) {
    String digits = time.group("f");
    return digits == null ? 0 : Integer.parseInt(digits + "0".repeat(9 - digits.length()));
  }

  private static int number(Matcher match, String group) {
    String digits = match.group(group);
    return digits == null ? 0 : Integer.parseInt(digits);
  }
}
