package io.ewsa.checkpoint.v1;

/**
 * The stretch of a run by whose end a pack means to have converged. A budget that is long or open
 * is cut into growing stretches, so that good answers do not wait for its end.
 */
final class Horizon {
  private static final int GROWTH = 3;

  private final Hunt hunt;
  private long firstEvaluation;
  private long firstIteration;
  private double evaluations;

  /** Starts now. */
  Horizon(Hunt hunt) {
    this.hunt = hunt;
    this.firstEvaluation = hunt.evaluations();
    this.firstIteration = hunt.iterations();
    long planned = hunt.plannedEvaluations();
    double left = (double) (planned - firstEvaluation);
    double shortest =
        (planned > Long.MAX_VALUE / 2 ? 2_000.0 : 10_000.0) * hunt.subject().dimensions();
    double wanted = Math.max(shortest, (GROWTH - 1.0) * (double) firstEvaluation);
    this.evaluations = Math.max(1, left < GROWTH * wanted ? left : wanted);
  }

  double evaluations() {
    return evaluations;
  }

  /** Returns how much of the stretch is over: from 0 to 1, and more once it has ended. */
  double progress() {
    double iterations = Math.max(1, (double) (hunt.plannedIterations() - firstIteration));
    return Math.max(
        (double) (hunt.evaluations() - firstEvaluation) / evaluations,
        (double) (hunt.iterations() - firstIteration) / iterations);
  }

  void restore(State state) {
    firstEvaluation = state.word("firstEvaluation");
    firstIteration = state.word("firstIteration");
    evaluations = state.real("evaluations");
  }
}
