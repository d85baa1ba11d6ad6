package io.ewsa.fit;

import io.ewsa.kernel.math.Box;
import io.ewsa.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;

/** How well a fit's parameters are known, with the model taken as linear about them. */
public final class Uncertainty {
  /** The normal distribution's 97.5 % quantile. */
  private static final double NORMAL_QUANTILE = 1.959963984540054;

  private final double[] point;

  /** The parameters that may vary, which the covariance counts among. */
  private final int[] varied;

  private final Covariance covariance;

  /** About the length of the residuals' rounding errors. */
  final double rounding;

  private final int freedom;
  private final double deviation;
  private final double quantile;
  private final double[] errors;
  private final double[][] correlations;
  private final List<List<Integer>> undetermined;

  Uncertainty(
      double[] point,
      Residuals model,
      Restrictions constraints,
      double sumOfSquares,
      boolean absoluteSigma,
      IntConsumer onWork) {
    Box box = constraints.box();
    int[] real =
        IntStream.range(0, point.length)
            .filter(k -> !box.integer()[k] && box.lower()[k] < box.upper()[k])
            .toArray();
    double[][] factor = model.factor(point, real, onWork);
    if (!isFinite(factor)) {
      real = withFiniteSlopes(point, model, real, constraints, onWork);
      factor = model.factor(point, real, onWork);
    }
    if (!isFinite(factor)) {
      throw new GivenUp("the model's slopes are too large");
    }
    int rows = model.rows();
    double rough = absoluteSigma ? 1 : Math.sqrt(sumOfSquares / rows);
    double[] lengths = Covariance.lengths(factor, real.length);
    double terms = 0;
    for (int j = 0; j < real.length; j++) {
      terms += lengths[j] * Math.abs(point[real[j]]);
    }
    this.rounding = Math.ulp(1.0) * terms;
    this.point = point;
    this.varied = real;
    this.covariance =
        new ActiveSet(point, varied, factor, rows, rough, onWork).covariance(constraints);
    this.freedom = rows - covariance.rank();
    this.deviation = deviation(sumOfSquares, freedom, absoluteSigma);
    this.quantile =
        absoluteSigma || freedom == 0
            ? NORMAL_QUANTILE
            : new TDistribution(freedom, 1e-13).inverseCumulativeProbability(0.975);
    this.errors = covariance.standardErrors(deviation);
    this.correlations = covariance.correlations();
    this.undetermined =
        covariance.undetermined().stream()
            .map(set -> set.stream().map(j -> varied[j]).toList())
            .toList();
  }

  /** Returns the weighted residuals' standard deviation, or NaN if the data cannot give it. */
  public static double deviation(double sumOfSquares, long freedom, boolean absoluteSigma) {
    return absoluteSigma ? 1 : freedom > 0 ? Math.sqrt(sumOfSquares / freedom) : Double.NaN;
  }

  private static boolean isFinite(double[][] factor) {
    return Arrays.stream(factor).allMatch(row -> Double.isFinite(Vectors.largest(row)));
  }

  /** At a bound a slope is often infinite, as that of a root at 0, and the bound holds anyway. */
  private static int[] withFiniteSlopes(
      double[] point, Residuals model, int[] parameters, Restrictions limits, IntConsumer onWork) {
    Box box = limits.box();
    boolean[] spoilt = new boolean[point.length];
    for (Residuals.Block block : model.blocks(point, parameters, onWork)) {
      for (int j = 0; j < parameters.length; j++) {
        int k = parameters[j];
        spoilt[k] |= !Double.isFinite(Vectors.length(block.slopes()[j], block.count()));
        if (spoilt[k] && box.lower()[k] < point[k] && point[k] < box.upper()[k]) {
          throw new GivenUp("the model has no finite slope by " + limits.names().get(k));
        }
      }
    }
    return Arrays.stream(parameters).filter(k -> !spoilt[k]).toArray();
  }

  public int degreesOfFreedom() {
    return freedom;
  }

  /** Returns how many standard errors a 95 % interval reaches to each side. */
  public double quantile() {
    return quantile;
  }

  public double standardError(int parameter) {
    int j = Arrays.binarySearch(varied, parameter);
    return j < 0 ? Double.NaN : errors[j];
  }

  public double correlation(int one, int other) {
    int i = Arrays.binarySearch(varied, one);
    int j = Arrays.binarySearch(varied, other);
    return i < 0 || j < 0 ? Double.NaN : correlations[i][j];
  }

  public List<List<Integer>> undetermined() {
    return undetermined;
  }

  /** Returns the half-width of the 95 % interval of each row's residual, by the delta method. */
  public double[] band(Residuals rows) {
    IntConsumer unwatched = work -> {};
    double[] band = new double[rows.rows()];
    double[] slopes = new double[varied.length];
    for (Residuals.Block block : rows.blocks(point, varied, unwatched)) {
      for (int i = 0; i < block.count(); i++) {
        for (int j = 0; j < slopes.length; j++) {
          slopes[j] = block.slopes()[j][i];
        }
        band[block.from() + i] =
            Double.isFinite(block.right()[i] + Vectors.largest(slopes))
                ? quantile * deviation * covariance.spread(slopes, unwatched)
                : Double.NaN;
      }
    }
    return band;
  }
}
