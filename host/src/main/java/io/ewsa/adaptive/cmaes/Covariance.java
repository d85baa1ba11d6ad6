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
   * @param yW Σ wᵢ yᵢ over the better half
   * @param squares Σ wᵢ yᵢ² over the better half, for each coordinate
   */
  record Generation(Point[] ranked, double[] mean, double[] scale, double[] yW, double[] squares) {}

  /** Returns the distribution that the back end samples. */
  Gaussian gaussian();

  /** Brings A up to date in {@link #gaussian}. */
  void publish();

  /** Takes in a generation, and returns A⁻¹ y_w. */
  double[] whiten(Generation generation);

  /**
   * Learns from the generation that it has just whitened.
   *
   * @param deltaH δ(h_σ) = (1 − h_σ) c_c (2 − c_c), the variance that p_c lost by stalling
   */
  void update(Generation generation, double[] pC, double deltaH);

  /** Returns √Cᵢᵢ. */
  double deviation(int i);

  /** Multiplies one coordinate's deviation, and keeps its correlations. */
  void stretch(int i, double factor);

  void persist(State state);
}
