package io.ewsa.adaptive.de;

import io.ewsa.engine.Context;
import io.ewsa.engine.State;

/**
 * The stretch of a run by whose end a pack means to have converged: jSO's max_nfes. It counts every
 * solver's evaluations. A budget that is long or open is cut into growing epochs, so that good
 * answers do not wait for its end.
 */
final class Epoch {
  /** The budget of the CEC competitions, for which jSO was tuned. */
  static final double USUAL_EVALUATIONS_A_VARIABLE = 10_000;

  /** A run without a budget may be stopped at any time, so its first answer comes sooner. */
  private static final double OPEN_EVALUATIONS_A_VARIABLE = USUAL_EVALUATIONS_A_VARIABLE / 5;

  /** An epoch triples the evaluations so far, so all those before it cost half as much as it. */
  private static final double GROWTH = 3;

  private final Context context;
  private long firstEvaluation;
  private long firstIteration;
  private double evaluations;

  /** Starts now. It takes the rest of the budget, if that has no room for a longer one after it. */
  Epoch(Context context) {
    this.context = context;
    this.firstEvaluation = context.evaluations();
    this.firstIteration = context.iterations();
    long budget = context.budget().evaluations();
    boolean open = budget > Long.MAX_VALUE / 2;
    double shortest =
        (open ? OPEN_EVALUATIONS_A_VARIABLE : USUAL_EVALUATIONS_A_VARIABLE)
            * context.space().dimensions();
    double wanted = Math.max(shortest, (GROWTH - 1) * (double) firstEvaluation);
    double left = (double) (budget - firstEvaluation);
    this.evaluations = Math.max(1, left < GROWTH * wanted ? left : wanted);
  }

  double evaluations() {
    return evaluations;
  }

  /** Returns nfes / max_nfes, or the share of the iterations if that is more. It may exceed 1. */
  double progress() {
    double iterations = Math.max(1, (double) (context.budget().iterations() - firstIteration));
    return Math.max(
        (double) (context.evaluations() - firstEvaluation) / evaluations,
        (double) (context.iterations() - firstIteration) / iterations);
  }

  void persist(State state) {
    firstEvaluation = state.keep("firstEvaluation", firstEvaluation);
    firstIteration = state.keep("firstIteration", firstIteration);
    evaluations = state.keep("evaluations", evaluations);
  }
}
