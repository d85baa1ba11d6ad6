package io.ewsa.cli.data;

import com.fasterxml.jackson.core.io.NumberInput;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.util.regex.Pattern;

/** A cell's text as a number. */
final class Cell {
  private static final int LONGEST_NUMBER = 400;
  private static final int MOST_QUOTED = 40;
  private static final Pattern WITH_POINT = number("\\.", ",");
  private static final Pattern WITH_COMMA = number(",", "\\.");

  /** A spreadsheet's errors in any language, such as #N/A, #DIV/0! and #WERT!. */
  private static final String ERROR = "#(?:\\p{Lu}/\\p{Lu}|NV|NA|[¡¿]?[\\p{Lu}\\p{Lo}/0]++[!?])";

  /** What programs and people write where a value is missing. */
  private static final Pattern MISSING =
      Pattern.compile(
          ERROR
              + "|Err:\\d{3}|\\\\N|(?iu:[-+]?(?:nan(?:\\(\\w*\\))?|1\\.#(?:QNAN|IND)0*)|#n/a(?:"
              + " n/a)?|[<(\\[]?(?:n[/.]?"
              + " ?[ad]\\.?|null|none|nil|missing)[>)\\]]?|\\((?:blank|empty)\\)|nat|na_real_|k\\."
              + " ?a\\.|unknown|undefined|tbd|no data|not available)|[-–—\u2212?.*_…]*+");

  /** Numbers that we do not read. */
  private static final Pattern UNREAD =
      Pattern.compile(
          "(?iu)[-+]?(?:inf|infinity|∞)|##++|[-+]?[\\d.,]++e[-+]?\\d++"
              + "|[\\[({<>\\p{Sc}]++ ?[-+]?[\\d.,]++\\)?|[-+]?[\\d.,]++ ?[-%\\p{Sc}\\])}]++");

  private static final Pattern RULE = Pattern.compile("[-=_+*~]{3}[-=_+*~ ]*+");
  private static final Pattern DATE_LIKE =
      Pattern.compile("\\d++([-/.: ])(?:\\d\\d?|\\p{L}{3,}\\.?)\\1\\d\\d.*|\\d++:\\d.*");

  private static final Pattern TOTAL =
      Pattern.compile("(?i)(?:grand |sub)?(?:totals?|sum|summe|gesamt):?");

  private Cell() {}

  private static Pattern number(String mark, String grouping) {
    String whole =
        "(?:\\d++|[1-9]\\d{0,2}(["
            + grouping
            + " '\u2019])\\d{3}(?:\\1\\d{3})*+"
            // India groups by hundreds above the first thousand.
            + (grouping.equals(",") ? "|[1-9]\\d?(?:,\\d\\d(?=,))++,\\d{3})" : ")");
    return Pattern.compile(
        "[+\\-\u2212\u2013]?(?:"
            + whole
            + "(?:"
            + mark
            + "\\d*+)?|"
            + mark
            + "\\d++)(?:[eEdD][+\\-\u2212]?\\d++)?");
  }

  /** Returns NaN if the text is no finite number with that decimal mark. */
  static double read(String text, DecimalMark mark) {
    if (text.isEmpty() || text.length() > LONGEST_NUMBER || Character.isLetter(text.charAt(0))) {
      return Double.NaN;
    }
    double value =
        isPlain(text, mark)
            ? NumberInput.parseDouble(text.replace(mark.symbol, '.'), true)
            : readAnySpelling(text, mark);
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /**
   * Most cells are spelled as programs print numbers, and a pattern would take most of the time.
   */
  private static boolean isPlain(String text, DecimalMark mark) {
    int start = text.charAt(0) == '-' ? 1 : 0;
    int end = afterDigits(text, start);
    if (end == start) {
      return false;
    }
    if (end < text.length() && text.charAt(end) == mark.symbol) {
      end = afterDigits(text, end + 1);
    }
    if (end + 2 < text.length()
        && (text.charAt(end) == 'e' || text.charAt(end) == 'E')
        && (text.charAt(end + 1) == '-' || text.charAt(end + 1) == '+')) {
      end = afterDigits(text, end + 2);
    }
    return end == text.length();
  }

  private static int afterDigits(String text, int start) {
    int end = start;
    while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
      end++;
    }
    return end;
  }

