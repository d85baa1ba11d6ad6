package io.ewsa.cli.data;

import io.ewsa.fit.DataRules;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One pass over the rows under a header. Every row is read, refused, or named in a notice. */
final class TableScan {
  private static final int MOST_GROUPED_ROWS = 200_000_000;

  private final Source source;
  private final Header header;
  private final List<Column> columns = new ArrayList<>();
  private final List<Integer> used;
  private final RowSieve sieve;
  private final ClosingLines closing;
  private final @Nullable Groups groups;

  /** Null where a row with a missing cell is left out. */
  private final @Nullable Gaps gaps;

  private final FileRows kept = new FileRows();
  private final BitSet dropped = new BitSet();
  private final LeftOut incomplete = new LeftOut();
  private final LeftOut groupless = new LeftOut();
  private final int mostRows;

  /** Whether a repeated header would look like data. */
  private final boolean hasNumericNames;

  private int rows;

  /** The row after the last one of data. */
  private long next;

  /**
   * @param group the position of the group column, or -1
   * @param gaps null to leave out the rows that have a missing cell
   */
  TableScan(
      Source source,
      Header header,
      Map<String, Integer> positions,
      int group,
      @Nullable DecimalMark mark,
      @Nullable Gaps gaps) {
    this.source = source;
    this.header = header;
    this.gaps = gaps;
    positions.forEach(
        (name, at) -> columns.add(new Column(name, at, header.cells().get(at), mark, gaps)));
    this.used = positions.values().stream().distinct().sorted().toList();
    this.sieve = new RowSieve(header, used, group, gaps != null);
    this.closing =
        new ClosingLines(header, used.stream().mapToInt(at -> at).toArray(), group, gaps != null);
    this.groups =
        group < 0 ? null : new Groups(group, header.cells().get(group), header.grid().charset());
    this.mostRows = group < 0 ? DataRules.MOST_ROWS : MOST_GROUPED_ROWS;
    this.hasNumericNames = columns.stream().allMatch(column -> Cell.isNumber(column.title));
  }

  Table read(DayZero zero) throws IOException {
    header.grid().forEachRow(this::offer, this::takePlain);
    requireRows();
    header.remarks(columns).forEach(source::tell);
    sieve.notices().forEach(source::tell);
    closing.tell(source);
    incomplete.tell(source);
    groupless.tell(source);
    Table.Grouping grouping = groups == null ? Table.Grouping.NONE : groups.finish(source);
    Times times = new Times(source, zero, rows, dropped);
    columns.forEach(times::propose);
    Set<DecimalMark> proven = EnumSet.noneOf(DecimalMark.class);
    for (Column column : columns) {
      DecimalMark mark = column.provenMark();
      if (mark != null) {
        proven.add(mark);
      }
    }
    Map<String, double[]> values = new LinkedHashMap<>();
    for (Column column : columns) {
      Moments moments = column.moments();
      if (moments == null) {
        double[] numbers = column.numbers(dropped, proven, header.dialect(), source);
        Lookalikes.checkNumbers(column.label(), numbers, source::tell);
        values.put(column.name, numbers);
      } else {
        values.put(column.name, times.days(column, moments, grouping.indices, gaps == null));
      }
    }
    if (gaps != null) {
      gaps.tell(source);
    }
    return new Table(values, kept, incomplete.count() + groupless.count(), times.zeros(), grouping);
  }

  private void requireRows() {
    if (rows == 0) {
      throw new Misread("has no data under its header in row " + header.row().number() + ".");
    }
    if (groupless.count() == rows) {
      throw new Misread("has no name in its column of groups.");
    }
    if (kept.size() == 0) {
      throw new Misread(
          columns.stream()
              .filter(Column::isEmpty)
              .findFirst()
              .map(column -> "has no value in its " + column.label() + ".")
              .orElse("has a missing cell in every row."));
    }
  }

  private void offer(Row written) {
    if (written.number() <= header.row().number()) {
      return;
    }
    if (written.number() > Integer.MAX_VALUE) {
      throw Misread.pastLimit(Integer.MAX_VALUE, "lines");
    }
    int width = header.cells().size();
    Row row =
        written.width() > width && header.dialect() == Dialect.BLANKS
            ? SplitCells.join(written, width, used)
            : written;
    if (row.isEmpty() || !sieve.passesOver(row)) {
      closing.offer(row, this::accept);
    }
  }

  private void accept(Row row) {
    if (!row.isEmpty()) {
      sieve.check(row);
      if (gaps != null) {
        gaps.takeEmptyRows(this::take);
      }
      take(row);
    } else if (gaps != null) {
      gaps.addEmptyRow(row, header.cells().size() == 1, this::take);
    }
  }

  private void take(Row row) {
    if (rows == mostRows) {
      throw Misread.pastLimit(mostRows, "data rows");
    }
    Column missing = null;
    for (Column column : columns) {
      if (!column.add(row) && missing == null && gaps == null) {
        missing = column;
      }
    }
    boolean isKept = missing == null;
    if (groups != null && row.cell(groups.position).isEmpty()) {
      groupless.add(row, () -> "no group's name " + Cell.place(row.number(), groups.position));
      isKept = false;
    } else {
      if (groups != null) {
        groups.add(row, isKept);
      }
      if (missing != null) {
        Column first = missing;
        incomplete.add(row, () -> first.describe(row));
      }
    }
    if (isKept) {
      kept.add(row.number());
    } else {
      dropped.set(rows);
    }
    rows++;
    next = row.number() + 1;
  }

  /** Takes a full line of plain numbers that follows a row of data, so that none is held back. */
  private boolean takePlain(PlainLine line) {
    if (line.number != next
        || line.width < header.cells().size()
        || line.hasCellsFrom(header.cells().size())
        || rows == mostRows
        || hasNumericNames
        || (groups != null && line.start(groups.position) == line.end(groups.position))) {
      return false;
    }
    for (int i = 0; i < columns.size(); i++) {
      if (!columns.get(i).stage(line)) {
        return false;
      }
    }
    if (!sieve.admits(line)) {
      return false;
    }
    for (int i = 0; i < columns.size(); i++) {
      columns.get(i).commit();
    }
    if (groups != null) {
      groups.add(line);
    }
    closing.pass(line.number);
    kept.add(next++);
    rows++;
    return true;
  }
}
