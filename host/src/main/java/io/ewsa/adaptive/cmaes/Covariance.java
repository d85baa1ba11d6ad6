package io.ewsa.adaptive.cmaes;

import io.ewsa.engine.Gaussian;
import io.ewsa.engine.Point;
import io.ewsa.engine.State;

/** The matrix C = A Aᵀ. Its indices count the free coordinates, and its unit is their widths. */
interface Covariance {
  /**
   * What one generation teaches, with y = (x − m) ∘ scale.
   *
   * @param ranked the samples, best first
   * @param mean the m that they were drawn around, with every coordinate and in the box's units
   * @param scale 1 / (σ width), for each coordinate
   * @param squares Σ wᵢ yᵢ² over the better half, for each coordinate
   * @param deltaH δ(h_σ) = (1 − h_σ) c_c (2 − c_c), the variance that p_c lost by stalling
   */
  record Generation(
      Point[] ranked,
      double[] mean,
      double[] scale,
      double[] squares,
      double[] pC,
      double deltaH) {}

  /** Returns the distribution that the back end samples. */
  Gaussian gaussian();

  /** Brings A up to date in {@link #gaussian}. */
  void publish();

  /** Returns A⁻¹ y. */
  double[] whiten(double[] y);

  void update(Generation generation);

  /** Returns √Cᵢᵢ. */
  double deviation(int i);

  /** Multiplies one coordinate's deviation, and keeps its correlations. */
  void stretch(int i, double factor);

  void persist(State state);
}
