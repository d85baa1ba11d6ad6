package io.ewsa.cli.data;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Judges whether a matrix has a header and a column of labels. A wrong guess would shift every
 * index, so what is only likely gets a notice, and what is a toss-up is refused.
 */
final class Margins {
  private static final Pattern WHOLE = Pattern.compile("\\d{1,9}");

  /** A corner that heads the labels, and could hardly be one of them. */
  private static final Pattern CORNER =
      Pattern.compile("(?i)id|index|names?|labels?|rows?|Unnamed: 0|.*\\\\.*|from ?/ ?to");

  private static final int FIRST_YEAR = 1800;

  /**
   * What the judgement rests on.
   *
   * @param top the rows above {@code first}
   * @param first the first row that has a number
   * @param second the next that is not empty
   * @param column the first cell of each row below {@code first}
   * @param width the most cells of any row from {@code first} on, up to its last that is filled
   * @param hasFractions whether a number below {@code first} is written with a fraction
   * @param quotesLabels whether the first column's numbers are quoted, and the others are not
   * @param splitsAtBlanks whether a name with a space takes two cells
   */
  record Outline(
      List<Row> top,
      Row first,
      Row second,
      List<String> column,
      int width,
      boolean hasFractions,
      boolean quotesLabels,
      boolean splitsAtBlanks) {}

  private final Outline outline;
  private final Row first;
  private final Source source;
  private final List<Row> leadingRows = new ArrayList<>();
  private Row header = Row.NONE;
  private int width;
  private boolean hasLabels;

  Margins(Outline outline, Source source) {
    this.outline = outline;
    this.first = outline.first;
    this.source = source;
    this.width = outline.width;
    for (Row row : outline.top) {
      if (width == 1
          ? row.cells().stream().anyMatch(Cell::isName)
          : row.rest().stream().anyMatch(Cell::isName)) {
        header = row;
      }
    }
    // Under a mere title, the first row with a number may still be the header.
    boolean headed = !header.isEmpty() && header.cells().size() >= width - 1;
    if (!headed && firstRowIsHeader()) {
      header = first;
      hasLabels = first.width() < width || !Cell.isNumber(first.cell(0));
      source.tell(
          "row "
              + first.number()
              + " was passed over as a header"
              + (hasLabels ? ", and the first column as labels." : "."));
      return;
    }
    collectLeadingRows();
    judgeFirstColumn();
    long passed =
        outline.top.stream()
            .filter(
                row ->
                    !row.isEmpty() && !leadingRows.contains(row) && !row.cell(0).startsWith("sep="))
            .count();
    if (passed > (headed ? 1 : 0)) {
      source.tell("the matrix was taken to start in row " + leadingRows.get(0).number() + ".");
    }
  }

  /** Returns the matrix's rows down to the first that has a number. */
  List<Row> leadingRows() {
    return leadingRows;
  }

  /** Returns the cells that a row needs, with its label. */
  int width() {
    return width;
  }

  boolean hasHeader() {
    return !header.isEmpty();
  }

  boolean hasLabels() {
    return hasLabels;
  }

  static boolean hasFraction(String cell) {
    return (cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0) && Cell.isNumber(cell);
  }

  /** A row may be data without having a number: all its cells are missing. */
  private void collectLeadingRows() {
    boolean labelled = Cell.isName(first.cell(0));
    for (Row row : outline.top) {
      boolean isData;
      if (row.isEmpty()) {
        isData =
            (hasHeader() || !leadingRows.isEmpty() || row.width() == 1)
                && (width == 1 || row.width() > 1);
      } else {
        isData = !Cell.isName(row.cell(0)) || (row.width() >= width && (labelled || hasHeader()));
      }
      if (isData && row.number() > header.number()) {
        leadingRows.add(row);
      }
    }
    leadingRows.add(first);
  }

  private boolean firstRowIsHeader() {
    if (outline.column.isEmpty()) {
      return false;
    }
    for (int at = 1; at < first.cells().size(); at++) {
      if (Cell.isName(first.cell(at)) && Cell.isNumber(outline.second.cell(at))) {
        throw undecided(
            "both numbers and the name " + Cell.quote(first.cell(at)),
            "write NA for a missing cell");
      }
    }
    String corner = first.cell(0);
    if (first.width() == width - 1 && outline.second.width() >= width) {
      // Between blanks, the empty corner takes no cell.
      return first.cells().size() > 1
          && countsFromStart(first.cells())
          && (countsFromStart(outline.column) || areNames(outline.column));
    }
    if (corner.isEmpty()) {
      return width > 1 && isHeaderAfterEmptyCorner();
    }
    if (Cell.isName(corner)) {
      return isHeaderAfterName();
    }
    return isHeaderOfNumbers();
  }

