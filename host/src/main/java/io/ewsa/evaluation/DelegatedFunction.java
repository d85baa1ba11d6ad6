package io.ewsa.evaluation;

import io.ewsa.cpu.Workers;
import io.ewsa.problem.BatchFunction;
import io.ewsa.problem.Criterion;
import io.ewsa.problem.ObjectiveFailure;
import io.ewsa.problem.Task;
import java.util.function.Supplier;

/** An objective that the caller's evaluator computes in place of the original. */
public record DelegatedFunction(Criterion original, Supplier<Session> opener)
    implements BatchFunction {
  /** Undoes a delegation, which changes neither the default budget nor a checkpoint. */
  public static Task asWritten(Task task) {
    return task.objective() instanceof Criterion.Batched batched
            && batched.function() instanceof DelegatedFunction delegated
        ? task.withObjective(delegated.original)
        : task;
  }

  @Override
  public Session open(Workers workers) {
    Session evaluator = opener.get();
    return new Session() {
      @Override
      public void evaluate(double[][] points, Answers answers) {
        try {
          evaluator.evaluate(points, answers);
        } catch (RuntimeException e) {
          // Ctrl-C may take the evaluator's own means away, which is no failure of the run.
          if (!answers.isRunStopping()) {
            throw new ObjectiveFailure(e.getMessage() != null ? e.getMessage() : e.toString(), e);
          }
        }
      }

      @Override
      public void close() {
        evaluator.close();
      }
    };
  }
}
