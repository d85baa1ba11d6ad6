package io.ewsa.cli.data;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Matches a model's names to a header's cells. */
final class HeaderNames {
  private static final Pattern BLANKS = Pattern.compile("[\\s_]+");
  private static final Pattern UNIT = Pattern.compile(" ?[(\\[][^()\\[\\]]*[)\\]]$");

  /** From the strictest to the loosest: as written, in any case, and without a unit. */
  private static final List<UnaryOperator<String>> READINGS =
      List.of(
          HeaderNames::plain,
          HeaderNames::folded,
          text -> UNIT.matcher(plain(text)).replaceFirst(""),
          text -> UNIT.matcher(folded(text)).replaceFirst(""));

  /** For each reading, the names that each text matches. */
  private final List<Map<String, List<String>>> wanted = new ArrayList<>();

  HeaderNames(List<String> names) {
    for (int level = 0; level < READINGS.size(); level++) {
      // The name keeps its own unit, so that `t (s)` is never the column "t (ms)".
      wanted.add(names.stream().distinct().collect(Collectors.groupingBy(READINGS.get(level % 2))));
    }
  }

  /** Returns, for each name that has any, the cells that match under the strictest reading. */
  Map<String, List<Integer>> in(List<String> cells) {
    Map<String, List<Integer>> found = new HashMap<>();
    for (int level = 0; level < READINGS.size(); level++) {
      Map<String, List<Integer>> here = new HashMap<>();
      for (int i = 0; i < cells.size(); i++) {
        String text = READINGS.get(level).apply(cells.get(i));
        for (String name : wanted.get(level).getOrDefault(text, List.of())) {
          here.computeIfAbsent(name, unused -> new ArrayList<>()).add(i);
        }
      }
      here.forEach(found::putIfAbsent);
    }
    return found;
  }

  private static String plain(String text) {
    return BLANKS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKC)).replaceAll(" ").strip();
  }

  private static String folded(String text) {
    return plain(text).toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
  }
}
