package io.ewsa.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Writes CSV files in UTF-8. Numbers round-trip, and one that is not finite is an empty cell. */
public final class Sheets {
  /** A plain negative number, such as a group's name, is harmless. */
  private static final Pattern LIKE_A_FORMULA =
      Pattern.compile("(?s)(?!-\\d+(\\.\\d+)?\\z)\\s*[=+\\-@].*");

  private static final List<String> SETTING = Summaries.SETTING_COLUMNS;

  private Sheets() {}

  public static void writeRuns(Findings findings, Path file) throws IOException {
    try (CSVPrinter out =
        open(
            file,
            SETTING,
            "seed",
            "value",
            "evaluations",
            "iterations",
            "tabuHits",
            "seconds",
            "backend")) {
      for (Sample sample : findings.samples()) {
        for (Map.Entry<Long, Score> run : sample.scores().entrySet()) {
          Sighting end = run.getValue().end();
          print(
              out,
              Summaries.describe(sample),
              run.getKey(),
              end.value(),
              end.evaluations(),
              end.iterations(),
              end.tabuHits(),
              end.seconds(),
              run.getValue().backend());
        }
      }
    }
  }

  public static void writeSummary(Findings findings, Path file) throws IOException {
    try (CSVPrinter out = open(file, Summaries.COLUMNS)) {
      for (Findings.Group group : findings.groups()) {
        for (Sample sample : group.samples()) {
          print(out, Summaries.line(group, sample));
        }
      }
    }
  }

  /** Writes each setting's mean run. */
  public static void writeHistory(Findings findings, Path file) throws IOException {
    try (CSVPrinter out = openHistory(file, SETTING)) {
      for (Sample sample : findings.samples()) {
        printTrack(out, Summaries.describe(sample), sample.meanTrack());
      }
    }
  }

  public static void writeHistory(List<Sighting> run, Path file) throws IOException {
    try (CSVPrinter out = openHistory(file, List.of())) {
      printTrack(out, List.of(), run);
    }
  }

  private static CSVPrinter openHistory(Path file, List<String> leading) throws IOException {
    return open(
        file, leading, "iterations", "evaluations", "seconds", "value", "tabuHits", "spread");
  }

  private static void printTrack(CSVPrinter out, List<?> leading, List<Sighting> track)
      throws IOException {
    for (Sighting at : track) {
      print(
          out,
          leading,
          at.iterations(),
          at.evaluations(),
          at.seconds(),
          at.value(),
          at.tabuHits(),
          at.spread());
    }
  }

  /** Starts a file with its header. */
  public static CSVPrinter open(Path file, List<String> leading, Object... names)
      throws IOException {
    CSVPrinter out =
        CSVFormat.DEFAULT
            .builder()
            .setRecordSeparator('\n')
            .get()
            .print(Files.newBufferedWriter(file));
    print(out, leading, names);
    return out;
  }

  public static void print(CSVPrinter out, List<?> leading, Object... rest) throws IOException {
    List<Object> cells = new ArrayList<>(leading);
    cells.addAll(List.of(rest));
    out.printRecord(cells.stream().map(Sheets::cell));
  }

  /** A spreadsheet would run text that starts like a formula, unless an apostrophe comes first. */
  private static String cell(Object value) {
    if (value instanceof Double number) {
      return Double.isFinite(number) ? Words.exact(number) : "";
    }
    return value instanceof String text && LIKE_A_FORMULA.matcher(text).matches()
        ? "'" + text
        : value.toString();
  }
}
