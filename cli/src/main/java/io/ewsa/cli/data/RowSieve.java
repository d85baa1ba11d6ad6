package io.ewsa.cli.data;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells the rows of data from the others under a header. Each of those is refused, or gets a
 * notice.
 */
final class RowSieve {
  private static final int MOST_NOTICES = 5;

  private static final Pattern UNIT =
      Pattern.compile("(?i)(?!inf$)(?:[\\[(\\p{L}\\p{Sc}%°℃]|1/\\D).{0,15}");

  /** These may as well be a row's own category, so they get only a notice. */
  private static final Pattern MEAN = Pattern.compile("(?i)(?:mean|average|median|mittelwert):?");

  /** Stands for a last row of which nothing is to be told. */
  private static final Row NUMBERS = new Row(0, List.of("0"), List.of("0"), 1);

  private final Header header;
  private final Collection<Integer> positions;
  private final int group;
  private final boolean allowsGaps;
  private final List<String> notices = new ArrayList<>();
  private boolean hasUnhashedRow;
  private int rowsPassed;
  private long firstHashedRow;
  private Row last = Row.NONE;

  /**
   * @param positions those of the columns in use
   * @param group that of the group column, whose cells may say anything; or -1
   * @param allowsGaps whether any text in a column in use is only a gap
   */
  RowSieve(Header header, Collection<Integer> positions, int group, boolean allowsGaps) {
    this.group = group;
    this.header = header;
    this.positions = positions;
    this.allowsGaps = allowsGaps;
  }

  /** Tells whether a row that is not empty is no data, wherever it stands. */
  boolean passesOver(Row row) {
    requireClosedQuotes(row);
    String kind = kindIfNotData(row);
    if (kind != null && ++rowsPassed <= MOST_NOTICES) {
      notices.add("row " + row.number() + " was passed over as " + kind + ".");
    }
    return kind != null;
  }

  /** Takes a row of data. */
  void check(Row row) {
    requireShape(row);
    checkLabels(row);
    last = row;
  }

  /** Tells whether a line cannot be a comment, a total or a mean, and if so takes it as data. */
  boolean admits(PlainLine line) {
    if (group != 0 && line.text[line.start(0)] == '#') {
      return false;
    }
    for (int at = 0; at < line.width; at++) {
      int start = line.start(at);
      int end = line.end(at);
      if (end > start
          && (at == group
              ? line.text[start] == '#' && (end == start + 1 || line.text[start + 1] == ' ')
              : line.text[end - 1] > '9' && "AGMSTagmst".indexOf(line.text[start]) >= 0)) {
        return false;
      }
    }
    hasUnhashedRow = true;
    last = NUMBERS;
    return true;
  }

  /** Returns sentences that complete "In the file, ...". */
  List<String> notices() {
    List<String> all = new ArrayList<>(notices);
    if (rowsPassed > MOST_NOTICES) {
      all.add((rowsPassed - MOST_NOTICES) + " more such rows were passed over.");
    }
    if (firstHashedRow > 0 && hasUnhashedRow) {
      all.add(
          "row "
              + firstHashedRow
              + " starts with #, but was read as data; a comment has a space after the #.");
    }
    for (String cell : last.cells()) {
      if ((group < 0 || !cell.equals(last.cell(group))) && MEAN.matcher(cell).matches()) {
        all.add("row " + last.number() + " says " + Cell.quote(cell) + ", but was read as data.");
      }
    }
    if (allowsGaps && header.overData() && !last.hasValue()) {
      all.add("row " + last.number() + ", the last, has no number, but was read as data.");
    }
    return all;
  }

