package io.ewsa;

import static java.util.Objects.requireNonNullElse;

import io.ewsa.adaptive.AdaptivePlan;
import io.ewsa.adaptive.Part;
import io.ewsa.checkpoint.CheckpointWriter;
import io.ewsa.kernel.BackendException;
import io.ewsa.kernel.ComputeBackend;
import io.ewsa.kernel.Metric;
import io.ewsa.paper.PaperPlan;
import io.ewsa.search.Budget;
import io.ewsa.search.Criterion;
import io.ewsa.search.Ending;
import io.ewsa.search.Limits;
import io.ewsa.search.Outcome;
import io.ewsa.search.Plan;
import io.ewsa.search.Recheck;
import io.ewsa.search.Search;
import io.ewsa.search.Snapshot;
import io.ewsa.search.Task;
import java.io.UncheckedIOException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One search: fills in the defaults, runs it, and turns its outcome into a result or a failure. */
final class Run {
  private final Options options;
  private final Problem problem;
  private final Task task;
  private final boolean rechecks;
  private final Limits limits;
  private final Checkpointing checkpointing;
  private long nextReport = System.nanoTime();

  Run(Options options, Problem problem, double sign) {
    this.options = options;
    this.problem = problem;
    this.task = problem.task(sign);
    this.rechecks =
        options.precision == Precision.SINGLE
            && task.criteria().get(0) instanceof Criterion.Compiled;
    Task written = problem.asWritten().task(sign);
    this.limits = options.limits(written, rechecks ? Recheck.evaluations(task, options.optima) : 0);
    this.checkpointing = new Checkpointing(options, problem, written, limits.budget());
  }

  Result result() {
    Task searched =
        options.precision == Precision.SINGLE
            ? problem.withConstraintsOnHost().task(task.sign())
            : task;
    Plan plan = plan(searched, limits.budget().raisedTo(checkpointing.recorder.latest().budget()));
    ComputeBackend backend = Backends.choose(options, searched, plan, limits);
    Search.Settings settings =
        new Search.Settings(
            plan,
            backend,
            options.crew(),
            checkpointing.seed,
            options.tabuLength,
            limits,
            options.moments,
            checkpointing.recorder,
            this::report);
    Outcome outcome = null;
    try (CheckpointWriter writer = checkpointing.writer()) {
      outcome = Search.run(searched, settings, writer == null ? () -> {} : writer::start);
      outcome = rechecks ? Recheck.of(outcome, task, options.optima) : outcome;
    } catch (BackendException e) {
      throw new SearchFailedException(e.getMessage(), e, null);
    } catch (Snapshot.Unfit e) {
      throw checkpointing.refusal(e);
    } catch (UncheckedIOException e) {
      if (outcome == null) {
        throw e;
      }
      throw new SearchFailedException(e.getMessage(), e.getCause(), best(outcome, backend));
    }
    return conclude(outcome, backend);
  }

  private Plan plan(Task searched, Budget budget) {
    double tabuCell = requireNonNullElse(options.tabuCell, Double.NaN);
    if (options.strategy == Strategy.ADAPTIVE) {
      double roundoff = options.precision == Precision.SINGLE ? Math.ulp(1f) : Math.ulp(1.0);
      return new AdaptivePlan(
          searched,
          budget,
          new AdaptivePlan.Choices(
              requireNonNullElse(options.wolves, 0),
              tabuCell,
              options.optima,
              requireNonNullElse(options.batchMultiple, 1),
              roundoff,
              Part.leftOut()));
    }
    return new PaperPlan(
        searched,
        requireNonNullElse(options.wolves, 10),
        requireNonNullElse(options.visualRange, 1.2),
        requireNonNullElse(options.velocity, 0.2),
        requireNonNullElse(options.escapeStep, 10.0),
        requireNonNullElse(options.escapeProbability, 0.3),
        new Metric(requireNonNullElse(options.metric, 2.0)),
        tabuCell,
        options.optima);
  }

  private void report(Supplier<Outcome> state) {
    if (options.listener != null && System.nanoTime() - nextReport >= 0) {
      Outcome outcome = state.get();
      if (hasFiniteValue(outcome)) {
        options.listener.accept(new Progress(outcome, task.sign()));
      }
      nextReport = System.nanoTime() + options.listenEvery.toNanos();
    }
  }

  private @Nullable Result best(Outcome outcome, ComputeBackend backend) {
    if (!hasFiniteValue(outcome)) {
      return null;
    }

    return new Result(
        outcome,
        task.sign(),
        problem.bounds().names(),
        checkpointing.seed,
        options.strategy,
        Backends.kindOf(backend),
        backend.description(),
        stopping(limits, outcome));
  }

  /** Static, so that a result does not keep its run. */
  private static BooleanSupplier stopping(Limits limits, Outcome outcome) {
    long start = System.nanoTime() - outcome.nanos();
    boolean cancelled = outcome.ending() == Ending.CANCELLED;
    return () ->
        cancelled
            || limits.cancelled().getAsBoolean()
            || System.nanoTime() - start >= limits.nanos();
  }

  private Result conclude(Outcome outcome, ComputeBackend backend) {
    Result result = best(outcome, backend);
    RuntimeException failure = outcome.failure();
    if (failure != null) {
      throw new SearchFailedException(failure.getMessage(), failure.getCause(), result);
    }
    if (result == null) {
      throw new SearchFailedException(
          "The objective gave no finite value in "
              + outcome.evaluations()
              + " evaluations, only NaN or infinity.",
          null,
          null);
    }
    if (!result.isFeasible()) {
      throw new SearchFailedException(
          "No feasible point was found in "
              + outcome.evaluations()
              + " evaluations; the least violating one misses the constraints by "
              + Require.show(result.violation())
              + ".",
          null,
          result);
    }
    return result;
  }

  private static boolean hasFiniteValue(Outcome outcome) {
    return !outcome.found().isEmpty() && Double.isFinite(outcome.found().get(0).place().value());
  }
}
