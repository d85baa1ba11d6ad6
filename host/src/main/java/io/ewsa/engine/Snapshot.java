package io.ewsa.engine;

import java.util.List;

/**
 * A search at one moment, with any batch that it is waiting for.
 *
 * @param revision that of the solvers which wrote the state; see {@link Plan#revision}
 * @param state what only that revision can read. It names points by their place in the population
 */
public record Snapshot(Findings findings, int revision, Entries state) {
  /** The revision of a snapshot that has findings alone. */
  public static final int NO_REVISION = 0;

  public static Snapshot of(Findings findings) {
    return new Snapshot(findings, NO_REVISION, new Entries());
  }

  /** Returns a copy that no longer reads the search's rows. */
  Snapshot detached() {
    return new Snapshot(
        findings.withPopulation(List.copyOf(findings.population())), revision, state.detached());
  }

  /** A snapshot does not fit the run. The message completes "is damaged: ...". */
  public static final class Unfit extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Unfit(RuntimeException cause) {
      super(
          cause instanceof IllegalStateException ? cause.getMessage() : "its entries do not agree",
          cause);
    }
  }
}
