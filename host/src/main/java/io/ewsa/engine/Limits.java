package io.ewsa.engine;

import io.ewsa.kernel.program.Program;
import io.ewsa.problem.Task;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/**
 * When a run stops. A count that is not limited is {@link Long#MAX_VALUE}, and a target or
 * tolerance that is not set is NaN.
 *
 * @param target a value to be minimised
 * @param cancelled thread-safe
 * @param clock reads nanoseconds from any origin; thread-safe
 */
public record Limits(
    long evaluations,
    long iterations,
    long nanos,
    double target,
    double tolerance,
    BooleanSupplier cancelled,
    LongSupplier clock) {
  /** Returns limits on the counts alone. */
  public static Limits of(Budget budget) {
    return new Limits(
        budget.evaluations(),
        budget.iterations(),
        Long.MAX_VALUE,
        Double.NaN,
        Double.NaN,
        () -> false,
        System::nanoTime);
  }

  /** Returns the evaluations of a run that is given no budget. */
  public static long defaultEvaluations(Task task) {
    double d = task.dimensions();
    Program program = task.program();
    double affordable =
        program == null ? Double.POSITIVE_INFINITY : Math.max(1000, 2e12 / program.cost());
    double wanted = Math.max(10_000 * d, Math.min(2_500 * d * d * d, 2e6));
    return (long) Math.min(Math.min(wanted, 2e10 / d), affordable);
  }

  public Budget budget() {
    return new Budget(evaluations, iterations);
  }
}
