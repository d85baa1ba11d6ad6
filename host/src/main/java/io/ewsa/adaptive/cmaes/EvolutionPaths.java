package io.ewsa.adaptive.cmaes;

import io.ewsa.engine.State;
import io.ewsa.linalg.Vectors;
import java.util.function.ToDoubleFunction;

/** The paths p_σ and p_c of one run of CMA-ES, and what they say of σ and C. */
final class EvolutionPaths {
  /** What ‖A⁻¹ ⟨y⟩‖ may exceed E‖N(0, I)‖ by: over four deviations of one sample's length. */
  private static final double MOST_EXCESS_LENGTH = 3;

  /** Δσ_max of the paper on injection: σ grows at most e-fold in a generation. */
  private static final double MOST_LOG_GROWTH = 1;

  /**
   * @param growth the factor for σ
   * @param deltaH δ(h_σ), the variance that p_c lost by stalling
   */
  record Advice(double growth, double deltaH) {}

  final double[] pC;
  private final double[] pSigma;
  private final Parameters parameters;

  /** (1 − c_σ)^(2g): how much of its variance p_σ still lacks for having started at zero. */
  private double pSigmaDeficit = 1;

  EvolutionPaths(int n, Parameters parameters) {
    this.parameters = parameters;
    this.pSigma = new double[n];
    this.pC = new double[n];
  }

  /** Takes the mean's step y_w, A⁻¹ y_w, and what gives ‖p_σ‖ / E‖N(0, I)‖ from p_σ. */
  Advice follow(double[] yW, double[] zW, ToDoubleFunction<double[]> relativeLength) {
    int n = pC.length;
    double longest = Parameters.expectedNorm(n) + MOST_EXCESS_LENGTH;
    double clip = Math.min(1, longest / Math.sqrt(Vectors.dot(zW, zW)));

    double cSigma = parameters.cSigma;
    cumulate(pSigma, cSigma, clip, zW);
    pSigmaDeficit *= (1 - cSigma) * (1 - cSigma);
    double length = relativeLength.applyAsDouble(pSigma);

    double cC = parameters.cC;
    int hSigma = length / Math.sqrt(1 - pSigmaDeficit) < 1.4 + 2.0 / (n + 1) ? 1 : 0;
    cumulate(pC, cC, hSigma * clip, yW);
    double logGrowth = Math.min(MOST_LOG_GROWTH, cSigma / parameters.dSigma * (length - 1));
    return new Advice(StrictMath.exp(logGrowth), (1 - hSigma) * cC * (2 - cC));
  }

  /** p ← (1 − c) p + factor √(c (2 − c) μ_eff) step. */
  private void cumulate(double[] path, double c, double factor, double[] step) {
    Vectors.scale(path, 1 - c);
    Vectors.addScaled(path, factor * Math.sqrt(c * (2 - c) * parameters.muEff), step);
  }

  void persist(State state) {
    state.fill("pSigma", pSigma);
    state.fill("pC", pC);
    pSigmaDeficit = state.keep("pSigmaDeficit", pSigmaDeficit);
  }
}
