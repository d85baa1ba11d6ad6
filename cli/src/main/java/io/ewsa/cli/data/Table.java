package io.ewsa.cli.data;

import java.util.List;
import java.util.Map;

/**
 * The rows of a file that a fit can use. Its arrays are shared, not copied, as they may be huge.
 */
public final class Table {
  private final Map<String, double[]> columns;
  private final FileRows fileRows;
  private final int leftOut;
  private final Map<String, String> dayZero;
  private final Grouping grouping;

  /** The group column. */
  static final class Grouping {
    static final Grouping NONE = new Grouping("", List.of(), new int[0]);

    private final String header;
    private final List<String> names;
    final int[] indices;

    Grouping(String header, List<String> names, int[] indices) {
      this.header = header;
      this.names = names;
      this.indices = indices;
    }
  }

  Table(
      Map<String, double[]> columns,
      FileRows fileRows,
      int leftOut,
      Map<String, String> dayZero,
      Grouping grouping) {
    this.columns = columns;
    this.fileRows = fileRows;
    this.leftOut = leftOut;
    this.dayZero = dayZero;
    this.grouping = grouping;
  }

  /** Returns finite numbers, by the model's names. */
  public Map<String, double[]> columns() {
    return columns;
  }

  int rows() {
    return fileRows.size();
  }

  /** Returns the number that a spreadsheet shows for a kept row; {@code row} counts from 0. */
  public int fileRow(int row) {
    return fileRows.get(row);
  }

  /** Returns how many rows were left out for a missing cell. */
  public int leftOut() {
    return leftOut;
  }

  /**
   * Returns, for each column of dates or clock times, the ISO date or time from which it counts
   * days.
   */
  public Map<String, String> dayZero() {
    return dayZero;
  }

  /** Returns the group column's name as the file spells it; empty without one. */
  public String groupHeader() {
    return grouping.header;
  }

  /** Returns the groups in order of first appearance, also those that kept no row. */
  public List<String> groupNames() {
    return grouping.names;
  }

  /** Returns each kept row's index into {@link #groupNames}; empty without a group column. */
  public int[] groups() {
    return grouping.indices;
  }
}
