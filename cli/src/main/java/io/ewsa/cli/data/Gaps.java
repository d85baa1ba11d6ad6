package io.ewsa.cli.data;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * The missing cells of data that is read by index, where leaving out a row would move all the later
 * ones. The compiler refuses a cell that is used, but only this can say where it is in the file.
 */
final class Gaps {
  /** Empty rows that count if data follows them. */
  private final List<Row> pending = new ArrayList<>();

  private final int mostRows;
  private long cells;
  private String firstCell = "";
  private long firstRow;
  private int firstPosition;
  private long firstEmptyRow;

  Gaps(int mostRows) {
    this.mostRows = mostRows;
  }

  /**
   * Takes an empty row. Delimiters alone are a row of missing cells, and so is a blank line in a
   * single column. Both are nothing at the end of a file, but the "" of pandas counts even there.
   */
  void addEmptyRow(Row row, boolean singleColumn, Consumer<Row> take) {
    if ((row.width() > 0 || singleColumn) && pending.size() <= mostRows) {
      pending.add(row);
    }
    if (row.width() == 1 && singleColumn) {
      takeEmptyRows(take);
    }
  }

  /** Hands over the empty rows that a row of data has proved to be inside the table. */
  void takeEmptyRows(Consumer<Row> take) {
    if (!pending.isEmpty()) {
      firstEmptyRow = firstEmptyRow == 0 ? pending.get(0).number() : firstEmptyRow;
      pending.forEach(take);
      pending.clear();
    }
  }

  /** Adds a cell to the numbers, and notes if it is missing. */
  void read(Numbers numbers, String text, long row, int position) {
    if (!numbers.add(text, row, position)) {
      note(numbers, text, row, position, 1);
    }
  }

  /** Notes {@code count} missing cells, of which this is the first. */
  void note(Numbers numbers, String text, long row, int position, int count) {
    // A matrix's first row and column are read last.
    if (cells == 0 || row < firstRow || (row == firstRow && position < firstPosition)) {
      firstRow = row;
      firstPosition = position;
      firstCell = numbers.describe(text, row, position);
    }
    cells += count;
  }

  boolean any() {
    return cells > 0;
  }

  void tell(Source source) {
    if (firstEmptyRow > 0) {
      source.tell(
          "row "
              + firstEmptyRow
              + " is empty, and counts as a row whose cells are missing; delete it if it is none.");
    } else if (cells > 0) {
      source.tell(
          (cells == 1
                  ? "one cell holds no number, and counts as missing: "
                  : cells + " cells hold no number, and count as missing; the first has ")
              + firstCell
              + ".");
    }
  }
}
