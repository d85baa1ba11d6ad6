package io.ewsa.cli.data;

import io.ewsa.study.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;

/** Reads small tables. In a case's text, ¶ ends a line, and a tilde is a tab. */
abstract class Readings {
  static final List<String> XY = List.of("x", "y");
  static final TableFormat PLAIN = new TableFormat(null, List.of(), null);

  @TempDir Path folder;
  final List<String> notices = new ArrayList<>();

  Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("t.csv"), text.replace('¶', '\n').replace('~', '\t'));
  }

  Table read(String text) throws IOException {
    return TableReader.read(file(text), XY, null, PLAIN, notices::add);
  }

  Table readGroups(String text) throws IOException {
    return TableReader.read(file(text), XY, "g", PLAIN, notices::add);
  }

  String told() {
    return String.join(" ", notices);
  }

  static String shown(Table table) {
    return shown(table.columns().values());
  }

  /** Parts the arrays by slashes. */
  static String shown(Collection<double[]> arrays) {
    return arrays.stream()
        .map(each -> Arrays.stream(each).mapToObj(Words::exact).collect(Collectors.joining(" ")))
        .collect(Collectors.joining("/"));
  }
}
