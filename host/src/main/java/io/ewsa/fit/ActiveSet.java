package io.ewsa.fit;

import io.ewsa.fit.NullSpace.Normal;
import io.ewsa.kernel.math.Box;
import io.ewsa.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Finds the constraints and bounds that bind at a fit's best point. An equality always does. A
 * search may end just short of any other limit, so that binds if its slack is tiny both beside the
 * parameters and beside its own standard error, which holds in any units and from any origin.
 */
final class ActiveSet {
  private static final double SHARE_OF_SIZE = 1e-6;
  private static final double SHARE_OF_ERROR = 1e-3;

  /** An inequality or a bound that is close to its limit. */
  private record Near(Normal normal, double slack) {}

  private final double[] point;
  private final int[] parameters;
  private final double[][] factor;
  private final int rows;
  private final double deviation;
  private final IntConsumer onWork;
  private final double[] lengths;
  private final double[] spans;

  /** For each parameter, a move that is too small to matter. */
  private final double[] nudges;

  private final List<Normal> binding = new ArrayList<>();
  private final List<Near> near = new ArrayList<>();

  /**
   * @param factor of {@code [J | r]}, with a column for each of the parameters
   * @param deviation roughly that of the residuals
   */
  ActiveSet(
      double[] point,
      int[] parameters,
      double[][] factor,
      int rows,
      double deviation,
      IntConsumer onWork) {
    this.point = point;
    this.parameters = parameters;
    this.factor = factor;
    this.rows = rows;
    this.deviation = deviation;
    this.onWork = onWork;
    this.lengths = Covariance.lengths(factor, parameters.length);
    this.spans = new double[parameters.length];
    this.nudges = new double[parameters.length];
  }

  /** Returns the covariance under those that bind. */
  Covariance covariance(Restrictions constraints) {
    addBounds(constraints.box());
    if (!constraints.criteria().isEmpty()) {
      double[] steps = IntStream.range(0, parameters.length).mapToDouble(this::step).toArray();
      add(new ConstraintSlopes(constraints, point, parameters, steps, onWork));
    }
    Covariance loose = build();
    int equalities = binding.size();
    List<Normal> unseen = new ArrayList<>();
    for (Near each : near) {
      double[] slopes = each.normal.slopes();
      double error = deviation * loose.spread(slopes, onWork);
      if (Double.isNaN(error)) {
        if (each.slack <= SHARE_OF_ERROR * reach(slopes, nudges)) {
          unseen.add(each.normal);
        }
      } else if (each.slack <= SHARE_OF_ERROR * error + rounding(slopes)) {
        binding.add(each.normal);
      }
    }
    Covariance covariance = binding.size() == equalities ? loose : build();
    // A search drifts along a valley that the data does not see, and may stop at a limit that
    // holds nothing back. Taking that as binding would pass the valley off as determined.
    if (unseen.isEmpty() || isStationary(covariance)) {
      return covariance;
    }
    binding.addAll(unseen);
    return build();
  }

  private Covariance build() {
    return new Covariance(factor, parameters.length, rows, binding, onWork)
        .withinRanges(spans, deviation);
  }

  /** Returns a parameter's standard error if all others were known, or infinity. */
  private double ownError(int j) {
    return lengths[j] > 0 ? deviation / lengths[j] : Double.POSITIVE_INFINITY;
  }

  private void addBounds(Box box) {
    for (int j = 0; j < parameters.length; j++) {
      int k = parameters[j];
      spans[j] = box.span(k);
      double nearZero = Math.min(SHARE_OF_SIZE, SHARE_OF_ERROR * ownError(j));
      nudges[j] =
          Math.min(
              SHARE_OF_SIZE * spans[j], Math.max(SHARE_OF_SIZE * Math.abs(point[k]), nearZero));
      double slack = Math.min(point[k] - box.lower()[k], box.upper()[k] - point[k]);
      if (slack <= nudges[j]) {
        double[] unit = new double[parameters.length];
        unit[j] = 1;
        near.add(new Near(new Normal(unit, NullSpace.ROUNDING), slack));
      }
    }
  }

  /** A difference should span less than the parameter's error, and far more than its rounding. */
  private double step(int j) {
    double size = Math.abs(point[parameters[j]]);
    double error = ownError(j);
    double step = Math.max(Math.min(6e-6 * size, error), 1e-8 * size);
    step = Math.max(step, SHARE_OF_ERROR * Math.min(error, Math.max(1e-2 * size, 1e-2)));
    return step > 0 ? step : SHARE_OF_SIZE;
  }

  /** There may be a million constraints, so only the slopes of those near a limit are kept. */
  private void add(ConstraintSlopes constraints) {
    double[] reaches = new double[constraints.size()];
    constraints.forEachParameter(
        (slopes, j) -> {
          for (int c = 0; c < slopes.length; c++) {
            reaches[c] += Double.isFinite(slopes[c]) ? Math.abs(slopes[c]) * nudges[j] : 0;
          }
        });
    int[] kept =
        IntStream.range(0, reaches.length)
            .filter(c -> constraints.isEquality(c) || -constraints.value(c) <= reaches[c])
            .toArray();
    if (kept.length == 0) {
      return;
    }
    double[][] normals = new double[kept.length][parameters.length];
    constraints.forEachParameter(
        (slopes, j) -> {
          for (int i = 0; i < kept.length; i++) {
            normals[i][j] = slopes[kept[i]];
          }
        });
    for (int i = 0; i < kept.length; i++) {
      if (!Double.isFinite(Vectors.largest(normals[i]))) {
        throw new GivenUp("a constraint that binds has no finite slope");
      }
      Normal normal = new Normal(normals[i], constraints.accuracy(kept[i]));
      if (constraints.isEquality(kept[i])) {
        binding.add(normal);
      } else {
        near.add(new Near(normal, -constraints.value(kept[i])));
      }
    }
  }

  /** Tells whether no move that is allowed lowers the sum of squares, to first order. */
  private boolean isStationary(Covariance covariance) {
    int last = parameters.length;
    double[] gradient = new double[last];
    double residual = Math.abs(factor[last][last]);
    for (int i = 0; i < last; i++) {
      Vectors.addScaled(gradient, factor[i][last], factor[i]);
      residual = Vectors.hypot(residual, factor[i][last]);
    }
    return covariance.steepest(gradient) <= 1e-5 * residual + 1e3 * rounding(lengths);
  }

  /** Returns what the rounding of the parameters does to a function with these slopes. */
  private double rounding(double[] slopes) {
    double[] values = Arrays.stream(parameters).mapToDouble(k -> point[k]).toArray();
    return NullSpace.ROUNDING * reach(slopes, values);
  }

  private static double reach(double[] slopes, double[] moves) {
    double sum = 0;
    for (int j = 0; j < slopes.length; j++) {
      sum += Math.abs(slopes[j] * moves[j]);
    }
    return sum;
  }
}
