package io.ewsa.cli.data;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Holds back rows of text, such as an instrument's "END". They close the table if no data follows,
 * and are data otherwise. A last row with a typo must not pass for one.
 */
final class ClosingLines {
  private static final int MOST = 1000;

  /** What is no row's label: a fence, a tag, or a count of the rows. */
  private static final Pattern MARKUP =
      Pattern.compile(
          "(?i)(?:```|~~~).*|</.*>|[\\]});]++|[-=*#>]{2,} ?\\p{L}.*"
              + "|[(\\[]?\\d+ (?:rows?|records?|lines?|points|samples|readings)\\b.*");

  private static final Pattern END = Pattern.compile("(?i)\\W*(?:end|eof|ende|fin)(?:[\\W_].*)?");
  private static final Pattern WORD = Pattern.compile("\\p{L}{2}");
  private static final Pattern PROSE =
      Pattern.compile("\\p{L}(?::| \\S++ \\S)|\\d \\p{L}{3,}+ \\p{L}{3}");

  private final Header header;
  private final int[] used;
  private final int group;
  private final boolean keepsEveryRow;
  private final List<Row> held = new ArrayList<>();
  private long lastData;

  /**
   * @param used the positions of the columns of values, in ascending order
   * @param group that of the group column, or -1
   * @param keepsEveryRow whether text in a column of values is only a gap
   */
  ClosingLines(Header header, int[] used, int group, boolean keepsEveryRow) {
    this.header = header;
    this.used = used;
    this.group = group;
    this.keepsEveryRow = keepsEveryRow;
  }

  /** Passes a row on, after those that it proves to be inside the table; or holds it back. */
  void offer(Row row, Consumer<Row> take) {
    boolean mayClose = row.isEmpty() ? !held.isEmpty() : lastData > 0 && mayClose(row);
    if (mayClose && (held.size() < MOST || row.isEmpty())) {
      if (held.size() < MOST || row.width() > 0) {
        held.add(row);
      }
      return;
    }
    if (!held.isEmpty()) {
      held.forEach(take);
      held.clear();
    }
    lastData = row.isEmpty() ? lastData : row.number();
    take.accept(row);
  }

  /** Takes note of a row of data that was not offered. */
  void pass(long number) {
    lastData = number;
  }

  private boolean mayClose(Row row) {
    int numeric = 0;
    for (int at : used) {
      numeric += Cell.startsLikeNumber(row.cell(at)) ? 1 : 0;
    }
    boolean isAlone = row.cells().size() == 1 || row.indent() == row.cells().size() - 1;
    if (numeric > 0 && numeric == used.length && !isAlone) {
      return false;
    }
    String line = row.line();
    if ((isAlone || header.dialect() == Dialect.BLANKS) && MARKUP.matcher(line).matches()) {
      return true;
    }
    return isAlone ? isLineOfText(row, line) : isRowOfText(row, numeric);
  }

  private boolean isLineOfText(Row row, String text) {
    int at = row.cells().size() - 1;
    boolean isProse = PROSE.matcher(text).find() && !Cell.isValue(text);
    if (!(isProse || isWord(text)) || (at > 0 && !header.cells().get(0).isEmpty())) {
      return false;
    }
    boolean isShort = row.width() < header.cells().size();
    boolean isEnd = END.matcher(text).matches();
    boolean isAmongValues = Cell.isValue(header.firstValues().cell(at));
    if (keepsEveryRow) {
      return (isAmongValues && (isShort || isEnd))
          || (text.contains(":") && (isAmongValues || followsGap(row)));
    }
    if (header.cells().size() == 1) {
      return isEnd || isProse || followsGap(row);
    }
    return isShort || isEnd || isProse || (at != group && (isAmongValues || followsGap(row)));
  }

  private boolean isRowOfText(Row row, int numeric) {
    String first = row.cell(row.indent());
    boolean isKeyed = first.endsWith(":") || (first.endsWith("=") && first.length() > 1);
    boolean fits = header.allows(row);
    if (used.length == 0 || !(isKeyed || isWord(first)) || (keepsEveryRow && fits && !isKeyed)) {
      return false;
    }
    int words = 0;
    for (int at : used) {
      words += Cell.isName(row.cell(at)) && !Cell.startsLikeNumber(row.cell(at)) ? 1 : 0;
    }
    if (words == 0) {
      return isKeyed && !fits;
    }
    boolean opensWithWord = row.indent() == used[0];
    if (keepsEveryRow && fits) {
      return opensWithWord;
    }
    if (numeric > 0) {
      return opensWithWord ? isKeyed || !fits || followsGap(row) : isKeyed && !fits;
    }
    return isKeyed || !fits || followsGap(row) || (opensWithWord && words > 1 && !row.hasNumber());
  }

  private boolean followsGap(Row row) {
    return row.number() > lastData + 1;
  }

  private static boolean isWord(String text) {
    return Cell.isName(text)
        && !Cell.startsLikeNumber(text)
        && !Cell.isValue(text)
        && WORD.matcher(text).find();
  }

  void tell(Source source) {
    List<Row> lines = held.stream().filter(row -> !row.isEmpty()).toList();
    if (lines.isEmpty()) {
      return;
    }
    String first = "row " + lines.get(0).number() + ", " + Cell.quote(lines.get(0).line()) + ", ";
    source.tell(
        lines.size() == 1
            ? first + "was passed over as a closing line."
            : first + "and " + (lines.size() - 1) + " more were passed over as closing lines.");
  }
}
