package io.ewsa.engine;

/** The limits that solvers plan for. */
public record Budget(long evaluations, long iterations) {
  /** A resumed run never plans for less than before. */
  public Budget raisedTo(Budget other) {
    return new Budget(
        Math.max(evaluations, other.evaluations), Math.max(iterations, other.iterations));
  }
}
