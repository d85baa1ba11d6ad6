package io.ewsa.cli.data;

import java.util.Currency;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A number with a unit, a currency or a percent sign.
 *
 * @param number its text, whose decimal mark is yet to be told
 */
record Amount(String number, String unit) {
  private static final int LONGEST = 80;
  private static final String SIGN = "[-+\u2212]?";
  private static final String DIGITS = "([\\d.,' \u2019]*\\d(?:[eE]" + SIGN + "\\d++)?)";

  /** A unit has a digit only as a power, so that 1h30 is no amount of "h30". */
  private static final Pattern SUFFIXED =
      Pattern.compile(
          "("
              + SIGN
              + ")"
              + DIGITS
              + " *+(?![eE]-?$)((?:[\\p{L}\\p{Sc}\\p{So}%‰]|(?<= )/)"
              + "(?:[\\p{L}\\p{Sc}%°/·.^⁻¹²³-]|(?<=[\\p{L}^-])[1-4]| (?=[\\p{L}/])){0,15}+)");

  /** Accountants put a negative amount in brackets, around or after its currency. */
  private static final Pattern PREFIXED =
      Pattern.compile(
          "([-+\u2212(]?)([A-Z]{0,2}\\p{Sc}|[A-Z]{3}(?= )|%) *+([-+\u2212(]?)" + DIGITS + "(\\)?)");

  private static final Pattern PLURAL =
      Pattern.compile("(?:sec|second|min|minute|hr|hour|day|week|month|yr|year)s");

  private static final class Codes {
    static final Set<String> ALL =
        Currency.getAvailableCurrencies().stream()
            .map(Currency::getCurrencyCode)
            .collect(Collectors.toSet());
  }

  /** Returns null for a plain number too. */
  static @Nullable Amount parse(String cell) {
    if (cell.isEmpty() || cell.length() > LONGEST) {
      return null;
    }
    String text = Cell.inAscii(cell);
    Matcher match = SUFFIXED.matcher(text);
    Amount amount =
        match.matches()
            ? new Amount(match.group(1) + match.group(2), singular(match.group(3)))
            : prefixed(text);
    if (amount == null || !Cell.isNumber(amount.number)) {
      return null;
    }
    boolean isExponent = "eEdD".indexOf(amount.unit.charAt(0)) >= 0 && Cell.isNumber(text);
    return isExponent ? null : amount;
  }

  private static @Nullable Amount prefixed(String text) {
    Matcher match = PREFIXED.matcher(text);
    if (!match.matches()) {
      return null;
    }
    String sign = match.group(1) + match.group(3);
    String unit = Objects.requireNonNull(match.group(2));
    boolean isCode = unit.length() == 3 && Character.isLetter(unit.charAt(2));
    return sign.equals("(") != match.group(5).equals(")") || (isCode && !Codes.ALL.contains(unit))
        ? null
        : new Amount(sign.replace('(', '-') + match.group(4), unit);
  }

  /** The micro sign and the Greek letter look alike, and are one unit too. */
  private static String singular(String unit) {
    return unit.endsWith("s") && PLURAL.matcher(unit).matches()
        ? unit.substring(0, unit.length() - 1)
        : unit.replace('\u03BC', '\u00B5');
  }

  /** Returns a sentence on how a unit is read, to follow the name of its column. */
  static String notice(String unit) {
    return " is in "
        + Cell.quote(unit)
        + ", and was read as the numbers shown"
        + (unit.equals("%") ? ": 5% is 5, not 0.05." : ".");
  }
}