  private boolean isHeaderAfterEmptyCorner() {
    List<String> names = first.rest();
    if (areNames(outline.column)) {
      return true;
    }
    boolean emptyDiagonal = outline.second.cell(1).isEmpty() && outline.column.size() == width - 1;
    if (emptyDiagonal && !areWhole(names)) {
      source.tell("row " + first.number() + " was read as data, with an empty diagonal.");
      return false;
    }
    boolean fromZero = countsFromStart(names) && names.get(0).equals("0");
    if ((fromZero && names.size() > 1 && areWhole(outline.column))
        || (countsFromStart(names)
            && countsFromStart(outline.column)
            && (fromZero || !emptyDiagonal))) {
      return true;
    }
    throw undecided("an empty first cell and then numbers", "write NA in that cell");
  }

  private boolean isHeaderAfterName() {
    List<String> names = first.rest();
    boolean counts = names.size() > 1 && counts(names);
    if (CORNER.matcher(first.cell(0)).matches()
        || (!areNames(outline.column)
            && counts
            && countsFromStart(names)
            && countsFromStart(outline.column))) {
      return true;
    }
    if (!areNames(outline.column)) {
      throw undecided(
          Cell.quote(first.cell(0)) + " and then numbers", "write NA for a missing cell");
    }
    if (counts && (outline.hasFractions || Integer.parseInt(names.get(0)) >= FIRST_YEAR)) {
      throw undecided(
          "a name and then numbers that count up",
          "write " + names.get(0) + " as " + names.get(0) + "e0");
    }
    return false;
  }

  /** Without its index, pandas writes a header of 0, 1, 2. */
  private boolean isHeaderOfNumbers() {
    List<String> names = first.cells();
    if (names.size() < width || !countsFromStart(names) || mirrorsFirstColumn(names)) {
      return false;
    }
    boolean fromZero = names.get(0).equals("0");
    if (fromZero && width > 2 && outline.hasFractions) {
      return true;
    }
    if (fromZero && (width > 2 || (width == 2 && outline.hasFractions))) {
      throw undecided("numbers that count up from 0", "write 0 as 0e0");
    }
    if (fromZero || (width > 2 && outline.hasFractions)) {
      source.tell(
          "row " + first.number() + " was read as data; delete it if it only numbers the columns.");
    }
    return false;
  }

  private boolean mirrorsFirstColumn(List<String> names) {
    return names.subList(1, names.size()).equals(outline.column);
  }

  private Misread undecided(String content, String mendForData) {
    return new Misread(
        "has "
            + content
            + " in row "
            + first.number()
            + ", which may be a header or data. If it is data, "
            + mendForData
            + "; if not, start each column's name with a letter.");
  }

  private void judgeFirstColumn() {
    List<String> column = new ArrayList<>(leadingRows.stream().map(row -> row.cell(0)).toList());
    column.addAll(outline.column);
    if (!outline.splitsAtBlanks) {
      width = Math.max(width, header.cells().size());
    }
    if (width == 1) {
      return;
    }
    boolean emptyCorner = hasHeader() && header.cell(0).matches("|Unnamed: 0");
    boolean shortHeader = hasHeader() && header.width() == width - 1;
    boolean named = areNames(column);
    if (emptyCorner || named || outline.quotesLabels || (shortHeader && countsFromStart(column))) {
      hasLabels = true;
      if (!named || !(emptyCorner || shortHeader)) {
        source.tell(
            "the first column, from "
                + Cell.quote(column.get(0))
                + " on, was passed over as labels"
                + (hasHeader()
                    ? "."
                    : ", and row " + leadingRows.get(0).number() + " was read as data."));
      }
      return;
    }
    String name = column.stream().filter(Cell::isName).findFirst().orElse(null);
    if (name != null) {
      throw new Misread(
          "has both numbers and names, such as "
              + Cell.quote(name)
              + ", in its first column. If those are labels, add a header whose first cell is"
              + " empty; if not, write NA for a missing cell, and delete any notes.");
    }
    if (shortHeader && !outline.splitsAtBlanks) {
      throw new Misread(
          "has "
              + header.width()
              + " names in row "
              + header.number()
              + ", over "
              + width
              + " columns; name every column, with an empty name over labels.");
    }
    if ((hasHeader() || !outline.top.isEmpty()) && column.size() > 2 && countsFromStart(column)) {
      source.tell(
          "the first column counts the rows, but was read as data; under an empty name it is passed"
              + " over.");
    }
  }

  /** Labels may have gaps, but no numbers. */
  private static boolean areNames(List<String> cells) {
    return cells.stream().noneMatch(Cell::isNumber) && cells.stream().anyMatch(Cell::isName);
  }

  private static boolean areWhole(List<String> cells) {
    return !cells.isEmpty() && cells.stream().allMatch(cell -> WHOLE.matcher(cell).matches());
  }

  private static boolean counts(List<String> cells) {
    return areWhole(cells)
        && IntStream.range(1, cells.size())
            .allMatch(i -> Integer.parseInt(cells.get(i)) == Integer.parseInt(cells.get(0)) + i);
  }

  static boolean countsFromStart(List<String> cells) {
    return counts(cells) && Integer.parseInt(cells.get(0)) <= 1;
  }
}
