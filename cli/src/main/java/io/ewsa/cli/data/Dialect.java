package io.ewsa.cli.data;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** What parts a row's cells, in the order in which they are tried. */
enum Dialect {
  TAB('\t'),
  SEMICOLON(';'),
  COMMA(','),
  BAR('|'),
  /** Bars, also at the ends of a line, and a rule under the header. */
  MARKDOWN('|'),
  /** Any run of spaces and tabs. */
  BLANKS(' ');

  /** A line of dashes that is parted by bars or crosses. */
  private static final Pattern RULE =
      Pattern.compile("(?m)^(?=.*(?:--|:-|-:|^ *\\|-))(?=.*[|+])[-:|+= ]++$");

  final char delimiter;

  Dialect(char delimiter) {
    this.delimiter = delimiter;
  }

  /** Tells whether a text may be in this dialect; a rule says which of those with bars. */
  boolean mayPart(String text) {
    return delimiter != '|'
        || (text.indexOf('|') >= 0 && RULE.matcher(text).find()) == (this == MARKDOWN);
  }

  /** Returns the first rows that are not empty, as far as the text can be read in this dialect. */
  List<Row> firstRows(String text, int most) {
    List<Row> rows = new ArrayList<>();
    RowScanner scanner = new RowScanner(new StringReader(text), this);
    try {
      for (Row row = scanner.next(); row != null && rows.size() < most; row = scanner.next()) {
        if (!row.isEmpty()) {
          rows.add(row);
        }
      }
    } catch (IOException | Misread openQuote) {
      // The text ends within a cell, or this is not its dialect.
    }
    return rows;
  }

  /** Splits a line without regard to quotes. */
  List<String> split(String line) {
    String between = this == BLANKS ? "\\s+" : "\\" + delimiter;
    return Arrays.stream((this == BLANKS ? line.strip() : line).split(between, -1))
        .map(String::strip)
        .toList();
  }
}
