package io.ewsa.adaptive.cmaes;

import io.ewsa.engine.Context;
import io.ewsa.engine.Gaussian;
import io.ewsa.engine.State;
import io.ewsa.problem.SearchSpace;

/** A {@link CovarianceMatrix} of all the free variables, which the back end samples. */
final class FullCovariance implements Covariance {
  /** The host reads every sample and spends n² on it, so larger problems get a diagonal. */
  static final int MOST_DIMENSIONS = 100;

  private final Context context;
  private final Gaussian gaussian;
  private final SearchSpace space;
  private final int n;
  private final CovarianceMatrix matrix;

  /** The columns of A as the back end has them: with every coordinate, in the box's units. */
  private final double[][] axes;

  private boolean published;

  FullCovariance(Context context, SearchSpace space, Parameters parameters) {
    this.space = space;
    this.context = context;
    this.n = space.free().length;
    this.gaussian = new Gaussian(context, n);
    this.matrix = new CovarianceMatrix(context.algebra(), n, parameters);
    this.axes = new double[n][space.dimensions()];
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
    int[] free = space.free();
    for (int j = 0; j < n; j++) {
      for (int i = j; i < n; i++) {
        axes[j][free[i]] = matrix.aT[j][i] * space.width(free[i]);
      }
      gaussian.setAxis(j, axes[j]);
    }
    published = true;
  }

  @Override
  public double[] whiten(Generation generation) {
    int[] free = space.free();
    double[] mean = generation.mean();
    double[] scale = generation.scale();
    double[][] x = context.rows().coordinates(generation.ranked());
    for (int rank = 0; rank < x.length; rank++) {
      double[] y = matrix.y[rank];
      for (int i = 0; i < n; i++) {
        y[i] = (x[rank][free[i]] - mean[free[i]]) * scale[i];
      }
    }
    return matrix.whiten(generation.yW());
  }

  @Override
  public void update(Generation generation, double[] pC, double deltaH) {
    published &= !matrix.update(pC, deltaH);
  }

  @Override
  public double deviation(int i) {
    return matrix.deviation(i);
  }

  @Override
  public void stretch(int i, double factor) {
    matrix.stretch(i, factor);
    published = false;
  }

  @Override
  public void persist(State state) {
    matrix.persist(state);
    published &= !state.isRestoring();
    gaussian.persist(state);
  }
}
