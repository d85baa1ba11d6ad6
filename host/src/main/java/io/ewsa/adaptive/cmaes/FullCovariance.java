package io.ewsa.adaptive.cmaes;

import io.ewsa.engine.Context;
import io.ewsa.engine.Gaussian;
import io.ewsa.engine.State;
import io.ewsa.linalg.Cholesky;
import io.ewsa.linalg.Vectors;
import io.ewsa.problem.SearchSpace;

/**
 * A full matrix, with the tutorial's rank-one, rank-μ and active updates. It learns any rotation.
 *
 * <p>A is the Cholesky factor, where the tutorial has an eigendecomposition. The samples have the
 * same distribution, and A⁻¹ y has the length of C^(−1/2) y. Only p_σ differs, by a rotation that
 * changes as slowly as C does (Krause, Arbonès and Igel, 2016). The factor takes n³/6 products and
 * no iteration.
 */
final class FullCovariance implements Covariance {
  /** The host reads every sample and spends n² on it, so larger problems get a diagonal. */
  static final int MOST_DIMENSIONS = 100;

  /** C is factored again after this / (n (c₁ + c_μ)) generations, as in Hansen's purecma. */
  private static final double LAZY_GAP = 0.5;

  /** Keeps the weight finite for a sample that was rounded or clamped onto the mean. */
  private static final double LEAST_SQUARED_NORM = 1e-9;

  private final Context context;
  private final Parameters parameters;
  private final Gaussian gaussian;
  private final int n;
  private final double weightSum;

  /** C and A are lower triangles. */
  private final double[][] c;

  private double[][] a;

  /** How much of C has been replaced since it was factored. */
  private double staleness;

  private boolean published;

  FullCovariance(Context context, Parameters parameters) {
    this.context = context;
    this.parameters = parameters;
    this.n = context.space().free().length;
    this.gaussian = new Gaussian(context, n);
    double sum = 0;
    for (double weight : parameters.weights) {
      sum += weight;
    }
    this.weightSum = sum;
    this.c = new double[n][];
    for (int i = 0; i < n; i++) {
      c[i] = new double[i + 1];
      c[i][i] = 1;
    }
    this.a = Cholesky.factor(c);
  }

  @Override
  public Gaussian gaussian() {
    return gaussian;
  }

  @Override
  public void publish() {
    if (published) {
      return;
    }
    SearchSpace space = context.space();
    int[] free = space.free();
    for (int j = 0; j < n; j++) {
      double[] column = new double[space.dimensions()];
      for (int i = j; i < n; i++) {
        column[free[i]] = a[i][j] * space.width(free[i]);
      }
      gaussian.setAxis(j, column);
    }
    published = true;
  }

  @Override
  public double[] whiten(double[] y) {
    return Cholesky.solveLower(a, y);
  }

  /** C ← (1 + c₁ δ(h_σ) − c₁ − c_μ Σ wᵢ) C + c₁ p_c p_cᵀ + c_μ Σ wᵢ° yᵢ yᵢᵀ. */
  @Override
  public void update(Generation generation) {
    double c1 = parameters.c1;
    double cMu = parameters.cMu;
    for (double[] row : c) {
      Vectors.scale(row, 1 + c1 * generation.deltaH() - c1 - cMu * weightSum);
    }
    addOuterProduct(c1, generation.pC());

    int[] free = context.space().free();
    double[][] x = context.rows().coordinates(generation.ranked());
    double[] y = new double[n];
    for (int rank = 0; rank < x.length; rank++) {
      for (int i = 0; i < n; i++) {
        int k = free[i];
        y[i] = (x[rank][k] - generation.mean()[k]) * generation.scale()[i];
      }
      addOuterProduct(cMu * adjusted(parameters.weights[rank], whiten(y)), y);
    }

    staleness += c1 + cMu;
    if (staleness * n > LAZY_GAP) {
      a = Cholesky.factor(c);
      staleness = 0;
      published = false;
    }
  }

  /**
   * Returns w°. The tutorial leaves a positive weight as it is, but clamping or rounding may have
   * moved a sample far out of the distribution. Fewer than 1 in 10,000 others pass 2n + 20.
   */
  private double adjusted(double weight, double[] z) {
    double squaredNorm = Vectors.dot(z, z) + LEAST_SQUARED_NORM;
    return weight * (weight < 0 ? n / squaredNorm : Math.min(1, (2 * n + 20) / squaredNorm));
  }

  private void addOuterProduct(double weight, double[] vector) {
    for (int i = 0; i < n; i++) {
      Vectors.addScaled(c[i], weight * vector[i], vector);
    }
  }

  @Override
  public double deviation(int i) {
    return Math.sqrt(c[i][i]);
  }

  @Override
  public void stretch(int i, double factor) {
    // The diagonal entry is in both the row and the column.
    Vectors.scale(c[i], factor);
    for (int j = i; j < n; j++) {
      c[j][i] *= factor;
    }
    Vectors.scale(a[i], factor);
    published = false;
  }

  @Override
  public void persist(State state) {
    state.fill("c", c);
    state.fill("a", a);
    staleness = state.keep("staleness", staleness);
    published &= !state.isRestoring();
    gaussian.persist(state);
  }
}
