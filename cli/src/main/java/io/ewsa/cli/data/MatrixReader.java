package io.ewsa.cli.data;

import io.ewsa.fit.DataRules;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a matrix in one pass. The first row and the first column stay text until the end, when
 * {@link Margins} judges whether they belong to it.
 */
public final class MatrixReader {
  private static final int MOST_CELLS = 100_000_000;
  private static final int MOST_TITLES = 1000;

  /** R quotes its row names, also where they are numbers, and no other number. */
  private static final Pattern QUOTED_LABEL = Pattern.compile("[\r\n]\"\\d+\"[ \t,;][^\"]");

  private final Source source;
  private final Dialect dialect;
  private final Numbers numbers;
  private final Gaps gaps = new Gaps(DataRules.MOST_ROWS);

  /** The rows down to the first that has a number. */
  private final List<Row> top = new ArrayList<>();

  /** The rows after those. */
  private final List<Line> lines = new ArrayList<>();

  private Row first = Row.NONE;
  private Row second = Row.NONE;
  private int indent;
  private boolean hasFractions;
  private long firstComment;
  private long lastFence;

  /** A row whose cells after the first are among the numbers, from {@code start} on. */
  private record Line(long number, String label, String numeral, int start, int cells, int width) {}

  private MatrixReader(Source source, Dialect dialect, @Nullable DecimalMark mark) {
    this.source = source;
    this.dialect = dialect;
    this.numbers = new Numbers("", mark);
  }

  /**
   * Returns the rows, with NaN for a cell that holds no number.
   *
   * @param mark null to tell the decimal mark from the cells
   * @param notice takes a sentence about whatever had to be judged
   */
  public static double[][] read(Path file, @Nullable DecimalMark mark, Consumer<String> notice) {
    return Source.read(file, null, notice, source -> read(source, mark));
  }

  private static double[][] read(Source source, @Nullable DecimalMark mark) throws IOException {
    Grid grid;
    boolean quotesLabels = false;
    if (source.isWorkbook()) {
      grid = sheet(source);
    } else {
      String head = new String(source.head, source.charset());
      grid = new TextGrid(source, source.charset(), MatrixDialect.of(head, mark, source), head);
      quotesLabels = QUOTED_LABEL.matcher(head).find();
    }
    MatrixReader reader = new MatrixReader(source, grid.dialect(), mark);
    List<Row> firstRows = grid.firstRows(MOST_TITLES);
    reader.indent = indent(firstRows);
    MatrixUnit unit = new MatrixUnit(firstRows, reader.indent);
    grid.forEachRow(row -> reader.offer(unit.strip(row)));
    unit.tell(source);
    return reader.finish(quotesLabels);
  }

  private static Grid sheet(Source source) throws IOException {
    List<Grid> sheets = new ArrayList<>();
    for (Grid sheet : source.grids()) {
      if (sheet.firstRows(MOST_TITLES).stream().anyMatch(Row::hasValue)) {
        sheets.add(sheet);
      }
    }
    if (sheets.isEmpty()) {
      throw new Misread("has no numbers.");
    }
    source.choose(sheets, "numbers");
    // A first pass finds the width, which the rows of a triangle reach only at its end.
    sheets.get(0).forEachRow(row -> {});
    return sheets.get(0);
  }

  static boolean isFence(Row row) {
    return row.cell(0).startsWith("```");
  }

  /** A # with no space after it may start a label, where cells follow. */
  static boolean isComment(Row row) {
    String cell = row.cell(0);
    return Cell.startsComment(cell)
        && Cell.isName(cell)
        && (cell.length() == 1 || cell.charAt(1) == ' ' || !row.hasNumber());
  }

  /** Returns how many empty columns lie left of the matrix. A title may stand in them. */
  private static int indent(List<Row> rows) {
    return rows.stream()
        .filter(row -> !isComment(row) && (row.cells().size() > 1 || row.hasNumber()))
        .mapToInt(Row::indent)
        .min()
        .orElse(0);
  }

  private void offer(Row whole) {
    if (isFence(whole)) {
      lastFence = whole.number();
      return;
    }
    if (isComment(whole)) {
      firstComment = firstComment == 0 && !first.isEmpty() ? whole.number() : firstComment;
      return;
    }
    for (String line : whole.quotedLines()) {
      if (looksLikeData(line)) {
        throw Misread.swallowingQuote(whole);
      }
    }
    Row row = indent == 0 || whole.isEmpty() ? whole : unindented(whole);
    if (first.isEmpty()) {
      if (row.hasNumber()) {
        first = row;
      } else if (top.size() == MOST_TITLES) {
        throw new Misread("has no number in its first " + MOST_TITLES + " rows.");
      } else {
        top.add(row);
      }
    } else if (row.isEmpty()) {
      gaps.addEmptyRow(row, isSingleColumn(), this::take);
    } else {
      if (!row.hasNumber() && row.rest().stream().anyMatch(Cell::isName)) {
        throw new Misread(
            "has names and no number in row "
                + row.number()
                + ", below the numbers of row "
                + first.number()
                + "; a matrix has one header, at its top.");
      }
      second = second.isEmpty() ? row : second;
      gaps.takeEmptyRows(this::take);
      take(row);
    }
  }

  private boolean isSingleColumn() {
    return first.width() == 1 && second.width() <= 1;
  }

  private boolean looksLikeData(String line) {
    List<String> cells = dialect.split(line);
    return cells.size() > 1 && cells.stream().anyMatch(Cell::isNumber);
  }

