package io.ewsa.cli.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the row that names the wanted columns. That also settles the encoding and the delimiter, or
 * the sheet, and passes over any titles.
 */
final class HeaderSearch {
  static final int MOST_ROWS = 1000;

  private final HeaderNames wanted;
  private final List<String> required;
  private final HeaderShapes shapes;
  private @Nullable Header likeliest;
  private long bestScore = -1;

  /**
   * @param names those of the columns of values
   * @param required the names that the header must have, with that of any column of text
   */
  HeaderSearch(List<String> names, List<String> required) {
    List<String> all = new ArrayList<>(names);
    all.addAll(required);
    this.wanted = new HeaderNames(all);
    this.required = required;
    this.shapes = new HeaderShapes(wanted, new HeaderNames(names));
  }

  /** Returns the likeliest row if none has all the required names. */
  Header in(Source source) throws IOException {
    List<Header> fitting = new ArrayList<>();
    List<Grid> grids = source.grids();
    for (Grid grid : grids) {
      Header header = in(grid);
      if (header != null) {
        fitting.add(header);
        if (!source.isWorkbook()) {
          break;
        }
      }
    }
    if (!fitting.isEmpty()) {
      source.choose(fitting.stream().map(Header::grid).toList(), "the columns that are used");
      return fitting.get(0);
    }
    Header header =
        likeliest != null
            ? likeliest
            : new Header(grids.get(0), Row.NONE, List.of(), Row.NONE, false, "", false);
    source.choose(
        required.isEmpty() && source.isWorkbook() ? grids : List.of(header.grid()), "cells");
    return header;
  }

  private @Nullable Header in(Grid grid) throws IOException {
    List<Row> rows = grid.firstRows(MOST_ROWS);
    Header found = null;
    // A title may name the columns too, but the header is nearer to the data.
    for (int i = 0, data = 0; i < rows.size() && (found == null || i < data); i++) {
      while (data < rows.size() && (data <= i || !rows.get(data).hasValue())) {
        data++;
      }
      if (rows.get(i).cells().stream().allMatch(Cell::isNumber)) {
        continue;
      }
      for (Header header : shapes.of(grid, rows.get(i), rows.subList(data, rows.size()))) {
        Set<String> present = wanted.in(header.cells()).keySet();
        if (header.overData() && !present.isEmpty() && present.containsAll(required)) {
          found = header;
          break;
        }
        long score =
            4L * present.size() + (header.overData() ? 2 : 0) + (header.cells().size() > 1 ? 1 : 0);
        if (score > bestScore) {
          likeliest = header;
          bestScore = score;
        }
      }
    }
    return found;
  }
}
