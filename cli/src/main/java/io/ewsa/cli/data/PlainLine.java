package io.ewsa.cli.data;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.Arrays;

/**
 * A line as programs write them, seen in the scanner's buffer. Nearly all rows of a large file are
 * such, and making a {@link Row} of each would take most of the time.
 */
final class PlainLine {
  private static final double[] POWERS_OF_TEN = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  long number;
  int width;
  char[] text = new char[0];

  /** The start and the end of each cell. */
  private int[] edges = new int[16];

  private final char[] withPoint = new char[32];

  /**
   * Returns where the next line starts, or -1 unless this one ends before {@code end}, is printable
   * ASCII, and has quotes only around whole cells.
   */
  int split(char[] buffer, int start, int end, Dialect dialect) {
    text = buffer;
    width = 0;
    char delimiter = dialect.delimiter;
    for (int at = start; ; at++) {
      at = afterSpaces(at, end);
      boolean isQuoted = at < end && buffer[at] == '"';
      int from = isQuoted ? ++at : at;
      char stop = isQuoted ? '"' : delimiter;
      while (at < end && buffer[at] != stop && buffer[at] != '"' && isPrintable(buffer[at])) {
        at++;
      }
      int to = at;
      if (isQuoted && (at == end || buffer[at++] != '"')) {
        return -1;
      }
      if (at + 1 >= end) {
        return -1;
      }
      from = afterSpaces(from, to);
      if (to > from || dialect != Dialect.BLANKS) {
        add(from, to);
      }
      if (buffer[at] != delimiter) {
        int last = buffer[at] == '\r' ? at + 1 : at;
        return buffer[last] == '\n' ? last + 1 : -1;
      }
    }
  }

  private static boolean isPrintable(char c) {
    return c >= ' ' && c <= '~';
  }

  private int afterSpaces(int start, int end) {
    int at = start;
    while (at < end && text[at] == ' ') {
      at++;
    }
    return at;
  }

  private void add(int from, int end) {
    int to = end;
    while (to > from && text[to - 1] == ' ') {
      to--;
    }
    edges = 2 * width < edges.length ? edges : Arrays.copyOf(edges, 4 * width);
    edges[2 * width] = from;
    edges[2 * width++ + 1] = to;
  }

  int start(int cell) {
    return edges[2 * cell];
  }

  int end(int cell) {
    return edges[2 * cell + 1];
  }

  boolean hasCellsFrom(int first) {
    for (int cell = first; cell < width; cell++) {
      if (end(cell) > start(cell)) {
        return true;
      }
    }
    return false;
  }

  /** Returns NaN unless the cell is digits, with at most a minus, that mark and an exponent. */
  double value(int cell, char mark) {
    int end = end(cell);
    int first = start(cell) + (start(cell) < end && text[start(cell)] == '-' ? 1 : 0);
    long digits = 0;
    int point = -1;
    int at = first;
    for (; at < end; at++) {
      char c = text[at];
      if (c >= '0' && c <= '9') {
        digits = 10 * digits + (c - '0');
      } else if (c == mark && point < 0 && at > first) {
        point = at;
      } else {
        break;
      }
    }
    if (at == first) {
      return Double.NaN;
    }
    if (at < end || end - first >= POWERS_OF_TEN.length) {
      return at == end || isExponent(at, end) ? longValue(cell, point) : Double.NaN;
    }
    // Both are exact as doubles, so one division rounds correctly.
    double value = digits / POWERS_OF_TEN[point < 0 ? 0 : end - 1 - point];
    return first > start(cell) ? -value : value;
  }

  private boolean isExponent(int start, int end) {
    int first = start + (start + 1 < end && "+-".indexOf(text[start + 1]) >= 0 ? 2 : 1);
    int at = first;
    while (at < end && text[at] >= '0' && text[at] <= '9') {
      at++;
    }
    return (text[start] == 'e' || text[start] == 'E') && at > first && at == end;
  }

  private double longValue(int cell, int point) {
    int length = end(cell) - start(cell);
    if (length > withPoint.length) {
      return Double.NaN;
    }
    System.arraycopy(text, start(cell), withPoint, 0, length);
    if (point >= 0) {
      withPoint[point - start(cell)] = '.';
    }
    double value = NumberInput.parseDouble(withPoint, 0, length, true);
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** Tells whether a number's point could as well group thousands, as in 12.345. */
  boolean mayGroup(int cell) {
    int first = start(cell) + (text[start(cell)] == '-' ? 1 : 0);
    int point = end(cell) - 4;
    return point > first
        && point <= first + 3
        && text[first] != '0'
        && text[point] == '.'
        && text[point + 1] <= '9'
        && text[point + 2] <= '9';
  }
}
