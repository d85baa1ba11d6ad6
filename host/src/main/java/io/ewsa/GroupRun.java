package io.ewsa;

import io.ewsa.cpu.Workers;
import io.ewsa.fit.RowException;
import io.ewsa.groups.GroupResults;
import io.ewsa.groups.GroupResults.Status;
import io.ewsa.groups.GroupSearch;
import io.ewsa.groups.GroupTask;
import io.ewsa.kernel.BackendException;
import io.ewsa.kernel.ComputeBackend;
import io.ewsa.problem.Require;
import io.ewsa.run.Backends;
import io.ewsa.run.Run;
import io.ewsa.run.Settings;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/** One fit of many groups: in the kernels, and then by a search each for those that are left. */
final class GroupRun {
  /** The instructions of a small search, which is enough to share even two among threads. */
  private static final double SEARCH_COST = 1e8;

  private final Settings settings;
  private final GroupedModel model;
  private final GroupTask task;
  private final IntConsumer listener;
  private final long seed;
  private final long began;
  private final Thread caller = Thread.currentThread();
  private final AtomicInteger done = new AtomicInteger();

  GroupRun(Settings settings, GroupedModel model, IntConsumer listener) {
    this.began = settings.clock.getAsLong();
    this.settings = settings;
    this.model = model;
    this.task = model.task();
    this.listener = listener;
    this.seed = settings.seedOrFresh();
    Require.that(
        settings.checkpoint == null && settings.resume == null,
        "A fit of groups has no checkpoint; split a long one by its groups.");
    Require.that(settings.optima == 1, "A fit of groups gives one optimum for each.");
    Require.that(!settings.single, "A fit of groups needs double precision.");
    Require.that(!settings.local || task.start() != null, "A local fit needs a start.");
  }

  GroupFits perform() {
    long evaluations = Objects.requireNonNullElse(settings.maxEvaluations, 0L);
    GroupSearch search =
        new GroupSearch(
            task,
            new GroupSearch.Control(
                seed, settings.local, evaluations, this::isStopping, this::count),
            !settings.shapesTheSearch());
    ComputeBackend backend;
    try {
      backend = search.runKernels(work -> Backends.forWork(settings, work));
    } catch (BackendException e) {
      throw new SearchFailedException(e.getMessage(), e, null);
    }
    int[] left = search.left();
    try (Workers workers = new Workers(settings.crew())) {
      workers.forEach(
          left.length,
          1,
          SEARCH_COST,
          (worker, from, to) -> {
            for (int i = from; i < to && !isStopping(); i++) {
              searchAlone(left[i], search.results());
              count(1);
            }
          });
    }
    count(0);
    Duration elapsed = Duration.ofNanos(settings.clock.getAsLong() - began);
    return new GroupFits(
        search.results(),
        task.groups(),
        model,
        new GroupFits.Facts(seed, Backend.named(backend.name()), backend.description(), elapsed));
  }

  private boolean isStopping() {
    return caller.isInterrupted()
        || settings.cancelled.getAsBoolean()
        || (settings.maxTime != null
            && settings.clock.getAsLong() - began >= settings.maxTime.toNanos());
  }

  @SuppressWarnings("ReferenceEquality")
  private void count(int more) {
    int total = done.addAndGet(more);
    if (Thread.currentThread() == caller) {
      listener.accept(total);
    }
  }

  private void searchAlone(int group, GroupResults results) {
    Settings own = settings.copy();
    own.seed = seed;
    own.threads = 1;
    own.executor = null;
    own.backend = own.backend.equals("scalar") ? "scalar" : "auto";
    own.device = null;
    own.maxTime = null;
    own.cancelled = this::isStopping;
    own.listener = null;
    own.moments = 0;
    try {
      Model alone = model.model(task.groups(), group);
      Result result =
          Result.of(Run.perform(own, model.problem(alone).task(1)), model.bounds().names());
      results.evaluations[group] = result.evaluations();
      if (result.stopReason() != StopReason.CANCELLED) {
        double[] errors = alone.assess(result).standardErrors();
        results.put(group, task, result.x(), errors, result.value());
        boolean limited = settings.shapesTheSearch() || settings.maxEvaluations != null;
        if (!limited && result.stopReason() != StopReason.CONVERGED) {
          results.statuses[group] = Status.NOT_CONVERGED;
        }
      }
    } catch (RowException e) {
      results.statuses[group] = Status.NO_VALUE;
    } catch (SearchFailedException e) {
      if (e.getCause() != null) {
        throw e;
      }
      Status status =
          e.best()
              .map(best -> best.isFeasible() ? Status.NOT_CONVERGED : Status.INFEASIBLE)
              .orElse(Status.NO_VALUE);
      results.statuses[group] = isStopping() ? Status.STOPPED : status;
    }
  }
}
