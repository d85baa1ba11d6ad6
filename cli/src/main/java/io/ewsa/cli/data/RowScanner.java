package io.ewsa.cli.data;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Splits text into rows, with the quoting of RFC 4180. Blanks around a cell are dropped, and text
 * after a closing quote is kept. Commons CSV does the same, but takes half the time of a large
 * load.
 */
final class RowScanner {
  private static final int LONGEST_CELL = 1 << 26;

  private final Reader in;
  private final Dialect dialect;
  private final PlainLine line = new PlainLine();
  private char[] buffer = new char[1 << 16];

  /** The buffer keeps the current cell, from {@code start}, and is read up to {@code at}. */
  private int start;

  private int at;
  private int end;
  private long rows;

  /** How many lines have had a bar. */
  private long barredLines;

  /** Whether the first of them began and ended with one, which then part no cells. */
  private boolean isFramed;

  RowScanner(Reader in, Dialect dialect) {
    this.in = in;
    this.dialect = dialect;
  }

  /**
   * Returns null at the end. Empty rows are kept, so that rows are numbered as in a spreadsheet.
   */
  @Nullable Row next() throws IOException {
    Row row = nextRecord();
    while (row != null && dialect == Dialect.MARKDOWN && isRule(row)) {
      row = nextRecord();
    }
    return row;
  }

  /** Passes over lines for as long as they are plain, and {@code take} returns true. */
  void offerPlainLines(Predicate<PlainLine> take) {
    while (dialect != Dialect.MARKDOWN) {
      int next = line.split(buffer, at, end, dialect);
      line.number = rows + 1;
      if (next < 0 || !take.test(line)) {
        return;
      }
      rows++;
      at = next;
      start = next;
    }
  }

  /** Further down than under the header, dashes between bars are missing cells. */
  private boolean isRule(Row row) {
    if (row.cells().size() == 1 && row.cell(0).matches("(?=.*\\+)[-+=]{3,}")) {
      // This rule has no bar, but takes the place of one that has.
      barredLines += barredLines == 1 ? 1 : 0;
      return true;
    }
    return (barredLines == 2
        && row.cells().size() > (isFramed ? 0 : 1)
        && row.cells().stream().allMatch(cell -> cell.matches(":?-[-+]*:?")));
  }

  private boolean hasFrame(List<String> cells) {
    if (dialect != Dialect.MARKDOWN || cells.size() < 2) {
      return false;
    }
    if (barredLines++ == 0) {
      isFramed = cells.get(0).isEmpty() && cells.get(cells.size() - 1).isEmpty();
    }
    return isFramed && cells.get(0).isEmpty();
  }

  private @Nullable Row nextRecord() throws IOException {
    if (peek(0) < 0) {
      return null;
    }
    rows++;
    List<String> cells = new ArrayList<>();
    List<String> quotedLines = List.of();
    long quoted = 0;
    do {
      String text;
      if (opensQuote()) {
        quoted |= cells.size() < Long.SIZE ? 1L << cells.size() : 0;
        text = quotedPart() + plainPart();
        if (text.indexOf('\n') >= 0 || text.indexOf('\r') >= 0) {
          quotedLines = quotedLines.isEmpty() ? new ArrayList<>() : quotedLines;
          quotedLines.addAll(text.lines().skip(1).toList());
        }
      } else {
        text = plainPart();
      }
      if (dialect != Dialect.BLANKS || !text.isBlank()) {
        cells.add(text.strip());
      }
    } while (passSeparator());
    if (hasFrame(cells)) {
      cells.remove(0);
      quoted >>>= 1;
      if (cells.get(cells.size() - 1).isEmpty()) {
        cells.remove(cells.size() - 1);
      }
    }
    int width = cells.size();
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    boolean isBlank = cells.isEmpty() && width == 1 && quoted == 0;
    return new Row(rows, cells, cells, isBlank ? 0 : width, quoted, quotedLines);
  }

  private boolean opensQuote() throws IOException {
    int c = peek(0);
    while (c >= 0 && !endsCell((char) c) && Character.isWhitespace(c)) {
      at++;
      c = peek(0);
    }
    return c == '"';
  }

  private boolean endsCell(char c) {
    return c == dialect.delimiter || c == '\n' || c == '\r';
  }

  private String quotedPart() throws IOException {
    start = ++at;
    for (int c = peek(0); c != '"' || peek(1) == '"'; c = peek(0)) {
      if (c < 0) {
        throw new Misread("has a quote in row " + rows + " that is never closed.");
      }
      at += c == '"' ? 2 : 1;
    }
    return new String(buffer, start, at++ - start).replace("\"\"", "\"");
  }

  private String plainPart() throws IOException {
    start = at;
    do {
      while (at < end && !endsCell(buffer[at])) {
        at++;
      }
    } while (at == end && fill());
    return new String(buffer, start, at - start);
  }

  /** Passes a delimiter and returns true, or passes the end of a line. */
  private boolean passSeparator() throws IOException {
    int c = peek(0);
    if (c == '\r') {
      // Python's csv module leaves CR CR LF on Windows, which would put an empty row after each.
      int more = peek(1) == '\n' ? 1 : peek(1) == '\r' && peek(2) == '\n' ? 2 : 0;
      at += more;
    }
    at += c < 0 ? 0 : 1;
    start = at;
    return c == dialect.delimiter;
  }

  /** Returns a character at or after the current one, or -1 past the end. */
  private int peek(int ahead) throws IOException {
    while (at + ahead >= end) {
      if (!fill()) {
        return -1;
      }
    }
    return buffer[at + ahead];
  }

  private boolean fill() throws IOException {
    if (start > 0) {
      System.arraycopy(buffer, start, buffer, 0, end - start);
      at -= start;
      end -= start;
      start = 0;
    }
    if (end == buffer.length) {
      if (end >= LONGEST_CELL) {
        throw new Misread("has a cell in row " + rows + " that never ends; is a quote left open?");
      }
      buffer = Arrays.copyOf(buffer, 2 * end);
    }
    int count = in.read(buffer, end, buffer.length - end);
    for (int i = end; i < end + count; i++) {
      if (isUnseen(buffer[i])) {
        buffer[i] = ' ';
      }
    }
    end += Math.max(0, count);
    return count > 0;
  }

  private boolean isUnseen(char c) {
    if (c >= ' ' && c <= '~') {
      return false;
    }
    return Cell.isUnseen(c) || (dialect == Dialect.BLANKS && (c == '\t' || c == '\u3000'));
  }
}
