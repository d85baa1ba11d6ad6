package io.ewsa.cli.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lays the names of {@code --columns} over a file, and finds the row in which its data starts. */
final class GivenColumns {
  private final List<String> given;
  private final List<String> numeric;
  private final HeaderNames wanted;

  /** The names over one grid, and how many of its first rows they fit. */
  private record Attempt(
      Grid grid, List<Row> rows, List<String> names, Collection<Integer> used, long fitting) {}

  /** {@code numeric} has the names that the model uses. */
  GivenColumns(List<String> given, List<String> numeric) {
    this.given = given;
    this.numeric = numeric;
    this.wanted = new HeaderNames(given.stream().filter(name -> !name.isEmpty()).toList());
  }

  Header over(Source source, @Nullable DecimalMark mark) throws IOException {
    List<Attempt> attempts = new ArrayList<>();
    for (Grid grid : source.grids()) {
      if (attempts.isEmpty() || grid.charset().equals(attempts.get(0).grid.charset())) {
        attempts.add(attempt(grid));
      }
    }
    List<Attempt> fitting = attempts.stream().filter(each -> each.fitting > 0).toList();
    if (fitting.isEmpty()) {
      return ownHeader(source, attempts);
    }
    Attempt best = source.isWorkbook() ? fitting.get(0) : likeliest(fitting, mark);
    source.choose(
        source.isWorkbook() ? fitting.stream().map(Attempt::grid).toList() : List.of(best.grid),
        "that many columns of numbers");
    return header(best);
  }

  private Attempt attempt(Grid grid) throws IOException {
    List<Row> rows = grid.firstRows(HeaderSearch.MOST_ROWS);
    List<Row> data = rows.stream().filter(Row::hasValue).toList();
    int indent = data.stream().mapToInt(Row::indent).min().orElse(0);
    int widest = data.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
    List<String> names =
        new ArrayList<>(Collections.nCopies(widest == indent + given.size() ? indent : 0, ""));
    names.addAll(given);
    List<Integer> used =
        new HeaderNames(numeric).in(names).values().stream().flatMap(List::stream).toList();
    List<Row> joined =
        rows.stream()
            .map(
                row ->
                    grid.dialect() == Dialect.BLANKS && row.width() > names.size()
                        ? SplitCells.join(row, names.size(), used)
                        : row)
            .toList();
    long fitting =
        joined.stream()
            .filter(row -> hasWidth(row, names.size()))
            .filter(row -> used.stream().map(row::cell).allMatch(Cell::isValue))
            .count();
    return new Attempt(grid, joined, names, used, fitting);
  }

  private static boolean hasWidth(Row row, int width) {
    return row.cells().size() <= width && row.width() >= width;
  }

  /** "1 234,5" is 1234 and 5, or 1 and 234.5. */
  private static Attempt likeliest(List<Attempt> fitting, @Nullable DecimalMark mark) {
    Attempt best = Collections.max(fitting, Comparator.comparingLong(Attempt::fitting));
    Attempt last = fitting.get(fitting.size() - 1);
    if (best.grid.dialect() != Dialect.COMMA
        || last.grid.dialect() != Dialect.BLANKS
        || last.fitting < best.fitting
        || best.rows.stream()
            .flatMap(row -> row.cells().stream())
            .noneMatch(cell -> cell.contains(" ") && Cell.isNumber(cell))) {
      return best;
    }
    if (mark == null) {
      throw new Misread(
          "may have commas or blanks between its cells; say which by --decimal point or --decimal"
              + " comma.");
    }
    return mark == DecimalMark.COMMA ? last : best;
  }

  private Header header(Attempt attempt) {
    List<Row> rows = attempt.rows;
    int start = (int) rows.stream().takeWhile(row -> !isData(row, attempt)).count();
    start = Math.min(start, rows.size() - 1);
    Row first = rows.get(start);
    Row above = Row.NONE;
    HeaderShapes shapes = new HeaderShapes(wanted, new HeaderNames(numeric));
    for (Row title : rows.subList(0, start)) {
      for (Header own : shapes.of(attempt.grid, title, rows.subList(start, rows.size()))) {
        if (own.overData() && own.cells().size() == attempt.names.size()) {
          requireAgreement(own, attempt.names);
        }
      }
      above = title;
    }
    List<String> count = IntStream.range(0, given.size()).mapToObj(Integer::toString).toList();
    String remark = "";
    if (start > 0) {
      remark =
          "the data was taken to start in row "
              + first.number()
              + ", under "
              + Cell.quote(above.line())
              + ".";
    }
    if (count.size() > 1 && first.cells().equals(count)) {
      remark =
          "row " + first.number() + " was read as data; delete it if it only numbers the columns.";
    }
    return new Header(attempt.grid, above, attempt.names, first, true, remark, true);
  }

  /** A first row with a bad or a missing cell is data too, and must not pass for a title. */
  private static boolean isData(Row row, Attempt attempt) {
    List<String> used = attempt.used.stream().map(row::cell).toList();
    boolean areMissing = used.stream().allMatch(Cell::isMissing) && !used.contains("");
    if ((MatrixReader.isComment(row) && !areMissing) || Cell.isRule(row.line())) {
      return false;
    }
    return (row.rest().size() >= Math.max(2, used.size())
            && row.rest().stream().allMatch(Cell::isNumber))
        || row.cells().stream().noneMatch(Cell::isName)
        || used.stream().allMatch(Cell::isValue)
        || (used.stream().allMatch(Cell::isMissing) && !used.stream().allMatch(String::isEmpty))
        || (row.width() > 1 && Cell.isValue(row.cell(0)))
        || (hasWidth(row, attempt.names.size()) && used.stream().anyMatch(Cell::startsLikeNumber));
  }

  private void requireAgreement(Header own, List<String> names) {
    Map<String, List<Integer>> found = wanted.in(own.cells());
    for (String name : names) {
      if (found.containsKey(name) && !found.get(name).contains(names.indexOf(name))) {
        throw new Misread(
            "has a header in row "
                + own.row().number()
                + " with "
                + name
                + " in another column than --columns says; leave out the flag, or mend it.");
      }
    }
  }

  /** The names may repeat a header that has no name for the rows' labels. */
  private Header ownHeader(Source source, List<Attempt> attempts) throws IOException {
    Header own = new HeaderSearch(numeric, given).in(source);
    List<String> names = new ArrayList<>(List.of(""));
    names.addAll(given);
    if (own.overData()
        && own.cells().size() == names.size()
        && own.cells().get(0).isEmpty()
        && wanted.in(own.cells()).size() == given.size()) {
      requireAgreement(own, names);
      return own;
    }
    Row widest =
        attempts.stream()
            .flatMap(each -> each.rows.stream())
            .max(
                Comparator.comparingLong(row -> row.cells().stream().filter(Cell::isValue).count()))
            .orElse(Row.NONE);
    throw new Misread(
        "has no row with values for the "
            + given.size()
            + " names of --columns"
            + (widest.isEmpty()
                ? "."
                : "; row "
                    + widest.number()
                    + " has "
                    + Header.list(widest.cells())
                    + " Name every column, with an empty name for one to skip."));
  }
}
