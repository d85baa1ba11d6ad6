package io.ewsa.bench.large;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Shifted problems with the traits of the CEC 2013 large-scale suite. The least value of each is 0.
 * An instance keeps a cache, so one thread at a time may call it.
 *
 * @param bound every variable ranges from minus this to this
 */
record LargeFamily(ToDoubleFunction<double[]> function, double bound) {
  static final List<String> NAMES =
      List.of(
          "separable-ellipsoid",
          "separable-rastrigin",
          "separable-ackley",
          "partial-ellipsoid",
          "partial-prefix",
          "partial-rastrigin",
          "partial-ackley",
          "grouped-ellipsoid",
          "grouped-prefix",
          "grouped-rastrigin",
          "grouped-ackley",
          "overlapping-ellipsoid",
          "overlapping-prefix",
          "whole-prefix",
          "rosenbrock",
          "ridge");

  /** 300 variables in 7 groups, and 1000 in 20. */
  private static final int[] SIZES = {
    50, 25, 25, 100, 50, 25, 25, 100, 50, 25, 25, 100, 50, 25, 100, 25, 50, 25, 100, 25
  };

  private static final int OVERLAP = 5;
  private static final double[][] UNROTATED = {};

  static LargeFamily of(String name, int d, int instance) {
    if (!NAMES.contains(name)) {
      throw new IllegalArgumentException("No function is called " + name + "; there are " + NAMES);
    }
    Random random = new Random(1_000_003L * instance + name.hashCode());
    String[] words = name.split("-", -1);
    if (words.length == 1) {
      double bound = name.equals("ridge") ? 5 : 100;
      double[] optimum = shift(d, bound, random);
      return new LargeFamily(
          name.equals("ridge") ? x -> ridge(x, optimum) : x -> rosenbrock(x, optimum), bound);
    }
    Base base = Base.valueOf(words[1].toUpperCase(Locale.ROOT));
    Term[] terms = terms(words[0], base, shift(d, base.bound, random), random);
    return new LargeFamily(x -> sum(terms, x), base.bound);
  }

  private static double[] shift(int d, double bound, Random random) {
    return random.doubles(d).map(u -> 0.8 * bound * (2 * u - 1)).toArray();
  }

  private static Term[] terms(String layout, Base base, double[] optimum, Random random) {
    int d = optimum.length;
    List<Integer> shuffled = new ArrayList<>(IntStream.range(0, d).boxed().toList());
    Collections.shuffle(shuffled, random);
    int[] order = shuffled.stream().mapToInt(k -> k).toArray();
    int overlap = layout.equals("overlapping") ? OVERLAP : 0;
    int grouped =
        switch (layout) {
          case "separable", "whole" -> 0;
          case "partial" -> d * 3 / 10;
          default -> d;
        };
    List<Term> terms = new ArrayList<>();
    int end = 0;
    while (end + 1 < grouped) {
      int from = Math.max(0, end - overlap);
      end = Math.min(grouped, from + SIZES[terms.size() % SIZES.length]);
      double weight = StrictMath.pow(10, 3 * random.nextGaussian());
      int[] group = Arrays.copyOfRange(order, from, end);
      terms.add(new Term(base, group, weight, optimum, Term.rotation(group.length, random)));
    }
    if (end + 1 < d) {
      Base rest = base == Base.PREFIX && grouped > 0 ? Base.SPHERE : base;
      int[] others = Arrays.stream(order, end, d).sorted().toArray();
      terms.add(new Term(rest, others, 1, optimum, UNROTATED));
    }
    return terms.toArray(new Term[0]);
  }

  private static double sum(Term[] terms, double[] x) {
    double sum = 0;
    for (Term term : terms) {
      sum += term.at(x);
    }
    return sum;
  }

  private static double rosenbrock(double[] x, double[] optimum) {
    double sum = 0;
    for (int k = 0; k + 1 < x.length; k++) {
      double z = x[k] - optimum[k];
      double bend = z * (z + 2) - (x[k + 1] - optimum[k + 1]);
      sum += 100 * bend * bend + z * z;
    }
    return sum;
  }

  private static double ridge(double[] x, double[] optimum) {
    double magnitudes = 0;
    double sum = 0;
    for (int k = 0; k < x.length; k++) {
      magnitudes += Math.abs(x[k] - optimum[k]);
      sum += x[k] - optimum[k];
    }
    return magnitudes + 10 * Math.abs(sum);
  }
}
