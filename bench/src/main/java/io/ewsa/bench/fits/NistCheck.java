package io.ewsa.bench.fits;

import io.ewsa.Bounds;
import io.ewsa.Ewsa;
import io.ewsa.Fit;
import io.ewsa.Model;
import io.ewsa.StopReason;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Fits NIST's nonlinear regression problems with no start, as they are and badly scaled, and counts
 * the digits that agree with the certified parameters and standard deviations. It exits with 1 if
 * any fit has fewer than 6. Arguments: a folder with {@code problems.tsv} and the tables, and
 * optionally the number of seeds.
 */
public final class NistCheck {
  /**
   * The powers of x's and of y's unit that each parameter has.
   *
   * @param terms how many terms at the model's end are interchangeable
   * @param length how many parameters each has; the second tells their order
   */
  private record Units(int[] x, int[] y, int terms, int length) {}

  /** The factors of the columns and of the ranges, which may also be rescaled to suit. */
  private record Variant(double x, double y, double wider, boolean suited) {}

  private static final Map<String, Units> UNITS =
      Map.of(
          "Misra1a", units("0 -1", "1 0", 0, 0),
          "Chwirut2", units("-1 0 -1", "0 -1 -1", 0, 0),
          "Gauss1", units("0 -1 0 1 1 0 1 1", "1 0 1 0 0 1 0 0", 2, 3),
          "Lanczos3", units("0 -1 0 -1 0 -1", "1 0 1 0 1 0", 3, 2),
          "Kirby2", units("0 -1 -2 -1 -2", "1 1 1 0 0", 0, 0),
          "MGH09", units("0 1 1 2", "1 0 0 0", 0, 0),
          "Thurber", units("0 -1 -2 -3 -1 -2 -3", "1 1 1 1 0 0 0", 0, 0),
          "Eckerle4", units("1 1 1", "1 0 0", 0, 0),
          "Rat43", units("0 0 -1 0", "1 0 0 0", 0, 0));

  private final String[] fields;
  private final String name;
  private final Units units;
  private final List<String> table;
  private final List<Double> millis = new ArrayList<>();
  private int unconverged;

  private NistCheck(Path folder, String line) throws IOException {
    fields = line.split("\t", -1);
    name = fields[0].replace(".csv", "");
    units = Objects.requireNonNull(UNITS.get(name), name);
    table = Files.readAllLines(folder.resolve(fields[0]));
  }

  /** Prints a row for each problem, with the fewest digits of each kind of variant. */
  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[0]);
    int seeds = args.length > 1 ? Integer.parseInt(args[1]) : 5;
    List<List<Variant>> kinds =
        List.of(
            List.of(new Variant(1, 1, 1, true)),
            rescaled(true),
            rescaled(false),
            List.of(new Variant(1, 1, 1e6, true)));
    System.out.println(
        "| Problem | As given | Rescaled | Rescaled, ranges widened | Ranges × 1e6 | Median ms |"
            + " Most ms | Not converged |\n"
            + "| --- ".repeat(8)
            + "|");
    double fewest = 11;
    for (String line :
        Files.readAllLines(folder.resolve("problems.tsv")).stream().skip(1).toList()) {
      NistCheck check = new NistCheck(folder, line);
      StringBuilder row = new StringBuilder("| " + check.name);
      for (List<Variant> kind : kinds) {
        double digits = 11;
        for (Variant variant : kind) {
          for (int seed = 1; seed <= seeds; seed++) {
            digits = Math.min(digits, check.digits(variant, seed));
          }
        }
        row.append(String.format(Locale.ROOT, " | %.1f", digits));
        fewest = Math.min(fewest, digits);
      }
      List<Double> times = check.millis.stream().sorted().toList();
      System.out.printf(
          Locale.ROOT,
          "%s | %.0f | %.0f | %d |%n",
          row,
          times.get(times.size() / 2),
          times.get(times.size() - 1),
          check.unconverged);
    }
    System.exit(fewest >= 6 ? 0 : 1);
  }

  private static List<Variant> rescaled(boolean suited) {
    return List.of(
        new Variant(1e9, 1, 1, suited),
        new Variant(1e-9, 1, 1, suited),
        new Variant(1, 1e9, 1, suited),
        new Variant(1, 1e-9, 1, suited));
  }

  private static Units units(String x, String y, int terms, int length) {
    return new Units(whole(x), whole(y), terms, length);
  }

  private static int[] whole(String numbers) {
    return Arrays.stream(numbers.split(" ", -1)).mapToInt(Integer::parseInt).toArray();
  }

  private double digits(Variant variant, int seed) {
    String[] ranges = fields[2].split(" ", -1);
    double[] factors = new double[ranges.length];
    Bounds.Builder bounds = Bounds.builder();
    for (int k = 0; k < ranges.length; k++) {
      factors[k] = Math.pow(variant.x, units.x[k]) * Math.pow(variant.y, units.y[k]);
      double reach = variant.wider * (variant.suited ? factors[k] : Math.max(1, factors[k]));
      String[] parts = ranges[k].split("[=:]", -1);
      bounds.real(
          parts[0], reach * Double.parseDouble(parts[1]), reach * Double.parseDouble(parts[2]));
    }
    Model model = Model.of(fields[1], bounds.build(), columns(variant));
    long began = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    Fit fit = Ewsa.builder().seed(seed).threads(1).build().fit(model);
    millis.add(
        (double) (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - began) / 1e6);
    unconverged += fit.result().stopReason() == StopReason.CONVERGED ? 0 : 1;
    double[] x = fit.result().x();
    int[] order = order(x);
    double worst = 1e-11;
    for (int k = 0; k < x.length; k++) {
      worst = Math.max(worst, Math.abs(x[order[k]] / factors[k] / certified(4, k) - 1));
      double error = fit.standardErrors()[order[k]];
      worst = Math.max(worst, Math.abs(error / factors[k] / certified(5, k) - 1));
    }
    if (!(worst <= 1e-6)) {
      System.err.println(name + ", " + variant + ": " + fit.result());
    }
    return worst < 1 ? -Math.log10(worst) : 0;
  }

  private Map<String, double[]> columns(Variant variant) {
    Map<String, double[]> columns = new LinkedHashMap<>();
    String[] header = table.get(0).split(",", -1);
    for (int c = 0; c < header.length; c++) {
      int column = c;
      double factor = header[c].equals("x") ? variant.x : variant.y;
      columns.put(
          header[c],
          table.stream()
              .skip(1)
              .mapToDouble(row -> factor * Double.parseDouble(row.split(",", -1)[column]))
              .toArray());
    }
    return columns;
  }

  private double certified(int field, int k) {
    return Double.parseDouble(fields[field].split(" ", -1)[k].split("=", -1)[1]);
  }

  /** Returns the parameters' positions with the interchangeable terms in NIST's order. */
  private int[] order(double[] x) {
    int first = x.length - units.terms * units.length;
    IntStream terms =
        IntStream.range(0, units.terms)
            .mapToObj(term -> first + term * units.length)
            .sorted(Comparator.comparingDouble(start -> x[start + 1]))
            .flatMapToInt(start -> IntStream.range(start, start + units.length));
    return IntStream.concat(IntStream.range(0, first), terms).toArray();
  }
}
