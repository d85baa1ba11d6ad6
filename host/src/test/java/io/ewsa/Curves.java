package io.ewsa;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Groups of rows with the columns x and y, for tests. */
final class Curves {
  static final String PEAK = "y = a*exp(-(x - m)^2/(2*s^2)) + c";
  static final Bounds PEAK_RANGES = ranges("a=0:99 m=0:10 s=0.1:9 c=-9:9");

  final List<double[]> truths = new ArrayList<>();
  private final List<double[]> rows = new ArrayList<>();

  static Bounds ranges(String text) {
    Bounds.Builder bounds = Bounds.builder();
    for (String each : text.split(" ")) {
      String[] parts = each.split("[=:]");
      bounds.real(parts[0], Double.parseDouble(parts[1]), Double.parseDouble(parts[2]));
    }
    return bounds.build();
  }

  static double peak(double x, double height, double centre, double width) {
    return height * StrictMath.exp(-(x - centre) * (x - centre) / (2 * width * width));
  }

  /** Peaks of 17 to 17 + {@code more} rows. */
  static Curves peaks(int count, int more) {
    Random random = new Random(1);
    Curves curves = new Curves();
    for (int group = 0; group < count; group++) {
      double[] p = {random.nextDouble(5, 15), random.nextDouble(4, 6), random.nextDouble(1, 2), 1};
      curves.add(
          p,
          17 + group % (more + 1),
          0,
          10,
          x -> peak(x, p[0], p[1], p[2]) + p[3] + 0.2 * random.nextGaussian());
    }
    return curves;
  }

  Curves add(double[] truth, int count, double from, double to, DoubleUnaryOperator curve) {
    for (int i = 0; i < count; i++) {
      double x = from + (to - from) * i / Math.max(1, count - 1);
      rows.add(new double[] {truths.size(), x, curve.applyAsDouble(x)});
    }
    truths.add(truth);
    return this;
  }

  /** Deals the rows out in turns, and keeps each group's order. */
  Curves interleaved() {
    Curves mixed = new Curves();
    mixed.truths.addAll(truths);
    mixed.rows.addAll(rows);
    mixed.rows.sort(Comparator.comparingDouble(row -> row[1]));
    return mixed;
  }

  Curves only(int group) {
    Curves one = new Curves();
    rows.stream()
        .filter(row -> row[0] == group)
        .forEach(row -> one.rows.add(new double[] {0, row[1], row[2]}));
    return one;
  }

  double[] column(int number) {
    return rows.stream().mapToDouble(row -> row[number]).toArray();
  }

  Map<String, double[]> columns() {
    return Map.of("x", column(1), "y", column(2));
  }

  GroupedModel model(String equation, Bounds bounds) {
    int[] groups = Arrays.stream(column(0)).mapToInt(group -> (int) group).toArray();
    return GroupedModel.of(equation, bounds, columns(), groups);
  }

  static String text(GroupFits fits, int group) {
    return fits.status(group)
        + Arrays.toString(fits.parameters(group))
        + Arrays.toString(fits.standardErrors(group))
        + fits.rss(group);
  }

  static List<String> text(GroupFits fits) {
    return IntStream.range(0, fits.size()).mapToObj(group -> text(fits, group)).toList();
  }
}
