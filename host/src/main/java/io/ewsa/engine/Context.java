package io.ewsa.engine;

import io.ewsa.kernel.Algebra;
import io.ewsa.problem.SearchSpace;
import io.ewsa.problem.Solution;
import io.ewsa.problem.Task;
import org.jspecify.annotations.Nullable;

/** One search, as its solvers see it. */
public final class Context {
  private final Setup setup;
  private final RowStore rows;
  private final Algebra algebra;
  private final Ledger ledger;
  private final TabuMemory tabu;
  private final RandomStream random;
  private final Termination termination;
  private final HistoryRecorder history;
  private final Basins basins;

  Context(Setup setup, RowStore rows) {
    this.setup = setup;
    this.rows = rows;
    this.algebra = setup.backend().algebra();
    this.ledger = new Ledger(setup, rows);
    this.tabu = new TabuMemory(setup.tabuLength());
    this.random = new RandomStream(setup.seed());
    this.termination = new Termination(setup.limits(), setup.task().dimensions());
    this.history = new HistoryRecorder(setup.moments(), setup.task().dimensions());
    this.basins = new Basins(setup.task().space(), tabu, ledger);
  }

  public Task task() {
    return setup.task();
  }

  public SearchSpace space() {
    return setup.task().space();
  }

  /** Returns the relative rounding error of the back end's arithmetic. */
  public double roundoff() {
    return setup.roundoff();
  }

  public RandomStream random() {
    return random;
  }

  /** Returns the points' coordinates, and the kernels that work on them. */
  public RowStore rows() {
    return rows;
  }

  public Algebra algebra() {
    return algebra;
  }

  public TabuMemory tabu() {
    return tabu;
  }

  public Basins basins() {
    return basins;
  }

  public Optima optima() {
    return ledger.optima();
  }

  public Budget budget() {
    return setup.budget();
  }

  public long evaluations() {
    return ledger.evaluations();
  }

  public long iterations() {
    return ledger.iterations();
  }

  /** Returns how many batches in a row have held nothing but points that were already known. */
  public int barrenBatches() {
    return ledger.barrenBatches();
  }

  public boolean hasBest() {
    return ledger.hasBest();
  }

  /** Returns the best point evaluated; of equals, the first. */
  public Point best() {
    return ledger.best();
  }

  /** Returns the best point with its coordinates, which costs no copy from the device. */
  public Solution bestSolution() {
    return ledger.bestSolution();
  }

  /** Returns the user's start once it is evaluated. A search that started warm has none. */
  public @Nullable Point start() {
    return ledger.start();
  }

  /** Abandons {@link Solver#prepare} if the time is up or the run is cancelled. */
  public void checkStop() {
    if (hasBest() && termination.isInterrupted()) {
      throw new Termination.Interruption();
    }
  }

  /** Books the time since the last lap to a phase, for the history. */
  public void lap(String phase) {
    history.lap(phase);
  }

  boolean remembersPoints() {
    return setup.plan().remembersPoints() && tabu.isOn();
  }

  Ledger ledger() {
    return ledger;
  }

  Termination termination() {
    return termination;
  }

  HistoryRecorder history() {
    return history;
  }
}
