package io.ewsa.cli;

import io.ewsa.GroupFits;
import io.ewsa.GroupFits.Status;
import io.ewsa.cli.data.Table;
import io.ewsa.study.Words;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The fits of a table's groups. The last of those may have lost all their rows to missing cells,
 * and then the fits do not know them.
 *
 * @param leftOut how many of the file's rows of data play no part
 */
record GroupAnswer(GroupFits fits, Table table, int leftOut) {
  private static final int LONGEST_LABEL = 40;

  int size() {
    return table.groupNames().size();
  }

  String name(int group) {
    return table.groupNames().get(group);
  }

  /** Returns the name as it is safe and short enough to show. */
  String label(int group) {
    return printable(name(group));
  }

  static String printable(String text) {
    String plain = text.replaceAll("[\\p{Cc}\\p{Cf}]", " ");
    return plain.codePointCount(0, plain.length()) <= LONGEST_LABEL
        ? plain
        : plain.substring(0, plain.offsetByCodePoints(0, LONGEST_LABEL)) + "...";
  }

  Status status(int group) {
    return group < fits.size() ? fits.status(group) : Status.TOO_FEW_ROWS;
  }

  double[] parameters(int group) {
    return group < fits.size() ? fits.parameters(group) : unknown();
  }

  double[] errors(int group) {
    return group < fits.size() ? fits.standardErrors(group) : unknown();
  }

  private double[] unknown() {
    return fits.names().stream().mapToDouble(name -> Double.NaN).toArray();
  }

  double rss(int group) {
    return group < fits.size() ? fits.rss(group) : Double.NaN;
  }

  int rows(int group) {
    return group < fits.size() ? fits.rows(group) : 0;
  }

  double rmsResidual(int group) {
    return Math.sqrt(rss(group) / rows(group));
  }

  double seconds() {
    return (double) fits.elapsed().toNanos() / 1e9;
  }

  int[] fitted() {
    return IntStream.range(0, size()).filter(group -> status(group).isFitted()).toArray();
  }

  /** Returns a figure of each fitted group, least first. */
  double[] sorted(IntToDoubleFunction figure) {
    return Arrays.stream(fitted()).mapToDouble(figure).sorted().toArray();
  }

  double[] sortedParameter(int k) {
    return sorted(group -> parameters(group)[k]);
  }

  /** Returns the fitted groups with the largest residuals, worst first. */
  int[] worst(int most) {
    Comparator<Integer> order =
        Comparator.<Integer>comparingDouble(this::rmsResidual).thenComparing(group -> -group);
    PriorityQueue<Integer> kept = new PriorityQueue<>(order);
    for (int group : fitted()) {
      kept.add(group);
      if (kept.size() > most) {
        kept.remove();
      }
    }
    return kept.stream().sorted(order.reversed()).mapToInt(group -> group).toArray();
  }

  Map<Status, Integer> counts() {
    Map<Status, Integer> counts = new EnumMap<>(Status.class);
    for (int group = 0; group < size(); group++) {
      counts.merge(status(group), 1, Integer::sum);
    }
    return counts;
  }

  /** Returns the counts in words, as in {@code 1,998 ok, 2 no-value}. */
  String tally() {
    return counts().entrySet().stream()
        .map(each -> String.format(Locale.ROOT, "%,d %s", each.getValue(), Words.of(each.getKey())))
        .collect(Collectors.joining(", "));
  }
}
