package io.ewsa.cli.data;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells a matrix's delimiter from its first rows, as it has no names by which to find it. */
final class MatrixDialect {
  private static final int MOST_ROWS = 200;
  private static final int MOST_CELLS_A_ROW = 20;

  /** Nobody writes the whole numbers 05 or -0, so these are halves of one number. */
  private static final Pattern SPLIT_NUMBER = Pattern.compile("-0,.*|.*[, ]0\\d.*");

  /** The commas and blanks that also occur within numbers and labels come last. */
  private static final List<Dialect> PREFERENCE =
      List.of(
          Dialect.TAB,
          Dialect.SEMICOLON,
          Dialect.BAR,
          Dialect.MARKDOWN,
          Dialect.COMMA,
          Dialect.BLANKS);

  private MatrixDialect() {}

  static Dialect of(String head, @Nullable DecimalMark mark, Source source) {
    Dialect best = Dialect.TAB;
    long bestScore = -1;
    for (Dialect dialect : PREFERENCE) {
      long score = dialect.mayPart(head) ? score(rows(dialect, head, source)) : -1;
      if (score > bestScore) {
        best = dialect;
        bestScore = score;
      }
    }
    if (bestScore == 0) {
      best = byAmounts(head, source);
    }
    return best == Dialect.COMMA || best == Dialect.BLANKS
        ? orOneColumn(best, head, mark, source)
        : best;
  }

  /** Where no cell is a plain number, all may have a unit. */
  private static Dialect byAmounts(String head, Source source) {
    return Collections.max(
        PREFERENCE.stream().filter(dialect -> dialect.mayPart(head)).toList(),
        Comparator.comparingLong(
            dialect ->
                rows(dialect, head, source).stream()
                    .flatMap(row -> row.cells().stream().limit(MOST_CELLS_A_ROW))
                    .filter(Cell::isValue)
                    .count()));
  }

  private static List<Row> rows(Dialect dialect, String head, Source source) {
    List<Row> rows = dialect.firstRows(head, MOST_ROWS);
    boolean lastIsCut = source.isLongerThanHead() && rows.size() > 2;
    return rows.subList(0, rows.size() - (lastIsCut ? 1 : 0)).stream()
        .filter(row -> !MatrixReader.isComment(row) && !MatrixReader.isFence(row))
        .toList();
  }

  /** Counts first the rows that are numbers after a label at most, and then the numbers. */
  private static long score(List<Row> rows) {
    long cleanRows = 0;
    long numbers = 0;
    for (Row row : rows) {
      List<String> cells = row.cells().subList(0, Math.min(row.cells().size(), MOST_CELLS_A_ROW));
      long count = cells.stream().filter(Cell::isNumber).count();
      numbers += count;
      cleanRows += count > 0 && cells.stream().skip(1).noneMatch(Cell::isName) ? 1 : 0;
    }
    return cleanRows * MOST_ROWS * MOST_CELLS_A_ROW + numbers;
  }

  /** Lines such as "1,5" and "1 500" may be two cells or one. Between tabs they are one. */
  private static Dialect orOneColumn(
      Dialect split, String head, @Nullable DecimalMark mark, Source source) {
    List<Row> lines = rows(Dialect.TAB, head, source);
    List<Row> body = lines.stream().dropWhile(line -> Cell.isName(line.cell(0))).toList();
    if (body.isEmpty()
        || body.stream().anyMatch(line -> line.width() > 1 || Cell.isName(line.cell(0)))) {
      return split;
    }
    int titles = lines.size() - body.size();
    int headings = titles == 0 ? 0 : split.split(lines.get(titles - 1).cell(0)).size();
    Row example =
        body.stream().filter(line -> split.split(line.cell(0)).size() > 1).findFirst().orElse(null);
    if (example == null) {
      // Only a title has the delimiter, unless the cells are quoted, which tabs undo as well.
      return Dialect.TAB;
    }
    if (split == Dialect.COMMA && mark != null) {
      return mark == DecimalMark.COMMA && !Double.isNaN(Cell.read(example.cell(0), mark))
          ? Dialect.TAB
          : split;
    }
    if (headings == split.split(example.cell(0)).size()) {
      return split;
    }
    boolean one =
        headings == 1
            || body.stream().anyMatch(line -> SPLIT_NUMBER.matcher(line.cell(0)).matches());
    source.tell(
        Cell.quote(example.cell(0))
            + " in row "
            + example.number()
            + " was read as "
            + (one ? "one number" : "several cells")
            + (split == Dialect.BLANKS
                ? "."
                : one
                    ? "; --decimal point makes it several."
                    : "; --decimal comma makes it one number."));
    return one ? Dialect.TAB : split;
  }
}
