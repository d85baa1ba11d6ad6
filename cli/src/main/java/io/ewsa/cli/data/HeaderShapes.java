package io.ewsa.cli.data;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Lines a row of names up with the data under it. It may have a word before the names, units apart
 * from them, or no name for the labels of the rows. A wrong guess would shift every column.
 */
final class HeaderShapes {
  private static final Pattern LEAD =
      Pattern.compile("(?i).*[:=]|[%!;*]++|//|data|columns?|fields|variables|header|names|labels");
  private static final Pattern LEAD_IN_CELL =
      Pattern.compile("([%!;]++|//|\\p{L}++ ?[:=])\\s*+(.+)");

  private final HeaderNames wanted;
  private final HeaderNames numeric;

  HeaderShapes(HeaderNames wanted, HeaderNames numeric) {
    this.wanted = wanted;
    this.numeric = numeric;
  }

  /**
   * Returns the readings of a row, the likeliest first.
   *
   * @param below the rows from the next that has a value
   */
  List<Header> of(Grid grid, Row row, List<Row> below) {
    boolean blanks = grid.dialect() == Dialect.BLANKS;
    List<String> plain = withoutCommentMark(row, blanks);
    Row first = below.isEmpty() ? Row.NONE : below.get(0);
    Shapes shapes = new Shapes(grid, row, first, new ArrayList<>());
    if (first.isEmpty() || plain.isEmpty() || Cell.startsLikeNumber(row.cell(0))) {
      shapes.add(plain, !first.isEmpty() && isOver(plain, first, grid.dialect()), "");
    } else if (blanks) {
      addBetweenBlanks(shapes, plain, below);
    } else {
      addDelimited(shapes, plain, below);
    }
    return shapes.all;
  }

  private record Shapes(Grid grid, Row row, Row first, List<Header> all) {
    void add(List<String> cells, boolean overData, String remark) {
      all.add(new Header(grid, row, cells, first, overData, remark, false));
    }

    void addWithout(String lead, List<String> cells) {
      add(
          cells,
          true,
          Cell.quote(lead) + " in row " + row.number() + " was read as no column's name.");
    }

    void addWithRowNames(List<String> cells) {
      add(
          Stream.concat(Stream.of(""), cells.stream()).toList(),
          true,
          "row "
              + row.number()
              + " has one name too few, so the first column was passed over as the rows' names,"
              + " as R writes them; if it is data, name every column.");
    }
  }

  private void addBetweenBlanks(Shapes shapes, List<String> plain, List<Row> below) {
    Row first = shapes.first;
    List<String> names = withUnitsJoined(plain);
    boolean isOver = isOver(names, first, Dialect.BLANKS);
    if (hasRowNames(names, below, Dialect.BLANKS)) {
      if (first.isQuoted(0) || (!isOver && plain.size() != first.width())) {
        shapes.addWithRowNames(names);
      } else if (!isOver || isUsedBeforeJoin(names, first)) {
        throw new Misread(
            "has a first column that may be data or the rows' names; name every column in row "
                + shapes.row.number()
                + ", and quote each name or cell that has a blank.");
      }
    }
    if (plain.size() == first.width() && plain.size() != names.size()) {
      shapes.add(plain, true, "each word of row " + shapes.row.number() + " was read as a name.");
    }
    shapes.add(names, isOver, "");
    int lead = names.size() - shapes.first.width();
    if (lead > 0) {
      List<String> rest = names.subList(lead, names.size());
      if (LEAD.matcher(names.get(lead - 1)).matches() || (lead == 1 && areAllWanted(rest))) {
        shapes.addWithout(String.join(" ", names.subList(0, lead)), rest);
      }
    }
  }

  /** A date and a time may be one cell after a count, or two after a row's name. */
  private boolean isUsedBeforeJoin(List<String> names, Row first) {
    Row joined = SplitCells.join(first, names.size(), used(names));
    return used(names).stream().anyMatch(at -> joined.cell(at).equals(first.cell(at)));
  }

