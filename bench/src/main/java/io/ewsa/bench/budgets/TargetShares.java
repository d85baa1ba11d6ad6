package io.ewsa.bench.budgets;

import io.ewsa.bench.quality.Pagmo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Prints the share that an optimiser reaches of 51 target errors, from 1e2 to 1e-8. Each budget is
 * a run of its own. Errors are kept in a file, so that the measure can stop and go on.
 */
public final class TargetShares {
  static final double LAST_TARGET = 1e-8;
  private static final int TARGETS = 51;

  private final Pagmo pagmo;
  private final Path file;
  private final Map<String, Double> errors = new HashMap<>();

  private TargetShares(Pagmo pagmo, Path file) throws IOException {
    this.pagmo = pagmo;
    this.file = file;
    for (String line : Files.exists(file) ? Files.readAllLines(file) : List.<String>of()) {
      int last = line.lastIndexOf('\t');
      errors.put(line.substring(0, last), Double.valueOf(line.substring(last + 1)));
    }
  }

  public static void main(String[] args) throws IOException {
    if (args.length != 7) {
      System.err.println(
          "Arguments: DRIVER ERRORS.tsv bobyqa|LABEL cec|own|PROBLEM,... DIMENSIONS"
              + " EVALUATIONS_A_VARIABLE,... SEED,...");
      System.exit(2);
    }
    TargetShares measure = new TargetShares(new Pagmo(Path.of(args[0])), Path.of(args[1]));
    List<String> problems =
        switch (args[3]) {
          case "cec" -> IntStream.rangeClosed(1, 30).mapToObj(Integer::toString).toList();
          case "own" -> Stream.of(Family.values()).map(Family::name).toList();
          default -> List.of(args[3].split(",", -1));
        };
    int d = Integer.parseInt(args[4]);
    int[] seeds = numbers(args[6]);
    for (int budget : numbers(args[5])) {
      StringBuilder each = new StringBuilder();
      double sum = 0;
      for (String problem : problems) {
        double reached = 0;
        for (int seed : seeds) {
          reached += reached(measure.error(new Contender(args[2], d, budget * d, seed), problem));
        }
        each.append(String.format(Locale.ROOT, " %2.0f", reached / seeds.length));
        sum += reached / seeds.length;
      }
      double share = 100 * sum / (TARGETS * problems.size());
      System.out.printf(
          Locale.ROOT, "%-8s d=%d %5d·d %5.1f %% |%s%n", args[2], d, budget, share, each);
    }
  }

  private static int[] numbers(String list) {
    return Stream.of(list.split(",", -1)).mapToInt(Integer::parseInt).toArray();
  }

  private static long reached(double error) {
    return IntStream.range(0, TARGETS)
        .filter(i -> error <= LAST_TARGET * Math.pow(10, i / 5.0))
        .count();
  }

  private double error(Contender run, String problem) throws IOException {
    String key =
        String.join("\t", run.name(), problem, "" + run.d(), "" + run.budget(), "" + run.seed());
    Double error = errors.get(key);
    if (error == null) {
      error = perform(run, problem);
      Files.writeString(
          file, key + "\t" + error + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }
    return error;
  }

  private double perform(Contender run, String problem) throws IOException {
    if (Character.isDigit(problem.charAt(0))) {
      return pagmo.serve(Integer.parseInt(problem), run.d(), served -> run.minimize(served, 100));
    }
    ToDoubleFunction<double[]> function = Family.valueOf(problem).instance(run.d(), run.seed());
    return run.minimize(
        points -> Arrays.stream(points).mapToDouble(function).toArray(), Family.BOUND);
  }
}
