package io.ewsa.cli.data;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** One way to see a file as rows of cells: an encoding with a delimiter, or a workbook's sheet. */
interface Grid {
  /** A sheet's cells are as if parted by tabs. */
  Dialect dialect();

  Charset charset();

  /** Returns the sheet's name, or nothing for text. */
  String sheet();

  /** Returns the first rows that are not empty. */
  List<Row> firstRows(int most) throws IOException;

  /** Passes every row, also the empty ones. Text can be read only once. */
  default void forEachRow(Consumer<Row> action) throws IOException {
    forEachRow(action, line -> false);
  }

  /** The same, but a line of text may first be offered to {@code shortcut}, which may take it. */
  void forEachRow(Consumer<Row> action, Predicate<PlainLine> shortcut) throws IOException;
}
