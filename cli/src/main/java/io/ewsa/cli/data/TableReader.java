package io.ewsa.cli.data;

import io.ewsa.fit.DataRules;
import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Reads some columns of a table in one pass. Every row is read, refused, or named in a notice. */
public final class TableReader {
  private static final int HEAD_BYTES = 1 << 18;

  private final Header header;
  private final Map<String, Column> columns = new LinkedHashMap<>();
  private final RowSieve sieve;
  private long row;

  private TableReader(Header header, List<String> names, @Nullable DecimalMark mark) {
    this.header = header;
    header
        .positions(names)
        .forEach((name, at) -> columns.put(name, new Column(at, header.cells().get(at), mark)));
    this.sieve = new RowSieve(header, columns.values());
  }

  /**
   * Returns the columns of the given names, except for constants' names that no column has.
   *
   * @param mark null to tell the decimal mark from the cells
   * @param notice takes a sentence about rows under the header that hold no data
   */
  public static Map<String, double[]> read(
      Path file, List<String> names, @Nullable DecimalMark mark, Consumer<String> notice) {
    try (InputStream in = open(file)) {
      in.mark(HEAD_BYTES);
      byte[] head = in.readNBytes(HEAD_BYTES);
      in.reset();
      requireText(head);
      TableReader reader = new TableReader(Header.find(head, names), names, mark);
      Map<String, double[]> columns = reader.readAll(in);
      reader.sieve.notices().forEach(sentence -> notice.accept("In " + file + ", " + sentence));
      return columns;
    } catch (Misread e) {
      throw new IllegalArgumentException("The file " + file + " " + e.getMessage(), e);
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
  }

  /** A channel's stream cannot be buffered over a pipe. */
  private static InputStream open(Path file) throws IOException {
    if (!Files.exists(file)) {
      throw new NoSuchFileException(file.toString());
    }
    return new BufferedInputStream(new FileInputStream(file.toFile()));
  }

  private static void requireText(byte[] head) {
    String start = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
    if (start.equals("504b0304") || start.equals("d0cf11e0") || start.startsWith("1f8b")) {
      throw new Misread("is a workbook or an archive; save its table as CSV.");
    }
    if (head.length == 0) {
      throw new Misread("is empty.");
    }
  }

  private Map<String, double[]> readAll(InputStream in) throws IOException {
    try (CSVParser parser = header.dialect().parse(new InputStreamReader(in, header.charset()))) {
      for (CSVRecord record : parser) {
        row = record.getRecordNumber();
        List<String> cells = header.dialect().cells(record);
        if (row > header.row() && !cells.isEmpty() && sieve.isData(record, cells)) {
          take(cells);
        }
      }
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof CSVException) {
        throw new Misread("has a quote in row " + (row + 1) + " that is never closed.");
      }
      throw e.getCause();
    }
    if (sieve.dataRows() == 0) {
      throw new Misread("has no data under its header in row " + header.row() + ".");
    }
    Set<DecimalMark> proven = EnumSet.noneOf(DecimalMark.class);
    for (Column column : columns.values()) {
      DecimalMark mark = column.provenMark();
      if (mark != null) {
        proven.add(mark);
      }
    }
    Map<String, double[]> values = new LinkedHashMap<>();
    columns.forEach((name, column) -> values.put(name, column.values(proven, header.dialect())));
    return values;
  }

  private void take(List<String> cells) {
    if (sieve.dataRows() > DataRules.MOST_ROWS) {
      throw new Misread(
          String.format(Locale.ROOT, "is past the limit of %,d data rows.", DataRules.MOST_ROWS));
    }
    for (Column column : columns.values()) {
      column.add(row, cells);
    }
  }
}
