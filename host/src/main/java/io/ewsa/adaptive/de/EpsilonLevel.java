package io.ewsa.adaptive.de;

import io.ewsa.engine.State;
import io.ewsa.problem.Score;

/**
 * The ε constrained method (Takahama and Sakai, 2006): a violation up to ε(t) = ε(0) (1 − t /
 * T_c)^cp counts as none, so that a pack can approach a thin feasible region from outside.
 */
final class EpsilonLevel {
  /** The paper's θ = 0.2 N: ε(0) is the violation of the wolf at this rank. */
  private static final int THETA_DIVISOR = 5;

  /** The paper's exponent. */
  private static final int CP = 5;

  private double initial;
  private double epsilon;

  /** Takes the first wolves, best first. */
  void start(Score[] ranked) {
    double violation = ranked[ranked.length / THETA_DIVISOR].violation();
    initial = Double.isFinite(violation) ? violation : 0;
  }

  /** Sets ε for the given t / T_c. */
  void lower(double elapsed) {
    epsilon = initial;
    for (int i = 0; i < CP; i++) {
      epsilon *= Math.max(0, 1 - elapsed);
    }
  }

  /** Returns a score as it counts at this level. */
  Score relax(Score score) {
    return score.violation() > 0 && score.violation() <= epsilon
        ? new Score(score.value(), 0, score.constraints())
        : score;
  }

  void persist(State state) {
    initial = state.keep("initial", initial);
    epsilon = state.keep("epsilon", epsilon);
  }
}