  private void addDelimited(Shapes shapes, List<String> names, List<Row> below) {
    Dialect dialect = shapes.grid.dialect();
    int last = names.size() - 1;
    if (shapes.row.width() == names.size() && hasRowNames(names, below, dialect)) {
      shapes.addWithRowNames(names);
    }
    // Rows may lack their last cells, so only a wanted column that all lack proves a shift.
    if (last > 0
        && LEAD.matcher(names.get(0)).matches()
        && wanted.in(names.subList(0, 1)).isEmpty()
        && areAllWanted(names.subList(last, last + 1))
        && shapes.first.width() == last
        && below.stream().allMatch(row -> row.width() <= last)) {
      shapes.addWithout(names.get(0), names.subList(1, last + 1));
    }
    shapes.add(names, isOver(names, shapes.first, dialect), "");
    Matcher lead = LEAD_IN_CELL.matcher(names.get(0));
    if (last > 0 && lead.matches() && isOver(names, shapes.first, dialect)) {
      List<String> rest = new ArrayList<>(names);
      rest.set(0, lead.group(2));
      shapes.addWithout(lead.group(1), rest);
    }
  }

  private boolean isOver(List<String> names, Row first, Dialect dialect) {
    if (dialect != Dialect.BLANKS) {
      return Header.allowsWidth(dialect, names, first.width());
    }
    return first.width() == names.size()
        || (first.width() > names.size()
            && SplitCells.join(first, names.size(), used(names)).width() == names.size());
  }

  private List<Integer> used(List<String> names) {
    return numeric.in(names).values().stream().flatMap(List::stream).toList();
  }

  private boolean areAllWanted(List<String> names) {
    return wanted.in(names).values().stream().flatMap(List::stream).distinct().count()
        == names.size();
  }

  /** The extra column could as well be an unnamed last one, so the first must look the part. */
  private boolean hasRowNames(List<String> names, List<Row> below, Dialect dialect) {
    int width = names.size() + 1;
    if (below.get(0).width() != width || names.contains("") || wanted.in(names).isEmpty()) {
      return false;
    }
    List<Row> rows = below.stream().takeWhile(row -> row.width() == width).toList();
    List<String> labels = rows.stream().map(row -> row.cell(0)).toList();
    Row first = rows.get(0);
    Collection<Integer> used = used(names);
    if (rows.stream().allMatch(row -> row.cells().size() < width)
        || labels.stream().distinct().count() < labels.size()
        || !used.stream()
            .map(at -> first.cell(at + 1))
            .allMatch(cell -> Cell.isValue(cell) || Cell.isMissing(cell))) {
      return false;
    }
    if (first.isQuoted(0) && IntStream.range(1, width).anyMatch(at -> !first.isQuoted(at))) {
      return labels.stream().allMatch(label -> label.matches("\\d+") || !Cell.isNumber(label));
    }
    if (labels.stream().noneMatch(Cell::isValue)) {
      return used.stream()
          .map(first::cell)
          .anyMatch(cell -> Cell.isName(cell) && !Cell.isValue(cell));
    }
    boolean mayBeDecimalComma =
        dialect == Dialect.COMMA && rows.stream().noneMatch(row -> row.line().contains("."));
    return labels.size() > 1 && Margins.countsFromStart(labels) && !mayBeDecimalComma;
  }

  /** Makes one name of "t (s)", "v [m / s]" and "t / s". */
  private static List<String> withUnitsJoined(List<String> words) {
    List<String> names = new ArrayList<>();
    boolean isOpen = false;
    for (String word : words) {
      String last = names.isEmpty() ? "" : names.get(names.size() - 1);
      boolean continues =
          isOpen
              || "([{/".indexOf(word.charAt(0)) >= 0
              || word.equals("in")
              || last.endsWith(" /")
              || last.endsWith(" in");
      String name =
          continues && !names.isEmpty() ? names.remove(names.size() - 1) + " " + word : word;
      names.add(name);
      isOpen = count(name, "([{") > count(name, ")]}");
    }
    return names;
  }

  private static long count(String text, String characters) {
    return text.chars().filter(c -> characters.indexOf(c) >= 0).count();
  }

  /** NumPy and gnuplot write the header as a comment. */
  private static List<String> withoutCommentMark(Row row, boolean blanks) {
    List<String> plain = new ArrayList<>(row.cells());
    if (plain.get(0).startsWith("#")) {
      plain.set(0, plain.get(0).replaceFirst("^#+\\s*", ""));
    }
    if (blanks && plain.get(0).isEmpty()) {
      plain.remove(0);
    }
    return plain;
  }
}
