package io.ewsa.cli.data;

import io.ewsa.fit.DataRules;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the columns of a table that a model or a problem names. */
public final class TableReader {
  private TableReader() {}

  /**
   * Returns the columns that a model names, except for constants' names that no column has.
   *
   * @param groupColumn the column whose text names each row's group, or null
   * @param notice takes a sentence about whatever was left out or had to be judged
   */
  public static Table read(
      Path file,
      List<String> names,
      @Nullable String groupColumn,
      TableFormat format,
      Consumer<String> notice) {
    return Source.read(
        file,
        format.sheet(),
        notice,
        source -> {
          Header header = header(source, names, groupColumn, format);
          Map<String, Integer> positions = header.positions(names);
          requireModelsColumns(header, positions, required(names));
          int group = groupColumn == null ? -1 : groupPosition(header, groupColumn);
          // A day zero that came from the rows would tie each group to the others.
          return new TableScan(source, header, positions, group, format.mark(), null)
              .read(group < 0 ? new DayZero() : DayZero.epoch());
        });
  }

  private static List<String> required(List<String> names) {
    return names.stream().filter(DataRules::needsColumn).toList();
  }

  private static Header header(
      Source source, List<String> names, @Nullable String groupColumn, TableFormat format)
      throws IOException {
    List<String> required = new ArrayList<>(required(names));
    if (groupColumn != null) {
      required.add(groupColumn);
    }
    if (format.columns().isEmpty()) {
      return new HeaderSearch(names, required).in(source);
    }
    Map<String, List<Integer>> given = new HeaderNames(required).in(format.columns());
    for (String name : required) {
      if (!given.containsKey(name)) {
        throw new IllegalArgumentException(
            "--columns has no column '" + name + "', and no --var declares that name.");
      }
    }
    return new GivenColumns(format.columns(), names).over(source, format.mark());
  }

  private static int groupPosition(Header header, String name) {
    Integer position = header.positions(List.of(name)).get(name);
    if (position == null) {
      throw new Misread("has no column '" + name + "' to group by. " + header.describe());
    }
    return position;
  }

  /**
   * Returns a problem file's table, with NaN for a cell that holds no value. A name that no column
   * has is left out. The other columns are all NaN: they only lend their names to the compiler's
   * hints.
   *
   * @param zero the same for all of a problem's tables
   */
  public static Map<String, double[]> readWithGaps(
      Path file,
      List<String> names,
      @Nullable DecimalMark mark,
      DayZero zero,
      Consumer<String> notice) {
    return Source.read(
        file,
        null,
        notice,
        source -> {
          Header header = new HeaderSearch(names, names).in(source);
          Map<String, Integer> positions = header.positions(names);
          if (positions.isEmpty()) {
            checkUnnamedHeader(header, names, source);
          }
          header.requireDistinct(positions, "spell them alike.");
          Gaps gaps = new Gaps(DataRules.MOST_ROWS);
          Table table = new TableScan(source, header, positions, -1, mark, gaps).read(zero);
          double[] unread = new double[table.rows()];
          Arrays.fill(unread, Double.NaN);
          for (int at = 0; at < header.cells().size(); at++) {
            if (!positions.containsValue(at) && !header.cells().get(at).isEmpty()) {
              table.columns().putIfAbsent(header.cells().get(at), unread);
            }
          }
          return table.columns();
        });
  }

  private static void requireModelsColumns(
      Header header, Map<String, Integer> positions, List<String> required) {
    String flag = "name its columns from the left by --columns, as in --columns x,y.";
    if (positions.isEmpty() && header.isRowOfValues()) {
      throw new Misread("has no header; add a row that names its columns, or " + flag);
    }
    for (String name : required) {
      if (!positions.containsKey(name)) {
        throw new Misread(
            "has no column '"
                + name
                + "', and no --var declares that name. "
                + header.describe()
                + (positions.isEmpty() ? " If it has no header, " + flag : ""));
      }
    }
    if (positions.isEmpty()) {
      throw new Misread("has no column that the model names. " + header.describe());
    }
    for (String name : List.of("e", "pi")) {
      Integer position = positions.get(name);
      String cell = position == null ? name : header.cells().get(position);
      if (!cell.equals(name)) {
        throw new Misread(
            "has the column '"
                + cell
                + "', so "
                + name
                + " may mean it or the constant; write `"
                + cell
                + "` for the column, or "
                + (name.equals("e") ? "exp(1)" : "(4*atan(1))")
                + " for the constant.");
      }
    }
    header.requireDistinct(positions, "spell them alike, or declare one by --var.");
  }

  /** No name vouches for this header, yet the count of rows depends on it. */
  private static void checkUnnamedHeader(Header header, List<String> names, Source source) {
    if (header.isRowOfValues() || header.cells().stream().anyMatch(Cell::isNumber)) {
      throw new Misread(
          (names.isEmpty() ? "has" : "has no column '" + names.get(0) + "', and")
              + " no row that clearly names its columns; add one, or read it by matrix(...).");
    }
    if (names.isEmpty() && (header.row().number() > 1 || header.firstValues().number() > 2)) {
      source.tell("row " + header.row().number() + " was taken for the header.");
    }
  }
}
