package io.ewsa.bench.large;

import io.ewsa.Bounds;
import io.ewsa.Ewsa;
import io.ewsa.Problem;
import io.ewsa.Result;
import java.util.List;
import java.util.Locale;

/**
 * Prints the error that a search leaves on each function of the {@link LargeFamily}, as a black
 * box. A seed picks both the instance and the search's random numbers. It uses only the API of
 * 0.1.0, so it also runs on that release.
 */
public final class LargeBenchmark {
  /** A smaller error counts as none. */
  private static final double TARGET = 1e-8;

  private LargeBenchmark() {}

  public static void main(String[] args) {
    if (args.length < 3) {
      System.err.println("Arguments: DIMENSIONS EVALUATIONS SEED,... [FUNCTION,...]");
      System.exit(2);
    }
    int d = Integer.parseInt(args[0]);
    long budget = (long) Double.parseDouble(args[1]);
    for (String seed : args[2].split(",", -1)) {
      for (String name : args.length > 3 ? List.of(args[3].split(",", -1)) : LargeFamily.NAMES) {
        run(name, d, budget, Integer.parseInt(seed));
      }
    }
  }

  private static void run(String name, int d, long budget, int seed) {
    LargeFamily instance = LargeFamily.of(name, d, seed);
    Bounds bounds = Bounds.cube(d, -instance.bound(), instance.bound());
    long start = System.nanoTime();
    Result result =
        Ewsa.builder()
            .seed(seed)
            .threads(1)
            .maxEvaluations(budget)
            .target(TARGET)
            .build()
            .minimize(Problem.of(instance.function()::applyAsDouble, bounds));
    System.out.printf(
        Locale.ROOT,
        "%s\td = %d\tseed %d\t%.2e\t%d evaluations\t%.1f s%n",
        name,
        d,
        seed,
        result.value(),
        result.evaluations(),
        (double) (System.nanoTime() - start) / 1e9);
  }
}
