package io.ewsa.cli.data;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Spells a workbook's cells, of which only the format tells a date or a percentage. */
final class SheetCells {
  private static final Pattern LITERAL =
      Pattern.compile("(?i)\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general|standard|e[-+]");
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  /** The serial number of 10000-01-01. */
  private static final int END_OF_DATES = 2_958_466;

  /** A cell that shows only its time, and is more days than this, hides a date. */
  private static final int LONGEST_DURATION = 10_000;

  private enum Format {
    NUMBER,
    PADDED,
    PERCENT,
    DATE,
    TIME
  }

  /** A cell as a name or a message has it, and as it is read for a value. */
  record Text(String shown, String numeral) {
    Text(String text) {
      this(text, text);
    }
  }

  private final boolean countsFrom1904;
  private final boolean isUncalculated;
  private final Map<String, Format> formats = new HashMap<>();

  SheetCells(boolean countsFrom1904, boolean isUncalculated) {
    this.countsFrom1904 = countsFrom1904;
    this.isUncalculated = isUncalculated;
  }

  Text read(org.dhatim.fastexcel.reader.Cell cell) {
    Object value = cell.getValue();
    boolean isUnsaved =
        value == null
            ? cell.getRawValue() == null || isUncalculated
            : isUncalculated && cell.getRawValue().equals("0") && value instanceof BigDecimal;
    if (cell.getFormula() != null && isUnsaved) {
      return new Text("=" + cell.getFormula());
    }
    if (value instanceof BigDecimal number) {
      String code = Objects.requireNonNullElse(cell.getDataFormatString(), "");
      Integer id = cell.getDataFormatId();
      boolean isLocalDate = code.isEmpty() && id != null && isLocalDate(id);
      return number(
          number.doubleValue(),
          isLocalDate ? Format.DATE : formats.computeIfAbsent(code, SheetCells::format),
          code);
    }
    if (value instanceof Boolean truth) {
      return new Text(truth ? "TRUE" : "FALSE");
    }
    return new Text(value == null ? "" : text(value.toString()));
  }

  /** East Asian and Thai formats, which a file names by number alone. */
  private static boolean isLocalDate(int id) {
    return (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81);
  }

  private static Format format(String code) {
    String tokens = LITERAL.matcher(code).replaceAll("").toLowerCase(Locale.ROOT);
    if (tokens.matches("(?s).*[yd].*") || tokens.matches("[^hs\\[]*m[^hs]*")) {
      return Format.DATE;
    }
    if (tokens.matches("(?s).*[hms].*")) {
      return Format.TIME;
    }
    return tokens.contains("%")
        ? Format.PERCENT
        : code.matches("00+") ? Format.PADDED : Format.NUMBER;
  }

  private Text number(double value, Format format, String code) {
    if (!Double.isFinite(value)) {
      return new Text(Double.toString(value));
    }
    if ((format == Format.DATE || format == Format.TIME) && Math.abs(value) < END_OF_DATES) {
      boolean isClock =
          value >= 0
              && (format == Format.TIME ? value < LONGEST_DURATION : value < 1 && !countsFrom1904);
      if (isClock || format == Format.DATE || value > 0) {
        return new Text(isClock ? clock(value) : date(value));
      }
    }
    BigDecimal exact = Cell.shortest(value).scaleByPowerOfTen(format == Format.PERCENT ? 2 : 0);
    String unit = format == Format.PERCENT ? "%" : "";
    String shown = Cell.plain(exact);
    if (format == Format.PADDED && shown.matches("\\d+")) {
      shown = "0".repeat(Math.max(0, code.length() - shown.length())) + shown;
    }
    return new Text(shown + unit, exact.unscaledValue() + "e" + -exact.scale() + unit);
  }

  private static String clock(double days) {
    long micros = Math.round(days * Moment.DAY * 1e6);
    long seconds = micros / 1_000_000;
    return String.format(
            Locale.ROOT, "%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60)
        + (micros % 1_000_000 == 0 ? "" : String.format(Locale.ROOT, ".%06d", micros % 1_000_000));
  }

  /** Spreadsheets keep milliseconds, and count a 29 February 1900 that never was. */
  private String date(double serial) {
    LocalDate origin =
        countsFrom1904
            ? LocalDate.of(1904, 1, 1)
            : LocalDate.of(1899, 12, serial >= 1 && serial < 60 ? 31 : 30);
    long millis = Math.round(serial * Moment.DAY * 1000);
    LocalDateTime time = origin.atStartOfDay().plus(millis, ChronoUnit.MILLIS);
    return millis % (Moment.DAY * 1000L) == 0
        ? time.toLocalDate().toString()
        : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
  }

  private static String text(String stored) {
    char[] text =
        ESCAPE
            .matcher(stored)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 16))))
            .toCharArray();
    for (int i = 0; i < text.length; i++) {
      text[i] = Cell.isUnseen(text[i]) ? ' ' : text[i];
    }
    return new String(text).strip();
  }
}
