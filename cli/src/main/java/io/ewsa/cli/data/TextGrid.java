package io.ewsa.cli.data;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Text in one encoding and dialect.
 *
 * @param head the file's first characters
 */
record TextGrid(Source source, Charset charset, Dialect dialect, String head) implements Grid {
  @Override
  public String sheet() {
    return "";
  }

  @Override
  public List<Row> firstRows(int most) {
    return dialect.firstRows(head, most);
  }

  @Override
  public void forEachRow(Consumer<Row> action, Predicate<PlainLine> shortcut) throws IOException {
    RowScanner scanner = new RowScanner(source.text(charset), dialect);
    for (Row row = scanner.next(); row != null; row = scanner.next()) {
      action.accept(row);
      scanner.offerPlainLines(shortcut);
    }
  }
}
