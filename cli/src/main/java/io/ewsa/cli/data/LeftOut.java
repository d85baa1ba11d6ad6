package io.ewsa.cli.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** Counts the rows that are left out for one reason, and tells them in one sentence. */
final class LeftOut {
  private static final int MOST_LISTED = 8;

  private final List<String> rows = new ArrayList<>();
  private String reason = "";
  private int count;

  /** {@code why} completes "it has ...", and is asked of the first row alone. */
  void add(Row row, Supplier<String> why) {
    reason = count == 0 ? why.get() : reason;
    if (count++ < MOST_LISTED) {
      rows.add(Long.toString(row.number()));
    }
  }

  int count() {
    return count;
  }

  void tell(Source source) {
    if (count == 1) {
      source.tell("1 row was left out, as it has " + reason + ".");
    } else if (count > 1) {
      source.tell(
          String.format(
              Locale.ROOT,
              "%,d rows were left out for a missing cell: rows %s%s. The first has %s.",
              count,
              String.join(", ", rows),
              count > MOST_LISTED ? " and more" : "",
              reason));
    }
  }
}