  private @Nullable String kindIfNotData(Row row) {
    if (Cell.startsComment(row.cell(0))) {
      return isHashedData(row) ? null : "a comment";
    }
    if (row.cells().equals(header.cells())
        || (row.cells().size() > 1 && row.cells().equals(header.row().cells()))) {
      return "a repeated header";
    }
    // Under the first row, dashes in every column are missing cells.
    boolean mayBeRule =
        (row.width() < header.cells().size() && group != 0)
            || (last.isEmpty() && (!allowsGaps || header.dialect() == Dialect.BLANKS));
    if ((mayBeRule || row.cell(0).startsWith("===")) && Cell.isRule(row.line())) {
      return "a rule";
    }
    return last.isEmpty() && holdsUnits(row) && (!allowsGaps || cannotBeData(row))
        ? "a row of units"
        : null;
  }

  /** A label may start with #, and a spreadsheet fills a narrow cell with them. */
  private boolean isHashedData(Row row) {
    String first = row.cell(0);
    boolean label = first.length() > 1 && first.charAt(1) != ' ' && !positions.contains(0);
    if (group == 0 && (label || row.isQuoted(0) || !header.grid().sheet().isEmpty())) {
      return row.cells().size() > 1 || row.width() == header.cells().size();
    }
    if (allowsGaps) {
      return (label || !Cell.isName(first)) && row.width() >= header.cells().size();
    }
    return (label && positions.stream().anyMatch(at -> Cell.isValue(row.cell(at))))
        || (positions.contains(0) && !Cell.isName(first) && row.cells().size() > 1);
  }

  private boolean holdsUnits(Row row) {
    List<String> given =
        positions.stream().map(row::cell).filter(cell -> !cell.matches("-?")).toList();
    return !given.isEmpty()
        && !Cell.isValue(row.cell(0))
        && given.stream().allMatch(RowSieve::isUnit);
  }

  private static boolean isUnit(String cell) {
    return UNIT.matcher(cell).matches()
        && !Cell.isValue(cell)
        && (!Cell.isMissing(cell) || cell.equals("nA"));
  }

  /** Units stand only over numbers. One word alone may as well stand for a missing one. */
  private boolean cannotBeData(Row row) {
    List<Integer> filled =
        IntStream.range(0, row.cells().size())
            .filter(at -> !row.cell(at).matches("-?"))
            .boxed()
            .toList();
    return filled.stream().allMatch(at -> Cell.isName(row.cell(at)))
        && (filled.stream().allMatch(at -> row.cell(at).matches("[\\[(].*"))
            || (filled.size() > 1
                && filled.stream().allMatch(at -> Cell.isValue(header.firstValues().cell(at)))));
  }

  private void requireShape(Row row) {
    if (!header.allows(row)) {
      throw new Misread(
          "has "
              + row.cells().size()
              + (row.cells().size() == 1 ? " cell in row " : " cells in row ")
              + row.number()
              + (header.isGiven()
                  ? ", but --columns has "
                  : ", but its header in row " + header.row().number() + " has ")
              + header.cells().size()
              + "; name every column, and quote a cell that holds the delimiter.");
    }
  }

  private void checkLabels(Row row) {
    if (group == 0 || !row.cell(0).startsWith("#") || Cell.isMissing(row.cell(0))) {
      hasUnhashedRow = true;
    } else if (firstHashedRow == 0 && (!allowsGaps || Cell.isName(row.cell(0)))) {
      firstHashedRow = row.number();
    }
    for (int i = 0; i < row.cells().size(); i++) {
      if (i != group) {
        Cell.requireNoTotal(row.cell(i), row.number(), i);
      }
    }
  }

  /** Two stray quotes, such as ditto marks, make one cell of all that lies between them. */
  private void requireClosedQuotes(Row row) {
    for (String line : row.quotedLines()) {
      if (looksLikeData(line)) {
        throw Misread.swallowingQuote(row);
      }
    }
  }

  private boolean looksLikeData(String line) {
    List<String> cells = header.dialect().split(line);
    return (allowsGaps && cells.size() > 1 && cells.size() == header.cells().size())
        || (!positions.isEmpty()
            && positions.stream().allMatch(at -> at < cells.size() && Cell.isValue(cells.get(at))));
  }
}
