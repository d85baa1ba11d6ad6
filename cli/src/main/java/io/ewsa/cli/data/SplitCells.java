package io.ewsa.cli.data;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Mends cells such as "5 min" and "2024-01-31 12:00", which blanks as a delimiter cut apart. */
final class SplitCells {
  private static final int MOST_WORDS = 7;

  private SplitCells() {}

  /**
   * Returns the row with {@code width} cells, or else as it is.
   *
   * @param used where a unit may be joined, as the column then checks that every cell has it
   */
  static Row join(Row row, int width, Collection<Integer> used) {
    List<String> words = row.cells();
    int excess = words.size() - width;
    List<String> cells = new ArrayList<>();
    int at = 0;
    while (at < words.size() && cells.size() < width) {
      int count = Math.min(MOST_WORDS, excess + 1);
      while (count > 1 && !isOneCell(words.subList(at, at + count), used.contains(cells.size()))) {
        count--;
      }
      cells.add(String.join(" ", words.subList(at, at + count)));
      at += count;
      excess -= count - 1;
    }
    return excess == 0 ? new Row(row.number(), cells, cells, width) : row;
  }

  private static boolean isOneCell(List<String> words, boolean mayHaveUnit) {
    String text = String.join(" ", words);
    return Moment.parse(text) != null
        || (mayHaveUnit
            && words.size() == 2
            && words.stream().noneMatch(Cell::isMissing)
            && words.stream().filter(Cell::isValue).count() == 1
            && Amount.parse(text) != null);
  }
}
