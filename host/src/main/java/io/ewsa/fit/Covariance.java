package io.ewsa.fit;

import io.ewsa.fit.NullSpace.Normal;
import io.ewsa.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * The covariance {@code Z(ZᵀJᵀJZ)⁻Zᵀ} of a fit's parameters for residuals of variance 1, where Z
 * spans the moves that binding constraints allow. It is kept as a triangular factor, since forming
 * it would lose twice the digits. Building it takes O(p³), and each {@link #spread} O(p²).
 */
public final class Covariance {
  private static final double FAINT = 1e-9;

  private final int parameters;
  private final NullSpace moves;
  private final PivotedQr qr;
  private final int rank;
  private final double noise;
  private final IntConsumer onWork;

  /**
   * @param factor the rows of J's triangular factor, which is finite; further rows and columns, as
   *     of the residuals, are ignored
   */
  Covariance(
      double[][] factor, int parameters, long rows, List<Normal> binding, IntConsumer onWork) {
    this.parameters = parameters;
    this.onWork = onWork;
    this.moves = new NullSpace(binding, lengths(factor, parameters), onWork);
    double[][] projected = new double[parameters][];
    for (int i = 0; i < parameters; i++) {
      onWork.accept(parameters * (1 + parameters - moves.dimensions()));
      projected[i] = moves.project(Arrays.copyOf(factor[i], parameters));
    }
    this.qr = new PivotedQr(projected, moves.dimensions(), onWork);
    // Dependent columns measure below a quarter of this, from 3 rows to a million.
    this.noise = Math.ulp(1.0) * (16 + Math.sqrt((double) rows + parameters));
    this.rank = pivotsAbove(noise, Math.min(rows, moves.dimensions()));
  }

  private Covariance(Covariance fine, double noise) {
    this.parameters = fine.parameters;
    this.onWork = fine.onWork;
    this.moves = fine.moves;
    this.qr = fine.qr;
    this.noise = noise;
    this.rank = pivotsAbove(noise, fine.rank);
  }

  private int pivotsAbove(double size, long most) {
    int count = 0;
    while (count < most && Math.abs(qr.r[count][count]) > size) {
      count++;
    }
    return count;
  }

  /**
   * Slopes may be rounded by far more than an ulp, as those of {@code sin(t + phase)} are at a
   * large t, and a dependence then looks like the faint curvature of a parabola in Unix times. It
   * is taken as a dependence if it leaves some parameter's error far beyond its whole range.
   */
  Covariance withinRanges(double[] spans, double deviation) {
    Covariance coarse = new Covariance(this, FAINT);
    if (coarse.rank == rank) {
      return this;
    }
    double[] errors = standardErrors(deviation);
    return IntStream.range(0, parameters).anyMatch(k -> errors[k] > 100 * spans[k]) ? coarse : this;
  }

  /**
   * Returns the covariance of a fit that has no constraints, from the rows of the triangular factor
   * of its weighted Jacobian. That must be finite, and may have more rows and columns.
   */
  public static Covariance of(double[][] factor, int parameters, long rows) {
    return new Covariance(factor, parameters, rows, List.of(), work -> {});
  }

  /** Returns the lengths of J's columns. */
  static double[] lengths(double[][] factor, int parameters) {
    double[] lengths = new double[parameters];
    for (int i = 0; i < parameters; i++) {
      for (int j = i; j < parameters; j++) {
        lengths[j] = Vectors.hypot(lengths[j], factor[i][j]);
      }
    }
    return lengths;
  }

  /** Returns how many independent things the data determines. The rest of the rows are freedom. */
  public int rank() {
    return rank;
  }

  /**
   * Returns each parameter's standard error, for residuals of some standard deviation. It is NaN
   * for one that the data does not determine, or that constraints hold still.
   */
  public double[] standardErrors(double deviation) {
    double[] errors = new double[parameters];
    for (int k = 0; k < parameters; k++) {
      double spread = spread(unit(k), onWork);
      errors[k] = spread > 0 ? deviation * spread : Double.NaN;
    }
    return errors;
  }

  /** Returns the standard error of a function with these slopes, or NaN if it is not determined. */
  double spread(double[] slopes, IntConsumer watch) {
    double[] solved = solve(slopes, watch);
    double length = Vectors.length(solved, rank);
    return openDirections(solved, length).length == 0 ? length : Double.NaN;
  }

  /** Returns the correlations, which are NaN for a parameter that has no standard error. */
  double[][] correlations() {
    double[][] units = new double[parameters][];
    double[][] correlations = new double[parameters][parameters];
    for (int k = 0; k < parameters; k++) {
      double[] solved = solve(unit(k), onWork);
      double length = Vectors.length(solved, rank);
      boolean hasError = length > 0 && openDirections(solved, length).length == 0;
      units[k] = new double[Math.max(1, rank)];
      Arrays.setAll(units[k], i -> hasError ? solved[i] / length : Double.NaN);
      onWork.accept(k * rank);
      for (int j = 0; j < k; j++) {
        double cosine = Vectors.dot(units[k], units[j], units[k].length);
        correlations[k][j] = Math.max(-1, Math.min(1, cosine));
        correlations[j][k] = correlations[k][j];
      }
      correlations[k][k] = hasError ? 1 : Double.NaN;
    }
    return correlations;
  }

  /** Returns the sets of parameters that can move together with no change to the fit, in order. */
  public List<List<Integer>> undetermined() {
    // Each direction that changes nothing is labelled by the first parameter of its set.
    int[] labels = new int[moves.dimensions()];
    Arrays.fill(labels, -1);
    Map<Integer, List<Integer>> sets = new TreeMap<>();
    for (int k = 0; k < parameters && rank < labels.length; k++) {
      double[] solved = solve(unit(k), onWork);
      int[] open = openDirections(solved, Vectors.length(solved, rank));
      int[] met = Arrays.stream(open).map(j -> labels[j]).filter(l -> l >= 0).distinct().toArray();
      int label = Arrays.stream(met).min().orElse(k);
      List<Integer> members = new ArrayList<>(List.of(k));
      for (int other : met) {
        members.addAll(sets.getOrDefault(other, List.of()));
        sets.remove(other);
        Arrays.setAll(labels, j -> labels[j] == other ? label : labels[j]);
      }
      for (int j : open) {
        labels[j] = label;
      }
      if (open.length > 0) {
        sets.put(label, members.stream().sorted().toList());
      }
    }
    return List.copyOf(sets.values());
  }

  /** Returns the steepest slope of a function along the scaled moves that are allowed. */
  double steepest(double[] slopes) {
    return Vectors.largest(moves.project(slopes));
  }

  /**
   * Solves {@code fR = slopes} as far as the rank goes. The entries after f are what is left over:
   * the slopes along the directions that the data does not see.
   */
  private double[] solve(double[] slopes, IntConsumer watch) {
    watch.accept(parameters * (1 + parameters / 2));
    double[] along = moves.project(slopes);
    double[] solved = new double[along.length];
    Arrays.setAll(solved, j -> along[qr.order[j]]);
    for (int i = 0; i < rank; i++) {
      double[] row = qr.r[i];
      double f = solved[i] / row[i];
      solved[i] = f;
      for (int j = i + 1; j < solved.length && f != 0; j++) {
        solved[j] -= f * row[j];
      }
    }
    return solved;
  }

  /** Returns the unseen directions along which a function moves by more than R's rounding. */
  private int[] openDirections(double[] solved, double length) {
    return IntStream.range(rank, solved.length)
        .filter(j -> Math.abs(solved[j]) > (moves.isIdle(qr.order[j]) ? 0 : 2 * noise * length))
        .toArray();
  }

  private double[] unit(int parameter) {
    double[] unit = new double[parameters];
    unit[parameter] = 1;
    return unit;
  }
}
