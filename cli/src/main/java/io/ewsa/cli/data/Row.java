package io.ewsa.cli.data;

import java.util.List;

/**
 * One record of a file.
 *
 * @param number counted from one, as a spreadsheet does
 * @param cells stripped, and without the empty ones at the end
 * @param numerals the same, but a workbook's numbers are spelled without a decimal mark
 * @param width how many cells it has with the empty ones; 0 for a blank line
 * @param quoted a bit for each of the first 64 cells that was quoted
 * @param quotedLines the lines that start within a quoted cell
 */
record Row(
    long number,
    List<String> cells,
    List<String> numerals,
    int width,
    long quoted,
    List<String> quotedLines) {
  static final Row NONE = new Row(0, List.of(), List.of(), 0);

  Row(long number, List<String> cells, List<String> numerals, int width) {
    this(number, cells, numerals, width, 0, List.of());
  }

  String cell(int position) {
    return position < cells.size() ? cells.get(position) : "";
  }

  String numeral(int position) {
    return position < numerals.size() ? numerals.get(position) : "";
  }

  boolean isQuoted(int position) {
    return position < Long.SIZE && (quoted >>> position & 1) != 0;
  }

  boolean isEmpty() {
    return cells.isEmpty();
  }

  boolean hasNumber() {
    for (String cell : cells) {
      if (Cell.isNumber(cell)) {
        return true;
      }
    }
    return false;
  }

  boolean hasValue() {
    return hasNumber() || cells.stream().anyMatch(Cell::isValue);
  }

  /** Returns how many empty cells it starts with. */
  int indent() {
    int count = 0;
    while (count < cells.size() && cells.get(count).isEmpty()) {
      count++;
    }
    return count;
  }

  /** Returns the cells from the second on, as the first may be a label. */
  List<String> rest() {
    return cells.subList(Math.min(1, cells.size()), cells.size());
  }

  /** Returns the row without its first cells. */
  Row from(int position) {
    int start = Math.min(position, cells.size());
    return new Row(
        number,
        cells.subList(start, cells.size()),
        numerals.subList(start, cells.size()),
        Math.max(0, width - position),
        position < Long.SIZE ? quoted >>> position : 0,
        quotedLines);
  }

  /** Returns the filled cells as one line of text. */
  String line() {
    return String.join(" ", cells.stream().filter(cell -> !cell.isEmpty()).toList());
  }
}
