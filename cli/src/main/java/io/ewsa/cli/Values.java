package io.ewsa.cli;

import io.ewsa.study.Words;
import io.ewsa.text.Numerals;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the values of flags. A refusal names the flag, the value and what is allowed. */
final class Values {
  private static final String DECIMAL = Numerals.TYPED.decimal();

  private Values() {}

  /** Takes infinity and NaN too, so that the library can say why they will not do. */
  static double number(String flag, String text) {
    return Numerals.TYPED.read(text).orElseThrow(() -> refusal(flag, "a number", text));
  }

  /** Takes {@code 3e6} too. */
  static long whole(String flag, String text) {
    try {
      if (text.strip().matches(DECIMAL)) {
        return new BigDecimal(text.strip()).longValueExact();
      }
    } catch (ArithmeticException e) {
      throw refusal(flag, "a whole number up to 9.2e18", text);
    }
    throw refusal(flag, "a whole number", text);
  }

  /** Numbers past an int are past the library's limits too, so its message fits them. */
  static int count(String flag, String text, String limit) {
    long value = whole(flag, text);
    if (value != (int) value) {
      throw refusal(flag, "a positive number within the limit of " + limit, text);
    }
    return (int) value;
  }

  static Duration duration(String flag, String text) {
    Matcher match = Pattern.compile("(" + DECIMAL + ")\\s*(ms|s|m|min|h|d|)").matcher(text.strip());
    if (!match.matches()) {
      throw refusal(flag, "a duration such as 500ms, 30s, 5m, 2h or 1d", text);
    }
    double unit =
        switch (match.group(2)) {
          case "ms" -> 1e-3;
          case "m", "min" -> 60;
          case "h" -> 3600;
          case "d" -> 86_400;
          default -> 1;
        };
    return Duration.ofNanos(Math.round(Double.parseDouble(match.group(1)) * unit * 1e9));
  }

  static <E extends Enum<E>> E choice(String flag, String text, E[] choices) {
    List<String> words = new ArrayList<>();
    for (E choice : choices) {
      if (Words.of(choice).equalsIgnoreCase(text)) {
        return choice;
      }
      words.add(Words.of(choice));
    }
    throw refusal(flag, "one of " + String.join(", ", words), text);
  }

  static int positive(String flag, String text, int most) {
    long value = whole(flag, text);
    if (value < 1 || value > most) {
      throw refusal(flag, "a number from 1 to " + most, text);
    }
    return (int) value;
  }

  static IllegalArgumentException refusal(String flag, String allowed, String text) {
    return new IllegalArgumentException(flag + " takes " + allowed + ", not '" + text + "'.");
  }
}
