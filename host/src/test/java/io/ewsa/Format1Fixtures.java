package io.ewsa;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The checkpoints under {@code format-1/}, which release 0.1.0 wrote, and what it returned for
 * each. No later release can write them again, so neither they nor their problems may change.
 */
final class Format1Fixtures {
  private static final String RUGGED =
      "sum(i=1..d, let z = x[i] - 3*sin(i) in z^2 - 10*cos(2*pi*z) + 10 + abs(z*x[1]))";
  private static final String RASTRIGIN =
      "sum(i=1..d, let z = x[i] - 3*sin(i + 5) in z^2 - 10*cos(2*pi*z) + 10)";
  private static final String GEARS = "(1/6.931 - x[1]*x[2]/(x[3]*x[4]))^2";
  private static final String COMMAND =
      "while read a b c; do awk \"BEGIN { print ($a-1)^2 + 9*($b-($a)^2)^2 + ($c+0.5)^2 }\"; done";

  /** Is told of each call of a lambda, on the thread that makes it. */
  interface Calls {
    Calls IGNORED = (criterion, x) -> {};

    /** The criterion is 0 for the objective, and 1 for the constraint. */
    void note(int criterion, double[] x);
  }

  /**
   * What 0.1.0 returned. For a file that a timer wrote, it is what the run had been told by then.
   *
   * @param optima the best first, and empty if nothing was evaluated
   * @param stopReason null if the run returned no result
   * @param paid the {@link #digest} of each point at which an objective's lambda had answered
   */
  record Saved(
      List<Point> optima,
      long evaluations,
      long iterations,
      long tabuHits,
      @Nullable StopReason stopReason,
      Set<Long> paid) {
    double value() {
      return optima.get(0).value();
    }

    double[] x() {
      return optima.get(0).x();
    }

    boolean wasPaidFor(double[] x) {
      return paid.contains(digest(x));
    }
  }

  record Point(double value, double[] x) {}

  /**
   * One file.
   *
   * @param settings has the seed and the limits of the run that last wrote it, but not what
   *     cancelled that run
   */
  record Fixture(
      String file,
      Function<Calls, Problem> problem,
      boolean maximises,
      Supplier<Optimizer.Builder> settings) {
    Path copyTo(Path folder) throws IOException {
      try (InputStream in = open(file)) {
        Files.copy(in, folder.resolve(file));
      }
      return folder.resolve(file);
    }

    Result run(Optimizer.Builder builder, Calls calls) {
      Problem hooked = problem.apply(calls);
      return maximises ? builder.build().maximize(hooked) : builder.build().minimize(hooked);
    }

    Saved saved() {
      return readSaved(file);
    }

    @Override
    public String toString() {
      return file;
    }
  }

  private Format1Fixtures() {}

  static List<Fixture> all() {
    return Stream.of(ofTheCommandLine(), ofFormulas(), ofLambdas(), ofPaper())
        .flatMap(List::stream)
        .toList();
  }

  static Fixture named(String file) {
    return all().stream().filter(each -> each.file.equals(file)).findFirst().orElseThrow();
  }

  /** Returns the model whose problem is that of {@code fit.ewsa}. */
  static Model model() {
    double[] times = IntStream.rangeClosed(1, 24).asDoubleStream().toArray();
    double[] heights =
        Arrays.stream(times)
            .map(t -> 210 * (1 - StrictMath.exp(-0.15 * t)) + 3 * StrictMath.sin(7 * t))
            .toArray();
    Bounds parameters = Bounds.builder().real("top", 0, 500).real("rate", 0, 2).build();
    return Model.of("y = top*(1 - exp(-rate*t))", parameters, Map.of("t", times, "y", heights));
  }

  private static List<Fixture> ofTheCommandLine() {
    return List.of(
        of("formula.ewsa", calls -> rastrigin(30), () -> budget(9000)),
        of("large-swarm.ewsa", calls -> rastrigin(8), () -> budget(20_000).wolves(512)),
        of(
            "optima.ewsa",
            calls -> rastrigin(3).subjectTo("x[1] + x[2] <= 2"),
            () -> budget(6000).optima(6)),
        of(
            "integers.ewsa",
            calls -> Problem.of(GEARS, Bounds.cube(4, 12, 60).asIntegers()),
            () -> budget(1500)),
        of(
            "command.ewsa",
            calls -> Problem.of(ExternalCommand.of(COMMAND), Bounds.cube(3, -2, 2)),
            () -> budget(77)),
        of("paper.ewsa", calls -> rastrigin(5), () -> paper(4000)));
  }

  private static List<Fixture> ofFormulas() {
    return List.of(
        of("adaptive.checkpoint", calls -> inDisc(), () -> budget(5000).seed(11).optima(3)),
        of("diagonal-cloud.ewsa", calls -> rugged(120), () -> budget(15_000)),
        of("fit.ewsa", calls -> model().problem(), () -> budget(150)),
        new Fixture("maximise.ewsa", calls -> rugged(7), true, () -> budget(900)),
        of(
            "start.ewsa",
            calls -> inDisc().subjectTo("x[3] == x[4]^2").startingAt(0, 0, 0, 0, 1, 1),
            () -> budget(1200)),
        of("cut-by-budget.ewsa", calls -> rugged(6), () -> budget(333).wolves(100)),
        // An evaluator of the formula answered from each batch's end, until cancelled at 150.
        of("cut-on-cluster.ewsa", calls -> rugged(6), () -> budget(5000).wolves(100)),
        of("batch-multiple.ewsa", calls -> rugged(6), () -> budget(2005).batchMultiple(16)),
        of("tabu-cell.ewsa", calls -> rugged(4), () -> budget(2500).tabuCell(0.01).tabuLength(400)),
        of("tolerance.ewsa", calls -> rugged(3), () -> budget(200_000).tolerance(1e-6)),
        of("max-iterations.ewsa", calls -> rugged(6), () -> seeded().maxIterations(120)),
        of("history.ewsa", calls -> rugged(2), () -> budget(3000).history(40)),
        // The run had a budget of 1,000, and was resumed with this one.
        of("raised-budget.ewsa", calls -> rugged(10), () -> budget(4000)),
        of(
            "lambda-constraint.ewsa",
            calls -> rugged(5).subjectToAtMostZero(constraint(calls)),
            () -> budget(700)));
  }

