package io.ewsa.cli.data;

import io.ewsa.fit.DataRules;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads some columns of a table in one pass. Every row is read, refused, or named in a notice. */
public final class TableReader {
  private final Header header;
  private final List<Column> columns = new ArrayList<>();
  private final RowSieve sieve;

  /** Null where a missing cell is refused. */
  private final @Nullable Gaps gaps;

  private final IntStream.Builder fileRows = IntStream.builder();
  private final IntStream.Builder groups = IntStream.builder();
  private final Map<String, Integer> groupNames = new LinkedHashMap<>();
  private int groupAt = -1;
  private int leftOut;
  private int rows;

  private record Column(String name, int position, Numbers numbers) {}

  private TableReader(
      Header header,
      Map<String, Integer> positions,
      @Nullable DecimalMark mark,
      @Nullable Gaps gaps) {
    this.header = header;
    this.gaps = gaps;
    positions.forEach(
        (name, at) -> columns.add(new Column(name, at, new Numbers(header.cells().get(at), mark))));
    this.sieve = new RowSieve(header, positions.values(), gaps != null);
  }

  /**
   * Returns the columns that a model names, except for constants' names that no column has.
   *
   * @param notice takes a sentence about rows under the header that hold no data
   */
  public static Table read(
      Path file,
      List<String> names,
      @Nullable String groupColumn,
      TableFormat format,
      Consumer<String> notice) {
    return Source.read(
        file,
        notice,
        source -> {
          List<String> required = names.stream().filter(DataRules::needsColumn).toList();
          Header header = Header.find(source.head, names, required);
          Map<String, Integer> positions = header.positions(names);
          requireModelsColumns(header, positions, required);
          TableReader reader = new TableReader(header, positions, format.mark(), null);
          if (groupColumn != null) {
            Integer at = header.positions(List.of(groupColumn)).get(groupColumn);
            if (at == null) {
              throw new Misread("has no column '" + groupColumn + "'. " + header.describe());
            }
            reader.groupAt = at;
          }
          Map<String, double[]> values = reader.readAll(source);
          return new Table(
              values,
              reader.fileRows.build().toArray(),
              reader.leftOut,
              Map.of(),
              groupColumn == null
                  ? Table.Grouping.NONE
                  : new Table.Grouping(
                      header.cells().get(reader.groupAt),
                      List.copyOf(reader.groupNames.keySet()),
                      reader.groups.build().toArray()));
        });
  }

  /**
   * Returns a problem file's table, with NaN for a cell that holds no number. A name that no column
   * has is left out. The other columns are all NaN: they only lend their names to the compiler's
   * hints.
   */
  public static Map<String, double[]> readWithGaps(
      Path file, List<String> names, @Nullable DecimalMark mark, Consumer<String> notice) {
    return Source.read(
        file,
        notice,
        source -> {
          Header header = Header.find(source.head, names, names);
          Map<String, Integer> positions = header.positions(names);
          if (positions.isEmpty()) {
            checkUnnamedHeader(header, names, source);
          }
          header.requireDistinct(positions, "spell them alike.");
          TableReader reader =
              new TableReader(header, positions, mark, new Gaps(DataRules.MOST_ROWS));
          Map<String, double[]> table = reader.readAll(source);
          double[] unread = new double[reader.rows];
          Arrays.fill(unread, Double.NaN);
          for (int at = 0; at < header.cells().size(); at++) {
            if (!positions.containsValue(at) && !header.cells().get(at).isEmpty()) {
              table.putIfAbsent(header.cells().get(at), unread);
            }
          }
          return table;
        });
  }

  private static void requireModelsColumns(
      Header header, Map<String, Integer> positions, List<String> required) {
    for (String name : required) {
      if (!positions.containsKey(name)) {
        throw new Misread(
            "has no column '" + name + "', and no --var declares that name. " + header.describe());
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
    // A row of numbers is no header in its own dialect, but is one long name in the others.
    boolean isRowOfNumbers =
        header.cells().size() == 1
            && Arrays.stream(Dialect.values())
                .anyMatch(
                    dialect ->
                        dialect.split(header.cells().get(0)).stream().noneMatch(Cell::isName));
    if (isRowOfNumbers
        || header.cells().stream().noneMatch(Cell::isName)
        || header.cells().stream().anyMatch(Cell::isNumber)) {
      throw new Misread(
          (names.isEmpty() ? "has" : "has no column '" + names.get(0) + "', and")
              + " no row that clearly names its columns; add one, or read it by matrix(...).");
    }
    if (names.isEmpty() && (header.row() > 1 || header.firstNumbers().number() > 2)) {
      source.tell("row " + header.row() + " was taken for the header.");
    }
  }

  private Map<String, double[]> readAll(Source source) throws IOException {
    source.forEachRow(header.charset(), header.dialect(), this::offer);
    if (rows == 0) {
      throw new Misread("has no data under its header in row " + header.row() + ".");
    }
    Set<DecimalMark> proven = EnumSet.noneOf(DecimalMark.class);
    for (Column column : columns) {
      DecimalMark mark = column.numbers.provenMark();
      if (mark != null) {
        proven.add(mark);
      }
    }
    Map<String, double[]> values = new LinkedHashMap<>();
    for (Column column : columns) {
      values.put(column.name, column.numbers.values(proven, header.dialect()));
    }
    sieve.notices().forEach(source::tell);
    if (leftOut > 0) {
      source.tell("rows that name no group were left out: " + leftOut + ".");
    }
    if (gaps != null) {
      gaps.tell(source);
    }
    return values;
  }

  private void offer(Row row) {
    if (row.number() <= header.row()) {
      return;
    }
    if (row.isEmpty()) {
      if (gaps != null) {
        gaps.addEmptyRow(row, header.cells().size() == 1, this::take);
      }
    } else if (sieve.isData(row)) {
      if (gaps != null) {
        gaps.takeEmptyRows(this::take);
      }
      take(row);
    }
  }

  private void take(Row row) {
    if (groupAt >= 0) {
      if (row.cell(groupAt).isEmpty()) {
        leftOut++;
        return;
      }
      groups.add(groupNames.computeIfAbsent(row.cell(groupAt), name -> groupNames.size()));
    }
    int most = groupAt < 0 ? DataRules.MOST_ROWS : 100_000_000;
    if (++rows > most) {
      throw Misread.pastLimit(most, "data rows");
    }
    fileRows.add((int) row.number());
    for (Column column : columns) {
      String text = row.cell(column.position);
      if (gaps != null) {
        gaps.read(column.numbers, text, row.number(), column.position);
      } else if (!column.numbers.add(text, row.number(), column.position)) {
        throw new Misread(
            "has "
                + column.numbers.describe(text, row.number(), column.position)
                + (text.isEmpty()
                    ? "; fill it in, or delete the row."
                    : ", which is not a finite number."));
      }
    }
  }
}
