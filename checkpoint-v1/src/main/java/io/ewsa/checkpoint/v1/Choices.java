package io.ewsa.checkpoint.v1;

import java.util.Map;

/**
 * The settings that a file's facts give as plain text.
 *
 * @param sign 1 to minimise, and -1 to maximise
 * @param wolves 0 if the strategy chose
 */
record Choices(
    double sign, boolean single, int wolves, int optima, int batchMultiple, long tabuLength) {
  static Choices of(Map<String, String> facts) {
    String tabuLength = facts.getOrDefault("tabu length", "all");
    return new Choices(
        "maximize".equals(facts.get("direction")) ? -1 : 1,
        "single".equals(facts.get("precision")),
        Integer.parseInt(facts.getOrDefault("number of wolves", "0")),
        Integer.parseInt(facts.getOrDefault("number of optima", "1")),
        Integer.parseInt(facts.getOrDefault("batch multiple", "1")),
        tabuLength.equals("all") ? Long.MAX_VALUE : Long.parseLong(tabuLength));
  }

  /** Returns the relative rounding error of the back end's arithmetic. */
  double roundoff() {
    return single ? Math.ulp(1f) : Math.ulp(1.0);
  }
}
