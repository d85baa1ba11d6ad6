package io.ewsa.engine;

import io.ewsa.engine.Termination.Moment;
import io.ewsa.kernel.BackendException;
import io.ewsa.kernel.ComputeBackend;
import io.ewsa.kernel.Swarm;
import io.ewsa.kernel.SwarmSpec;
import io.ewsa.kernel.program.Program;
import io.ewsa.problem.Score;
import io.ewsa.problem.Solution;
import io.ewsa.problem.Task;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The core: it proposes points, and is told their values. It evaluates nothing, and has no thread.
 *
 * <pre>{@code
 * for (Request request = search.ask(); request != null; request = search.ask()) {
 *   evaluation.answer(request);
 * }
 * }</pre>
 *
 * <p>One thread at a time asks. Any other may take a {@link #snapshot} meanwhile.
 */
public final class Search implements AutoCloseable {
  /** A longer batch is cut into slices, and a target may end the run between them. */
  private static final double MOST_INSTRUCTIONS_A_SLICE = 4e9;

  private static final int MOST_HOSTED_COORDINATES = 1 << 21;
  private static final int FEWEST_POINTS_A_SLICE = 16;

  /** After this many batches of nothing but known points, one is evaluated all the same. */
  private static final int MOST_BARREN_BATCHES = 200;

  /**
   * How to search a task.
   *
   * @param budget what the solvers plan for, which may be more than the limits allow
   * @param roundoff the relative rounding error of the back end's arithmetic
   * @param moments how many its history may have; 0 for none
   * @param keepsValues whether snapshots hold every point with its values
   * @param observer is offered the outcome before each request, which costs nothing unless taken
   */
  public record Setup(
      Task task,
      Plan plan,
      ComputeBackend backend,
      long seed,
      long tabuLength,
      Limits limits,
      Budget budget,
      double roundoff,
      int moments,
      boolean keepsValues,
      Consumer<Supplier<Outcome>> observer) {
    /** For a measurement or a test, in double precision and with no history or observer. */
    public static Setup bare(
        Task task, Plan plan, ComputeBackend backend, long seed, Limits limits) {
      return new Setup(
          task,
          plan,
          backend,
          seed,
          Long.MAX_VALUE,
          limits,
          limits.budget(),
          Math.ulp(1.0),
          0,
          false,
          outcome -> {});
    }
  }

  /** What the next batch, or the pending one, is for. */
  enum Stage {
    START,
    FIRST_WOLVES,
    NEW_ITERATION,
    MID_ITERATION
  }

  private final Setup setup;
  private final Context context;
  private final Solver solver;
  private final int slice;

  /** Fair, so that the thread of a checkpoint's timer gets its turn. */
  private final ReentrantLock lock = new ReentrantLock(true);

  private Stage stage;
  private @Nullable PendingBatch pending;
  private @Nullable String stop;

  /** False from a failure that left the solvers or their rows in an unknown state. */
  private boolean intact = true;

  /**
   * Opens the back end.
   *
   * @throws IllegalArgumentException if the swarm does not fit in memory
   */
  public Search(Setup setup) {
    Task task = setup.task;
    Plan plan = setup.plan;
    SwarmSpec spec =
        new SwarmSpec(
            task.box(),
            RowStore.requireRoom(plan.rows()),
            task.program(),
            plan.cellsPerUnit(),
            plan.distanceScale());
    this.setup = setup;
    this.slice = slice(task);
    this.stage = task.start() == null ? Stage.FIRST_WOLVES : Stage.START;
    this.context = new Context(setup, new RowStore(setup.backend, spec));
    this.solver = plan.solver(context);
  }

  private static int slice(Task task) {
    Program program = task.program();
    double points =
        Math.min(
            program == null ? Integer.MAX_VALUE : MOST_INSTRUCTIONS_A_SLICE / program.cost(),
            task.isAllFormulas()
                ? Integer.MAX_VALUE
                : (double) MOST_HOSTED_COORDINATES / task.dimensions());
    return (int) Math.max(FEWEST_POINTS_A_SLICE, points);
  }

  /** Takes in what has been told, and returns what is needed next; null once the search is over. */
  public @Nullable Request ask() {
    lock.lock();
    try {
      context.termination().watchCaller();
      while (stop == null) {
        PendingBatch batch = pending;
        if (batch == null) {
          propose();
        } else if (batch.isSettled()) {
          tell(batch);
        } else if (batch.isDrawn() && batch.open(slice, 1).length == 0) {
          changing(() -> batch.settle(slice, setup.keepsValues));
        } else if (mayEvaluate(batch)) {
          return new OpenPoints(batch, batch.open(slice, evaluationsLeft()));
        }
      }
      return null;
    } finally {
      lock.unlock();
    }
  }

  private void propose() {
    if (stage == Stage.NEW_ITERATION && stopsAt(Moment.BETWEEN_ITERATIONS)) {
      return;
    }
    try {
      solver.prepare();
    } catch (Termination.Interruption e) {
      stopsAt(Moment.BETWEEN_BATCHES);
      return;
    }
    changing(
        () -> {
          context.rows().sweepIfDue(this::persistSolver);
          Batch batch = new Batch(context.rows(), context.tabu());
          if (stage == Stage.START) {
            batch.point(Objects.requireNonNull(setup.task.start()));
          } else {
            solver.ask(batch);
          }
          stage = stage == Stage.NEW_ITERATION ? Stage.MID_ITERATION : stage;
          PendingBatch asked = new PendingBatch(context, batch.size(), batch);
          pending = asked;
          if (!mayAnswerWhileDrawing(batch.size())) {
            draw(asked);
          }
        });
  }

  private boolean mayAnswerWhileDrawing(int size) {
    Program program = setup.task.program();
    return program != null
        && setup.task.isAllFormulas()
        && !remembersPoints()
        && context.ledger().paid().inheritedCount() == 0
        && size > 0
        && size <= evaluationsLeft()
        && size * program.cost() <= MOST_INSTRUCTIONS_A_SLICE;
  }

  private boolean remembersPoints() {
    return setup.plan.remembersPoints() && context.tabu().isOn();
  }

  /** A lattice always has a new point for its scan to find, until it is exhausted. */
  private void draw(PendingBatch batch) {
    batch.draw(
        remembersPoints(),
        context.barrenBatches() < MOST_BARREN_BATCHES
            || (remembersPoints() && context.space().isLattice()));
  }

  private void tell(PendingBatch batch) {
    changing(
        () -> {
          pending = null;
          context.ledger().noteBatch(batch.isBarren());
          context.lap(stage == Stage.MID_ITERATION ? "draw and evaluate" : "scatter");
          if (stage == Stage.START) {
            context.ledger().noteStart(batch.points()[0]);
            stage = Stage.FIRST_WOLVES;
            return;
          }
          solver.tell(batch.points());
          if (!solver.isMidIteration()) {
            if (stage == Stage.MID_ITERATION) {
              context.ledger().countIteration();
            }
            stage = Stage.NEW_ITERATION;
            context.history().noteIteration(context, solver);
          }
        });
  }

  /** The first evaluation is always allowed, so that every run has a result. */
  private boolean mayEvaluate(PendingBatch batch) {
    if (evaluations() == 0) {
      return true;
    }
    setup.observer.accept(() -> outcome(""));
    // A batch that the budget cuts short ends there.
    boolean between = batch.uncountedAnswers() == 0 || evaluationsLeft() <= 0;
    return !stopsAt(between ? Moment.BETWEEN_BATCHES : Moment.ANY);
  }

  private boolean stopsAt(Moment moment) {
    Score best = pending == null ? null : pending.bestUncounted();
    if (best == null || (context.hasBest() && !best.beats(context.best()))) {
      best = context.best();
    }
    boolean exhausted = moment == Moment.BETWEEN_ITERATIONS && solver.isExhausted();
    stop =
        context
            .termination()
            .reason(
                moment,
                new Termination.Status(best, evaluations(), context.iterations(), exhausted));
    return stop != null;
  }

  private long evaluations() {
    return context.evaluations() + (pending == null ? 0 : pending.uncountedAnswers());
  }

  private long evaluationsLeft() {
    return setup.limits.evaluations() - evaluations();
  }

  private void changing(Runnable step) {
    intact = false;
    step.run();
    intact = true;
  }

  /** Ends the search at the next {@link #ask}, or now if it has no result to wait for. */
  public void cancel() {
    context.termination().cancel();
    locked(() -> stop = stop == null && evaluations() == 0 ? "CANCELLED" : stop);
  }

  /** Tells whether the time is up or the search is cancelled, also after its end. */
  public boolean isInterrupted() {
    return context.termination().isInterrupted();
  }

  /** Returns how the search ended. If no condition has stopped it, it has failed. */
  public Outcome outcome() {
    return locked(() -> outcome(stop == null ? Outcome.FAILED : stop));
  }

  private Outcome outcome(String reason) {
    List<Solution> found = context.ledger().found(uncountedSolutions(false));
    long nanos = context.termination().elapsedNanos();
    long hits = context.tabu().hits();
    boolean ended = !reason.isEmpty() && !found.isEmpty();
    return new Outcome(
        found,
        evaluations(),
        context.iterations(),
        hits,
        context.tabu().hasOverflowed(),
        nanos,
        reason,
        ended
            ? context
                .history()
                .endingWith(found.get(0), context.iterations(), evaluations(), nanos, hits)
            : List.of(),
        ended ? context.history().nanosByPhase() : Map.of());
  }

  /** Points that were on a device when it failed are lost with it. */
  private List<Solution> uncountedSolutions(boolean all) {
    try {
      return pending == null ? List.of() : pending.uncountedSolutions(all);
    } catch (BackendException e) {
      intact = false;
      return List.of();
    }
  }

  /**
   * Returns the search as it stands, with its pending batch. After a failure that has spoilt the
   * solvers' state, it has the findings alone.
   */
  public Snapshot snapshot() {
    return locked(
        () -> {
          PendingBatch batch = pending;
          // No answer may arrive between the findings and the state.
          synchronized (batch == null ? this : batch.sheet()) {
            Snapshots snapshots = new Snapshots(setup, context);
            try {
              if (intact && batch != null) {
                changing(() -> draw(batch));
              }
              if (intact) {
                return snapshots.whole(batch, uncountedSolutions(true), this::persist);
              }
            } catch (BackendException e) {
              intact = false;
            }
            return snapshots.findingsAlone(batch, uncountedSolutions(true));
          }
        });
  }

  /**
   * Goes on from a snapshot, before the first {@link #ask}: exactly if it has this plan's revision,
   * and else warm, from its findings.
   *
   * @throws Snapshot.Unfit if the snapshot is of another task
   */
  public void resume(Snapshot snapshot) {
    try {
      Snapshots snapshots = new Snapshots(setup, context);
      if (snapshot.revision() == setup.plan.revision()) {
        snapshots.restore(snapshot, this::persist);
      } else if (!snapshot.findings().optima().isEmpty()) {
        solver.warmStart(snapshots.inherit(snapshot.findings()));
        stage = Stage.NEW_ITERATION;
      }
    } catch (BackendException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new Snapshot.Unfit(e);
    }
  }

  private void persist(State state) {
    stage = state.keep("stage", stage);
    persistSolver(state);
    int size = state.keep("pending", pending == null ? -1 : pending.size());
    if (state.isRestoring() && size >= 0) {
      pending = new PendingBatch(context, RowStore.requireRoom(size), null);
    }
    if (pending != null) {
      pending.persist(state.part("pending"));
    }
  }

  private void persistSolver(State state) {
    context.ledger().persist(state);
    solver.persist(state.part("solver"));
  }

  private <T extends @Nullable Object> T locked(Supplier<T> work) {
    lock.lock();
    try {
      return work.get();
    } finally {
      lock.unlock();
    }
  }

  /** Frees the back end. */
  @Override
  public void close() {
    context.rows().close();
  }

  /** Some positions of the pending batch. */
  private final class OpenPoints implements Request {
    /** A cancelled run waits this long for its first value, as its function may never answer. */
    private static final long FIRST_VALUE_NANOS = 10_000_000_000L;

    private final PendingBatch batch;
    private final int[] positions;
    private final boolean first = evaluations() == 0;
    private volatile long lastUncancelled = context.termination().elapsedNanos();

    OpenPoints(PendingBatch batch, int[] positions) {
      this.batch = batch;
      this.positions = positions;
    }

    @Override
    public int size() {
      return positions.length;
    }

    @Override
    public boolean answerWhileDrawing() {
      return locked(
          () -> {
            if (batch.isDrawn()) {
              return false;
            }
            changing(batch::drawAndEvaluate);
            return true;
          });
    }

    @Override
    public double[][] points(int[] indices) {
      return locked(() -> context.rows().read(rows(indices)));
    }

    @Override
    public double @Nullable [] inPlace(
        int[] indices, BiFunction<Swarm, int[], double @Nullable []> work) {
      return locked(
          () -> {
            int[] rows = rows(indices);
            return work.apply(context.rows().swarm(), rows);
          });
    }

    private int[] rows(int[] indices) {
      changing(() -> draw(batch));
      int[] rows = new int[indices.length];
      for (int i = 0; i < rows.length; i++) {
        rows[i] = batch.row(positions[indices[i]]);
      }
      return rows;
    }

    @Override
    public boolean isKnown(int index, int column) {
      return batch.sheet().isKnown(positions[index], column);
    }

    @Override
    public boolean tell(int index, int column, double value) {
      return batch.sheet().put(positions[index], column, value);
    }

    @Override
    public void fail(int index) {
      for (int column = 0; column < setup.task.criteria().size(); column++) {
        tell(index, column, Double.NaN);
      }
    }

    @Override
    public boolean isStopping() {
      return isInterrupted();
    }

    @Override
    public boolean needsFirstPoint() {
      if (!first || batch.sheet().completeCount() > 0) {
        return false;
      }
      long now = context.termination().elapsedNanos();
      if (!context.termination().isCancelled()) {
        lastUncancelled = now;
      }
      return now - lastUncancelled < FIRST_VALUE_NANOS;
    }
  }
}
