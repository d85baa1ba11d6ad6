package io.ewsa;

/** Why a run ended. Later versions may add reasons. */
public enum StopReason {
  /** The budget of evaluations, given or default, is spent. */
  MAX_EVALUATIONS,
  /** The budget of iterations is spent. */
  MAX_ITERATIONS,
  /** The time is up. */
  MAX_TIME,
  /** The target value is reached. */
  TARGET,
  /** The best value has stopped improving by more than the tolerance. */
  TOLERANCE,
  /** Every point of the box has been evaluated. */
  EXHAUSTED,
  /** The caller cancelled the run, or interrupted its thread. */
  CANCELLED,
  /**
   * The objective or a constraint broke, or the objective is unbounded; see {@link
   * SearchFailedException#best()}.
   */
  FAILED,
  /**
   * A fit that was given no limit has enough evidence that its optimum is the global one, or a
   * {@linkplain Optimizer.Builder#local local} search can get no further.
   */
  CONVERGED
}
