package io.ewsa.adaptive.surrogate;

import io.ewsa.engine.RandomStream;
import io.ewsa.kernel.Algebra;
import io.ewsa.linalg.GrowingCholesky;
import io.ewsa.linalg.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * The mean of a Gaussian process with a {@link Prior}, given some samples (RW algorithm 2.1). Its
 * origin, axes and prior stay as they are while it is used, so a further sample costs O(m²).
 */
final class Surrogate {
  /** Random vectors for each estimate of the traces, after Hutchinson (1989). */
  private static final int PROBES = 4;

  private final Algebra algebra;
  private final Axes axes;
  private final Prior prior;
  private final Neighbourhood near;
  private final int n;
  private final GrowingCholesky factor;

  /** The rows of B, scaled to length 1, and their lengths. */
  private final double[][] directions;

  private final double[] reach;

  /** For each sample: z in units of the neighbourhood, ‖z‖², its value, and zᵀz′ for earlier z′. */
  private final double[][] z;

  private final double[] squaredNorms;
  private final double[] y;
  private final double[][] products;

  /**
   * A column for each sample: z again, and the squares of its variables in units of their reach.
   */
  private final double[][] zT;

  private final double[][] squaresT;

  private int m;
  private double[] alpha = {};

  Surrogate(Algebra algebra, Axes axes, Prior prior, Neighbourhood near, int capacity) {
    this.algebra = algebra;
    this.axes = axes;
    this.prior = prior;
    this.near = near;
    this.n = near.origin().u().length;
    this.factor = new GrowingCholesky(algebra, capacity);
    this.directions = Algebra.matrix(n, n);
    this.reach = new double[n];
    for (int k = 0; k < n; k++) {
      double[] row = axes.row(k);
      reach[k] = Vectors.length(row, n);
      Vectors.scale(row, 1 / reach[k]);
      System.arraycopy(row, 0, directions[k], 0, n);
    }
    this.z = Algebra.matrix(capacity, n);
    this.squaredNorms = new double[capacity];
    this.y = new double[capacity];
    this.products = new double[capacity][];
    this.zT = new double[n][capacity];
    this.squaresT = new double[n][capacity];
  }

  /** Takes in the samples that the neighbourhood has gained. */
  void catchUp() {
    List<Sample> fresh = near.samples().subList(m, near.samples().size());
    if (!fresh.isEmpty()) {
      factor.append(fresh.stream().map(this::admit).toArray(double[][]::new));
      alpha = factor.solve(y);
    }
  }

  /** Returns the sample's covariances with those before it and with itself. */
  private double[] admit(Sample sample) {
    int i = m++;
    System.arraycopy(located(sample), 0, z[i], 0, n);
    y[i] = near.height(sample);
    double[] t = new double[m];
    double[] row = new double[m];
    for (int k = 0; k < n; k++) {
      double offset = (sample.u()[k] - near.origin().u()[k]) / (near.radius() * reach[k]);
      zT[k][i] = z[i][k];
      squaresT[k][i] = offset * offset;
      Vectors.addScaled(t, zT[k][i], zT[k]);
      Vectors.addScaled(row, squaresT[k][i], squaresT[k]);
    }
    products[i] = t;
    squaredNorms[i] = t[i];
    for (int j = 0; j <= i; j++) {
      row[j] = prior.covariance(t[j], t[i] * squaredNorms[j], row[j]);
    }
    row[i] = prior.withNoise(row[i], t[i]);
    return row;
  }

  private double[] located(Sample sample) {
    double[] at = axes.whiten(sample.u(), near.origin().u());
    Vectors.scale(at, 1 / near.radius());
    return at;
  }

  /** Returns the gradient and the Hessian at a point, in the units of the neighbourhood. */
  Quadratic expandAt(Sample centre) {
    double[] at = located(centre);
    double[] gradient = new double[n];
    double[][] vectors = Arrays.copyOf(z, m + n);
    System.arraycopy(directions, 0, vectors, m, n);
    double[][] weighted = Algebra.matrix(m + n, n);
    for (int i = 0; i < m; i++) {
      double t = Vectors.dot(at, z[i]);
      Vectors.addScaled(gradient, alpha[i] * prior.slope(t), z[i]);
      Vectors.addScaled(weighted[i], alpha[i] * prior.curvature(t), z[i]);
    }
    for (int k = 0; k < n; k++) {
      double curvature = 2 * prior.of(Prior.SEPARABLE) * Vectors.dot(alpha, squaresT[k]);
      Vectors.addScaled(gradient, curvature * Vectors.dot(at, directions[k]), directions[k]);
      Vectors.addScaled(weighted[m + k], curvature, directions[k]);
    }
    double round = 2 * prior.of(Prior.ROUND) * Vectors.dot(alpha, squaredNorms);
    Vectors.addScaled(gradient, round, at);
    double[][] upper = Algebra.matrix(n, n);
    algebra.update(upper, 0, weighted, vectors);
    double[][] hessian = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        hessian[i][j] = upper[Math.min(i, j)][Math.max(i, j)];
      }
      hessian[i][i] += round;
    }
    return new Quadratic(gradient, hessian);
  }

  /** Returns the log marginal likelihood at the best common scale, but for a constant (RW 2.30). */
  double evidence() {
    return -(m * StrictMath.log(Vectors.dot(alpha, y)) + factor.logDeterminant()) / 2;
  }

  /** Fits the prior to the samples, after which this surrogate is of no more use. */
  void revisePrior(RandomStream random) {
    double[] traces = new double[Prior.TERMS];
    for (int probe = 0; probe < PROBES; probe++) {
      double[] signs = new double[m];
      Arrays.setAll(signs, i -> random.key() < 0 ? -1 : 1);
      Vectors.addScaled(traces, 1.0 / PROBES, forms(factor.solveUpper(signs)));
    }
    // The likeliest common factor of all the variances.
    Vectors.scale(traces, Vectors.dot(alpha, y) / m);
    prior.revise(forms(alpha), traces);
  }

  /** Returns wᵀKⱼw for each term j of the prior. */
  private double[] forms(double[] w) {
    double[] forms = new double[Prior.TERMS];
    double sum = 0;
    for (int i = 0; i < m; i++) {
      double[] t = products[i];
      double second = 0;
      double third = 0;
      double fourth = 0;
      for (int j = 0; j < i; j++) {
        double term = w[j] * t[j] * t[j];
        second += term;
        third += term * t[j];
        fourth += term * t[j] * t[j];
      }
      double own = w[i] * t[i] * t[i];
      forms[Prior.QUADRATIC] += w[i] * (2 * second + own);
      forms[Prior.CUBIC] += w[i] * (2 * third + own * t[i]);
      forms[Prior.QUARTIC] += w[i] * (2 * fourth + own * t[i] * t[i]);
      forms[Prior.RIPPLE] += w[i] * own;
      sum += w[i];
    }
    for (int k = 0; k < n; k++) {
      forms[Prior.LINEAR] += square(Vectors.dot(w, zT[k]));
      forms[Prior.SEPARABLE] += square(Vectors.dot(w, squaresT[k]));
    }
    forms[Prior.CONSTANT] = square(sum);
    forms[Prior.ROUND] = square(Vectors.dot(w, squaredNorms));
    forms[Prior.NOISE] = Vectors.dot(w, w);
    return forms;
  }

  private static double square(double x) {
    return x * x;
  }
}