  private static List<Fixture> ofLambdas() {
    Bounds cube = Bounds.cube(10, -5, 5);
    return List.of(
        of("lambda.ewsa", calls -> lambda(calls, cube), () -> budget(800)),
        of(
            "lambda-and-constraint.ewsa",
            calls -> lambda(calls, Bounds.cube(4, -5, 5)).subjectToAtMostZero(constraint(calls)),
            () -> budget(500)),
        // An evaluator answered the first batch from its end, until cancelled at 21 values.
        of("cut-from-the-end.ewsa", calls -> lambda(calls, cube), () -> budget(100_000)),
        // The timer wrote it during call 150, as before a kill. Its own count is lower.
        of("killed.ewsa", calls -> lambda(calls, cube), () -> budget(5000).wolves(100)),
        // As written at the run's start.
        of("no-evaluations.ewsa", calls -> lambda(calls, cube), () -> budget(600)),
        of(
            "lattice-cut.ewsa",
            calls -> lambda(calls, Bounds.cube(3, -5, 5).asIntegers()),
            () -> budget(130).wolves(40).optima(5)),
        of(
            "lattice-exhausted.ewsa",
            calls -> lambda(calls, Bounds.cube(2, -5, 5).asIntegers()),
            () -> budget(10_000)));
  }

  private static List<Fixture> ofPaper() {
    return List.of(
        of("paper.checkpoint", calls -> inDisc(), () -> paper(5000).seed(11).optima(3)),
        of("paper-formula.ewsa", calls -> rugged(6), () -> paper(3000).wolves(25).metric(1)),
        of(
            "paper-lambda-cut.ewsa",
            calls -> lambda(calls, Bounds.cube(4, -5, 5)),
            () -> paper(407)),
        of(
            "paper-optima.ewsa",
            calls -> rugged(2),
            () -> paper(6000).optima(4).history(30).tabuCell(0.05)));
  }

  private static Fixture of(
      String file, Function<Calls, Problem> problem, Supplier<Optimizer.Builder> settings) {
    return new Fixture(file, problem, false, settings);
  }

  private static Optimizer.Builder seeded() {
    return Ewsa.builder().seed(5);
  }

  private static Optimizer.Builder budget(long evaluations) {
    return seeded().maxEvaluations(evaluations);
  }

  private static Optimizer.Builder paper(long evaluations) {
    return budget(evaluations).strategy(Strategy.PAPER);
  }

  private static Problem rastrigin(int dimensions) {
    return Problem.of(RASTRIGIN, Bounds.cube(dimensions, -5, 5));
  }

  private static Problem rugged(int dimensions) {
    return Problem.of(RUGGED, Bounds.cube(dimensions, -5, 5));
  }

  private static Problem inDisc() {
    return rugged(6).subjectTo("x[1]^2 + x[2]^2 <= 4");
  }

  private static Problem lambda(Calls calls, Bounds bounds) {
    return Problem.of(
        x -> {
          calls.note(0, x);
          double sum = 0;
          for (int k = 0; k < x.length; k++) {
            double z = x[k] - 1.3 + 0.4 * k;
            sum += z * z + 3 * (1 - StrictMath.cos(4 * z));
          }
          return sum;
        },
        bounds);
  }

  private static ToDoubleFunction<double[]> constraint(Calls calls) {
    return x -> {
      calls.note(1, x);
      return x[0] * x[0] + x[1] - 1;
    };
  }

  static long digest(double[] x) {
    long digest = 0;
    for (double coordinate : x) {
      digest = (digest + Double.doubleToLongBits(coordinate + 0.0)) * 0x9E3779B97F4A7C15L;
      digest ^= digest >>> 29;
    }
    return digest;
  }

  private static Saved readSaved(String file) {
    Properties all = new Properties();
    try (InputStream in = open("results.properties")) {
      all.load(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    List<Point> optima = new ArrayList<>();
    while (all.containsKey(file + ".optimum." + optima.size())) {
      double[] numbers =
          words(all, file + ".optimum." + optima.size()).mapToDouble(Double::parseDouble).toArray();
      optima.add(new Point(numbers[0], Arrays.copyOfRange(numbers, 1, numbers.length)));
    }
    return new Saved(
        optima,
        Long.parseLong(all.getProperty(file + ".evaluations")),
        Long.parseLong(all.getProperty(file + ".iterations")),
        Long.parseLong(all.getProperty(file + ".tabuHits")),
        words(all, file + ".stopReason").map(StopReason::valueOf).findFirst().orElse(null),
        words(all, file + ".paid")
            .map(word -> Long.parseUnsignedLong(word, 16))
            .collect(Collectors.toSet()));
  }

  private static Stream<String> words(Properties all, String key) {
    return Stream.ofNullable(all.getProperty(key)).flatMap(text -> Stream.of(text.split(" ")));
  }

  private static InputStream open(String file) {
    return Objects.requireNonNull(
        Format1Fixtures.class.getResourceAsStream("format-1/" + file), file);
  }
}