  private static double readAnySpelling(String cell, DecimalMark mark) {
    String text = inAscii(cell);
    if (!(mark == DecimalMark.POINT ? WITH_POINT : WITH_COMMA).matcher(text).matches()) {
      return Double.NaN;
    }
    StringBuilder plain = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == mark.symbol) {
        plain.append('.');
      } else if (c == '-' || c == '\u2212' || c == '\u2013') {
        plain.append('-');
      } else if (Character.isLetterOrDigit(c)) {
        plain.append(Character.isLetter(c) ? 'e' : c);
      }
    }
    return Double.parseDouble(plain.toString());
  }

  /** Replaces full-width forms and other scripts' digits. NFKC would also make 102 of 10². */
  static String inAscii(String text) {
    char[] ascii = null;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c > 0xFF) {
        ascii = ascii == null ? text.toCharArray() : ascii;
        if (Character.isDigit(c)) {
          ascii[i] = (char) ('0' + Character.digit(c, 10));
        } else if (c >= '\uFF01' && c <= '\uFF5E') {
          ascii[i] = (char) (c - '\uFF01' + '!');
        } else if (c == '\u066B' || c == '\u3000') {
          ascii[i] = c == '\u066B' ? '.' : ' ';
        }
      }
    }
    return ascii == null ? text : new String(ascii);
  }

  /** Tells what shows as a blank, or not at all. */
  static boolean isUnseen(char c) {
    return switch (c) {
      case 0, '\uFEFF', '\u001A', '\u200B', '\u00A0', '\u202F', '\u2009', 0x200E, 0x200F -> true;
      default -> false;
    };
  }

  static boolean isNumber(String text) {
    return !Double.isNaN(read(text, DecimalMark.POINT))
        || !Double.isNaN(read(text, DecimalMark.COMMA));
  }

  /** Tells whether the text is a number, with or without a unit, or a date or a time. */
  static boolean isValue(String text) {
    return isNumber(text)
        || (text.chars().anyMatch(Character::isDigit)
            && (Amount.parse(text) != null || Moment.parse(text) != null));
  }

  static boolean isMissing(String text) {
    return text.isEmpty() || MISSING.matcher(inAscii(text)).matches();
  }

  /** Tells whether the text is meant as a value, even if mistyped, censored or not calculated. */
  static boolean startsLikeNumber(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isDigit(c)) {
        return true;
      }
      if ("+-\u2212.,<>≤≥~( ".indexOf(c) < 0 && Character.getType(c) != Character.CURRENCY_SYMBOL) {
        return c == '=' && !text.startsWith("==");
      }
    }
    return false;
  }

  /** Tells whether the text could name a row or a column: it is no number, nor in place of one. */
  static boolean isName(String text) {
    return !isNumber(text) && !isMissing(text) && !UNREAD.matcher(text).matches();
  }

  /** Tells whether the text is a line drawn with dashes or the like. */
  static boolean isRule(String text) {
    return RULE.matcher(text).matches();
  }

  /** A spreadsheet's errors are no comments. */
  static boolean startsComment(String text) {
    return text.startsWith("#") && !isMissing(text);
  }

  /** Returns the end of a sentence about a cell that is neither a value nor missing. */
  static String whyNoValue(String text) {
    if (text.startsWith("=")) {
      return "a formula whose value is not saved; open the file in a spreadsheet, and save it.";
    }
    if (DATE_LIKE.matcher(text).matches()) {
      return "which is not a finite number, nor a date or time that is beyond doubt; write those"
          + " as YYYY-MM-DD and hh:mm:ss.";
    }
    return "which is not a finite number"
        + (text.matches("\\([\\d.,]+\\)|[\\d.,]+-")
            ? "; write a negative one with its minus sign first."
            : "; mend it, or write NA to leave its row out.");
  }

  /** Returns the fewest digits that give the number, alike on every JVM. */
  static BigDecimal shortest(double value) {
    return new BigDecimal(NumberOutput.toString(value, true)).stripTrailingZeros();
  }

  /** Returns a number as people write it. */
  static String plain(BigDecimal value) {
    return Math.abs(value.scale()) < MOST_QUOTED ? value.toPlainString() : value.toString();
  }

  /** Refuses the label of a row that sums the others. */
  static void requireNoTotal(String text, long row, int position) {
    // The first and the last letter spare nearly every cell the pattern.
    if (text.length() > 2
        && text.charAt(text.length() - 1) > '9'
        && "GSTgst".indexOf(text.charAt(0)) >= 0
        && TOTAL.matcher(text).matches()) {
      throw new Misread(
          "has "
              + quote(text)
              + " "
              + place(row, position)
              + ", which looks like a summary; delete that row, or rename it.");
    }
  }

  static String place(long row, int position) {
    return "in row " + row + ", column " + (position + 1);
  }

  /** Returns the text as a message shows it. */
  static String quote(String text) {
    String shown = text.length() > MOST_QUOTED ? text.substring(0, MOST_QUOTED) + "..." : text;
    return "'" + shown.replaceAll("\\p{Cc}", " ") + "'";
  }
}
