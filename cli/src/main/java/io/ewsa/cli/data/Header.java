package io.ewsa.cli.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The names of a table's columns, and the grid in which they were found.
 *
 * @param row the last row above the data, as it is written
 * @param cells a name for each column, which is empty if it has none
 * @param firstValues the next row that has a value
 * @param overData whether that row could be data under this one
 * @param remark how the row was judged, to complete "In the file, ..."; empty if plainly
 * @param isGiven whether the names are the user's, and not the file's
 */
record Header(
    Grid grid,
    Row row,
    List<String> cells,
    Row firstValues,
    boolean overData,
    String remark,
    boolean isGiven) {
  private static final int MOST_LISTED = 20;

  Dialect dialect() {
    return grid.dialect();
  }

  /** A row may lack its last cells, unless a gap in the header leaves in doubt which it lacks. */
  static boolean allowsWidth(Dialect dialect, List<String> names, int rowWidth) {
    return rowWidth >= names.size() || (dialect != Dialect.BLANKS && !names.contains(""));
  }

  boolean allows(Row data) {
    return data.cells().size() <= cells.size() && allowsWidth(dialect(), cells, data.width());
  }

  /** Tells whether the row is only numbers in some dialect, though one long name in this one. */
  boolean isRowOfValues() {
    return cells.stream().noneMatch(Cell::isName)
        || cells.stream().allMatch(Cell::isValue)
        || (cells.size() == 1
            && Arrays.stream(Dialect.values())
                .anyMatch(other -> other.split(cells.get(0)).stream().noneMatch(Cell::isName)));
  }

  /** Returns the position of each name that is a column. */
  Map<String, Integer> positions(List<String> names) {
    Map<String, List<Integer>> matches = new HeaderNames(names).in(cells);
    Map<String, Integer> positions = new LinkedHashMap<>();
    for (String name : names) {
      List<Integer> found = matches.getOrDefault(name, List.of());
      if (found.size() > 1) {
        throw new Misread(
            "has the name "
                + name
                + (isGiven ? " twice in --columns" : " twice in row " + row.number())
                + ", in columns "
                + (found.get(0) + 1)
                + " and "
                + (found.get(1) + 1)
                + "; rename one, or give its whole header in backquotes.");
      }
      if (found.size() == 1) {
        positions.put(name, found.get(0));
      }
    }
    return positions;
  }

  /** Refuses two names that differ in case alone, and so match one column. */
  void requireDistinct(Map<String, Integer> positions, String mend) {
    Map<Integer, String> taken = new HashMap<>();
    positions.forEach(
        (name, position) -> {
          String other = taken.put(position, name);
          if (other != null && other.equalsIgnoreCase(name)) {
            throw new Misread(
                "has one column '"
                    + cells.get(position)
                    + "' for both "
                    + other
                    + " and "
                    + name
                    + "; "
                    + mend);
          }
        });
  }

  String describe() {
    if (isGiven) {
      return "--columns has " + list(cells);
    }
    return cells.isEmpty()
        ? "It needs a row that names its columns."
        : "Row " + row.number() + " has " + list(cells);
  }

  /** Returns texts as the end of a sentence. */
  static String list(List<String> texts) {
    List<String> shown = texts.stream().limit(MOST_LISTED).map(Cell::quote).toList();
    return String.join(", ", shown) + (texts.size() > MOST_LISTED ? ", ..." : ".");
  }

  /** Returns what was judged in finding these columns, to complete "In the file, ...". */
  List<String> remarks(List<Column> columns) {
    List<String> remarks = new ArrayList<>(remark.isEmpty() ? List.of() : List.of(remark));
    for (Column column : columns) {
      if (HeaderNames.isGuess(column.name, column.title)) {
        remarks.add(column.label() + " was read as " + column.name + ".");
      }
    }
    return remarks;
  }
}
