package io.ewsa.cli;

import io.ewsa.study.Table;
import java.io.PrintWriter;
import java.util.List;

/** Prints tables in aligned columns. */
final class TextTables {
  private TextTables() {}

  static void print(Table table, PrintWriter out) {
    print(table.title(), table.rows(), out);
    out.println(table.note());
    out.println();
  }

  static void print(String title, List<List<String>> rows, PrintWriter out) {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], row.get(i).length());
      }
    }
    out.println(title);
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        line.append("  ").append(row.get(i)).append(" ".repeat(widths[i] - row.get(i).length()));
      }
      out.println(line.toString().stripTrailing());
    }
  }
}
