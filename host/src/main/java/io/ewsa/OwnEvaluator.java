package io.ewsa;

import io.ewsa.engine.Limits;
import io.ewsa.evaluation.DelegatedFunction;
import io.ewsa.evaluation.GivenPoints;
import io.ewsa.kernel.BackendException;
import io.ewsa.kernel.ComputeBackend;
import io.ewsa.problem.ObjectiveFailure;
import io.ewsa.problem.Task;
import io.ewsa.run.Backends;
import io.ewsa.run.Settings;
import java.util.List;
import java.util.Optional;

/** A problem's objective on the back end that the settings choose. */
final class OwnEvaluator implements Evaluator {
  private final Bounds bounds;
  private final ComputeBackend backend;
  private final GivenPoints objective;
  private boolean closed;

  OwnEvaluator(Settings settings, Problem problem) {
    Task whole = problem.task(1).unscaled(problem.bounds().box());
    Task task = whole.constraints() == 0 ? whole : whole.withCriteria(List.of(whole.objective()));
    Limits limits = settings.limits(DelegatedFunction.asWritten(whole), 0);
    this.bounds = problem.bounds();
    this.backend = Backends.choose(settings, task, GivenPoints.demand(task), limits);
    try {
      this.objective = new GivenPoints(task, backend, settings.crew());
    } catch (BackendException e) {
      throw new SearchFailedException(e.getMessage(), e, null);
    }
  }

  @Override
  public void evaluate(double[][] points, Answers answers) {
    if (closed) {
      throw new IllegalStateException("The evaluator is closed.");
    }
    for (double[] point : points) {
      bounds.requireInside("A point", point);
    }
    try {
      objective.evaluate(
          points, answers::areWanted, (point, column, value) -> answers.put(point, value));
    } catch (ObjectiveFailure | BackendException e) {
      throw new SearchFailedException(e.getMessage(), e.getCause(), null);
    }
  }

  @Override
  public Optional<Backend> backend() {
    return Optional.of(Backend.named(backend.name()));
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      objective.close();
    }
  }
}
