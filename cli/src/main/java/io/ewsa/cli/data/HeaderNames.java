package io.ewsa.cli.data;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Matches a model's names to a header's cells. */
final class HeaderNames {
  private static final Pattern BLANKS = Pattern.compile("[\\s_]+");
  private static final Pattern UNIT =
      Pattern.compile(" ?(?:\\((?:[^()]|\\([^()]*+\\))*+\\)|\\[[^\\[\\]]*+]|\\{[^{}]*+})$");

  /** A unit as physicists write it, which may as well be a ratio's divisor. */
  private static final Pattern DIVISOR = Pattern.compile("(?: ?/ ?| in )([^ ,;|]{1,12})$");

  private static final Pattern EMPHASIS = Pattern.compile("^(\\*\\*|`|')(.+)\\1$");

  /** From the strictest to the loosest: as written, in any case, and without a unit. */
  private static final List<UnaryOperator<String>> READINGS =
      List.of(
          text -> text,
          HeaderNames::folded,
          HeaderNames::withoutUnit,
          text -> folded(withoutUnit(text)),
          HeaderNames::withoutDivisor,
          text -> folded(withoutDivisor(text)));

  /** For each reading, the names that each text matches. */
  private final List<Map<String, List<String>>> wanted = new ArrayList<>();

  HeaderNames(List<String> names) {
    for (int level = 0; level < READINGS.size(); level++) {
      // The name keeps its own unit, so that `t (s)` is never the column "t (ms)".
      UnaryOperator<String> reading = READINGS.get(level % 2);
      wanted.add(
          names.stream()
              .distinct()
              .collect(Collectors.groupingBy(name -> reading.apply(plain(name)))));
    }
  }

  /** Returns, for each name that has any, the cells that match under the strictest reading. */
  Map<String, List<Integer>> in(List<String> cells) {
    Map<String, List<Integer>> found = new HashMap<>();
    List<String> texts = cells.stream().map(HeaderNames::plain).toList();
    for (int level = 0; level < READINGS.size(); level++) {
      Map<String, List<Integer>> here = new HashMap<>();
      for (int i = 0; i < cells.size(); i++) {
        String text = READINGS.get(level).apply(texts.get(i));
        for (String name : wanted.get(level).getOrDefault(text, List.of())) {
          if (!isGuess(name, cells.get(i)) || !isRatio(texts.get(i), texts)) {
            here.computeIfAbsent(name, unused -> new ArrayList<>()).add(i);
          }
        }
      }
      here.forEach(found::putIfAbsent);
    }
    return found;
  }

  /** Tells whether a cell matches a name only if what follows its slash is a unit. */
  static boolean isGuess(String name, String cell) {
    String text = folded(plain(cell));
    String wanted = folded(plain(name));
    return !text.equals(wanted) && !withoutUnit(text).equals(wanted);
  }

  private static boolean isRatio(String text, List<String> others) {
    Matcher divisor = DIVISOR.matcher(text);
    return divisor.find() && others.contains(divisor.group(1));
  }

  private static String withoutUnit(String text) {
    // The last character spares nearly every cell the patterns.
    return text.isEmpty() || ")]}*`'".indexOf(text.charAt(text.length() - 1)) < 0
        ? text
        : UNIT.matcher(EMPHASIS.matcher(text).replaceFirst("$2")).replaceFirst("");
  }

  private static String withoutDivisor(String text) {
    return text.contains("/") || text.contains(" in ")
        ? DIVISOR.matcher(text).replaceFirst("")
        : text;
  }

  private static String plain(String text) {
    return BLANKS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKC)).replaceAll(" ").strip();
  }

  private static String folded(String text) {
    return text.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
  }
}