  private Row unindented(Row row) {
    if (!first.isEmpty() && row.cells().stream().limit(indent).anyMatch(cell -> !cell.isEmpty())) {
      throw new Misread(
          "has a cell in row "
              + row.number()
              + " left of all those above it; write NA in their empty cells.");
    }
    return row.from(indent);
  }

  private void take(Row row) {
    if (lines.size() >= DataRules.MOST_ROWS) {
      throw Misread.pastLimit(DataRules.MOST_ROWS, "data rows");
    }
    lines.add(store(row));
  }

  private Line store(Row row) {
    int start = numbers.size();
    if (start + row.cells().size() > MOST_CELLS) {
      throw Misread.pastLimit(MOST_CELLS, "cells");
    }
    for (int at = 1; at < row.cells().size(); at++) {
      gaps.read(numbers, row.numeral(at), row.number(), indent + at);
    }
    for (int at = 0; !hasFractions && at < row.cells().size(); at++) {
      hasFractions = Margins.hasFraction(row.cell(at));
    }
    return new Line(
        row.number(), row.cell(0), row.numeral(0), start, row.cells().size(), row.width());
  }

  private double[][] finish(boolean quotesLabels) {
    if (first.isEmpty()) {
      throw new Misread("has no numbers.");
    }
    int below = lines.stream().mapToInt(Line::cells).max().orElse(0);
    Margins margins =
        new Margins(
            new Margins.Outline(
                top,
                first,
                second,
                lines.stream().map(Line::label).toList(),
                Math.max(below, first.cells().size()),
                hasFractions,
                quotesLabels,
                dialect == Dialect.BLANKS),
            source);
    lines.addAll(0, margins.leadingRows().stream().map(this::store).toList());
    int width = margins.width();
    if ((long) width * lines.size() > MOST_CELLS) {
      throw Misread.pastLimit(MOST_CELLS, "cells");
    }
    requireRectangle(width);
    int firstColumn = numbers.size();
    for (Line line : lines) {
      if (margins.hasLabels()) {
        Cell.requireNoTotal(line.label, line.number, indent);
      } else {
        gaps.read(numbers, line.numeral, line.number, indent);
      }
      for (int at = Math.max(1, line.cells); at < width; at++) {
        gaps.note(numbers, "", line.number, indent + at, 1);
      }
    }
    if (!margins.hasHeader()) {
      checkEmptyEdges();
    }
    checkEmptyLastColumn(width, margins);
    if (lastFence > 0) {
      source.tell("row " + lastFence + " was passed over as a Markdown fence.");
    }
    double[][] rows = assemble(width, margins.hasLabels() ? -1 : firstColumn);
    if (firstComment > 0) {
      source.tell(
          "row "
              + firstComment
              + " was passed over as a comment, as were any others that start with #.");
    }
    gaps.tell(source);
    return rows;
  }

  private void requireRectangle(int width) {
    for (Line line : lines) {
      if (line.width < width && width > 1) {
        throw new Misread(
            "has "
                + line.width
                + (line.width == 1 ? " cell" : " cells")
                + " in row "
                + line.number
                + ", but "
                + lines.stream()
                    .filter(other -> other.width >= width)
                    .findFirst()
                    .map(other -> "row " + other.number)
                    .orElse("its header")
                + " has "
                + width
                + "; give every row of a matrix the same length, with NA for a missing cell."
                + (width == 2 && dialect == Dialect.COMMA
                    ? " For one column with decimal commas, add --decimal comma."
                    : ""));
      }
    }
  }

  /** One triangle of a matrix, without its diagonal, has an empty first row or column. */
  private void checkEmptyEdges() {
    Row above = top.isEmpty() ? Row.NONE : top.get(top.size() - 1);
    boolean emptyAbove =
        above.isEmpty() && above.width() > 1 && above.number() + 1 == lines.get(0).number;
    if (indent == 0 && !emptyAbove) {
      return;
    }
    String edge = indent > 0 ? "column " + indent : "row " + above.number();
    if (gaps.any()) {
      throw mayBePart(edge);
    }
    source.tell("the empty " + edge + " was passed over.");
  }

  /** Delimiters at the end of every row may be a habit of its writer, or a column of gaps. */
  private void checkEmptyLastColumn(int width, Margins margins) {
    if (source.isWorkbook() || lines.stream().anyMatch(line -> line.width <= width)) {
      return;
    }
    String edge = "column " + (indent + width + 1);
    int columns = width - (margins.hasLabels() ? 1 : 0);
    if (gaps.any() && !margins.hasHeader() && lines.size() == columns + 1) {
      throw mayBePart(edge);
    }
    source.tell(
        "the empty " + edge + " was passed over; write NA in it if it belongs to the matrix.");
  }

  private static Misread mayBePart(String edge) {
    return new Misread(
        "has missing cells, so its empty "
            + edge
            + " may be a part of the matrix; write NA in its cells, or delete it.");
  }

  /** The first column's numbers start at {@code firstColumn}, which is negative for labels. */
  private double[][] assemble(int width, int firstColumn) {
    double[] values = numbers.values(Set.of(), dialect);
    int lead = firstColumn < 0 ? 0 : 1;
    double[][] rows = new double[lines.size()][lead + width - 1];
    for (int i = 0; i < rows.length; i++) {
      Line line = lines.get(i);
      int count = Math.max(0, line.cells - 1);
      if (lead == 1) {
        rows[i][0] = values[firstColumn + i];
      }
      System.arraycopy(values, line.start, rows[i], lead, count);
      Arrays.fill(rows[i], lead + count, rows[i].length, Double.NaN);
    }
    return rows;
  }
}
