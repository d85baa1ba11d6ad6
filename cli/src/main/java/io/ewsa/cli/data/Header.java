package io.ewsa.cli.data;

import io.ewsa.fit.DataRules;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * The row that names the wanted columns. Finding it also settles the encoding and the delimiter,
 * and passes over any titles.
 *
 * @param row counted from one
 * @param width its cells, with the empty ones at its end
 * @param firstNumbers the next row that has a number
 * @param beforeNumbers whether that row could be data under this one
 */
record Header(
    Charset charset,
    Dialect dialect,
    long row,
    List<String> cells,
    int width,
    long firstNumbers,
    boolean beforeNumbers) {
  private static final int MOST_ROWS_SEARCHED = 1000;
  private static final int MOST_LISTED = 20;

  static Header find(byte[] head, List<String> names) {
    Header best = new Header(Charset.defaultCharset(), Dialect.COMMA, 0, List.of(), 0, 0, false);
    long bestScore = -1;
    HeaderNames wanted = new HeaderNames(names);
    for (Charset charset : Encodings.candidates(head)) {
      String text = new String(head, charset);
      for (Dialect dialect : Dialect.values()) {
        List<Header> candidates = candidates(charset, dialect, text);
        List<Header> fitting =
            candidates.stream().filter(each -> each.fits(names, wanted)).toList();
        if (!fitting.isEmpty()) {
          // A title may name the columns too, but the header is nearer to the data.
          return fitting.stream()
              .filter(each -> each.firstNumbers == fitting.get(0).firstNumbers)
              .reduce((a, b) -> b)
              .orElseThrow();
        }
        for (Header header : candidates) {
          long found = wanted.in(header.cells).size();
          long score =
              4 * found + (header.beforeNumbers ? 2 : 0) + (header.cells.size() > 1 ? 1 : 0);
          if (score > bestScore) {
            best = header;
            bestScore = score;
          }
        }
      }
    }
    return best;
  }

  private static List<Header> candidates(Charset charset, Dialect dialect, String text) {
    List<Header> rows = new ArrayList<>();
    try (CSVParser parser = dialect.parse(new StringReader(text))) {
      for (CSVRecord record : parser) {
        List<String> cells = dialect.cells(record);
        if (!cells.isEmpty()) {
          rows.add(
              new Header(
                  charset,
                  dialect,
                  record.getRecordNumber(),
                  cells,
                  dialect.width(record, cells),
                  0,
                  false));
        }
        if (rows.size() == MOST_ROWS_SEARCHED) {
          break;
        }
      }
    } catch (IOException | UncheckedIOException openQuote) {
      // The head of the file ends within a cell, or this is not its dialect.
    }
    List<Header> candidates = new ArrayList<>();
    Header numbers = null;
    for (int i = rows.size() - 1; i >= 0; i--) {
      Header row = rows.get(i);
      if (!row.cells.stream().allMatch(Cell::isNumber)) {
        List<String> cells = row.withoutCommentMark();
        boolean overData =
            numbers != null
                && row.allowsWidth(cells, numbers.width)
                && (dialect != Dialect.BLANKS || numbers.width == cells.size());
        candidates.add(
            0,
            new Header(
                charset,
                dialect,
                row.row,
                cells,
                row.width,
                numbers == null ? 0 : numbers.row,
                overData));
      }
      numbers = row.cells.stream().anyMatch(Cell::isNumber) ? row : numbers;
    }
    return candidates;
  }

  /** A row may lack its last cells, unless a gap in the header leaves in doubt which it lacks. */
  boolean allowsWidth(List<String> names, int rowWidth) {
    return rowWidth >= names.size() || (dialect != Dialect.BLANKS && !names.contains(""));
  }

  private boolean fits(List<String> names, HeaderNames wanted) {
    if (!beforeNumbers) {
      return false;
    }
    Set<String> present = wanted.in(cells).keySet();
    return !present.isEmpty() && missing(names, present).isEmpty();
  }

  /** NumPy and gnuplot write the header as a comment. */
  private List<String> withoutCommentMark() {
    List<String> plain = new ArrayList<>(cells);
    plain.set(0, plain.get(0).replaceFirst("^#\\s*", ""));
    if (dialect == Dialect.BLANKS && plain.get(0).isEmpty()) {
      plain.remove(0);
    }
    return plain;
  }

  private static List<String> missing(List<String> names, Set<String> present) {
    return names.stream()
        .filter(name -> DataRules.needsColumn(name) && !present.contains(name))
        .toList();
  }

  /** Returns the position of each name that is a column, or says why there is none. */
  Map<String, Integer> positions(List<String> names) {
    Map<String, List<Integer>> matches = new HeaderNames(names).in(cells);
    List<String> missing = missing(names, matches.keySet());
    if (!missing.isEmpty()) {
      throw new Misread(
          "has no column '" + missing.get(0) + "', and no --var declares that name. " + describe());
    }
    Map<String, Integer> positions = new LinkedHashMap<>();
    for (String name : names) {
      List<Integer> found = matches.getOrDefault(name, List.of());
      if (found.size() > 1) {
        throw new Misread(
            "has the name "
                + name
                + " twice in row "
                + row
                + ", in columns "
                + (found.get(0) + 1)
                + " and "
                + (found.get(1) + 1)
                + "; rename one, or give its whole header in backquotes.");
      }
      if (found.size() == 1) {
        requireClear(name, found.get(0), positions);
        positions.put(name, found.get(0));
      }
    }
    if (positions.isEmpty()) {
      throw new Misread("has no column that the model names. " + describe());
    }
    return positions;
  }

  private void requireClear(String name, int position, Map<String, Integer> taken) {
    String cell = cells.get(position);
    if ((name.equals("e") || name.equals("pi")) && !cell.equals(name)) {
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
    taken.forEach(
        (other, at) -> {
          if (at == position && !other.equals(name) && other.equalsIgnoreCase(name)) {
            throw new Misread(
                "has one column '"
                    + cell
                    + "' for both "
                    + other
                    + " and "
                    + name
                    + "; spell them alike, or declare one by --var.");
          }
        });
  }

  private String describe() {
    if (cells.isEmpty()) {
      return "It needs a row that names its columns.";
    }
    List<String> shown = cells.stream().limit(MOST_LISTED).map(Cell::quote).toList();
    return "Row "
        + row
        + " has "
        + String.join(", ", shown)
        + (cells.size() > MOST_LISTED ? ", ..." : ".");
  }
}
