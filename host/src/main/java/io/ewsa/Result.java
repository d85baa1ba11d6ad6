package io.ewsa;

import io.ewsa.search.Found;
import io.ewsa.search.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;

/** The best point that a run evaluated, and how the run went. Immutable. */
public final class Result extends Progress {
  private final List<String> names;
  private final long seed;
  private final Strategy strategy;
  private final Backend backend;
  private final String device;
  private final History history;
  private final BooleanSupplier stopping;
  private final long endedAt = System.nanoTime();

  Result(
      Outcome outcome,
      double sign,
      List<String> names,
      long seed,
      Strategy strategy,
      Backend backend,
      String device,
      BooleanSupplier stopping) {
    super(outcome, sign);
    this.names = names;
    this.seed = seed;
    this.strategy = strategy;
    this.backend = backend;
    this.device = device;
    this.history = new History(outcome.chronicle(), sign);
    this.stopping = stopping;
  }

  /** Tells whether the run's time limit has passed, or its caller has cancelled it. */
  BooleanSupplier stopping() {
    return stopping;
  }

  /** Returns when the run ended, by {@link System#nanoTime}. */
  long endedAt() {
    return endedAt;
  }

  /** Returns the variables' names, in the order of {@link #x()}. */
  public List<String> names() {
    return names;
  }

  /** Returns the distinct optima found, best first; at most {@link Optimizer.Builder#optima}. */
  public List<Optimum> optima() {
    List<Optimum> optima = new ArrayList<>();
    for (Found found : outcome.found()) {
      optima.add(new Optimum(valueOf(found), found.point()));
    }
    return List.copyOf(optima);
  }

  /** Tells whether the tabu memory reached its cap of 96 MiB, and forgot its oldest places. */
  public boolean tabuOverflowed() {
    return outcome.tabuOverflowed();
  }

  /** Returns why the run ended. */
  public StopReason stopReason() {
    return switch (Objects.requireNonNull(outcome.ending())) {
      case MAX_EVALUATIONS -> StopReason.MAX_EVALUATIONS;
      case MAX_ITERATIONS -> StopReason.MAX_ITERATIONS;
      case MAX_TIME -> StopReason.MAX_TIME;
      case TARGET -> StopReason.TARGET;
      case TOLERANCE -> StopReason.TOLERANCE;
      case EXHAUSTED -> StopReason.EXHAUSTED;
      case CANCELLED -> StopReason.CANCELLED;
      case FAILED -> StopReason.FAILED;
    };
  }

  /** Returns how the run went. It is empty unless {@link Optimizer.Builder#history} was set. */
  public History history() {
    return history;
  }

  /** Returns the seed that repeats the run. */
  public long seed() {
    return seed;
  }

  /** Returns the strategy that ran. */
  public Strategy strategy() {
    return strategy;
  }

  /** Returns the back end that really ran, never {@link Backend#AUTO}. */
  public Backend backend() {
    return backend;
  }

  /** Returns what the back end ran on, in words for a person. */
  public String device() {
    return device;
  }

  @Override
  public String toString() {
    return super.toString() + " (" + stopReason() + ", seed " + seed + ")";
  }
}
