package io.ewsa.engine;

import io.ewsa.kernel.derivative.ReverseMode;
import io.ewsa.kernel.program.Program;
import io.ewsa.problem.Task;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/**
 * When a run stops. A count that is not limited is {@link Long#MAX_VALUE}, and a target or
 * tolerance that is not set is NaN.
 *
 * @param target a value to be minimised
 * @param convergence whether a plan that {@linkplain Plan#converges converges} stops there
 * @param cancelled thread-safe
 * @param clock reads nanoseconds from any origin; thread-safe
 */
public record Limits(
    long evaluations,
    long gradients,
    long iterations,
    long nanos,
    double target,
    double tolerance,
    boolean convergence,
    BooleanSupplier cancelled,
    LongSupplier clock) {
  /** With no limit on gradients, and no stop on convergence. */
  public Limits(
      long evaluations,
      long iterations,
      long nanos,
      double target,
      double tolerance,
      BooleanSupplier cancelled,
      LongSupplier clock) {
    this(
        evaluations, Long.MAX_VALUE, iterations, nanos, target, tolerance, false, cancelled, clock);
  }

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

  /**
   * Returns the gradients after which such a run ends early: some 20 s of them. They are dearer
   * than plain evaluations, and far fewer are needed.
   */
  public static long defaultGradients(Task task) {
    Program program = task.program();
    // Wide and open ranges are searched in phases, which are shares of the whole budget.
    if (program == null
        || !task.isAllFormulas()
        || task.space().hasWideRanges()
        || task.open().length > 0) {
      return Long.MAX_VALUE;
    }
    return (long) Math.max(20_000, 3e11 / gradientWork(task, program));
  }

  /** Returns about how many instructions a gradient takes, with its descent's step. */
  public static double gradientWork(Task task, Program program) {
    double passes = ReverseMode.suits(program) ? 4 : 2.0 * task.dimensions();
    return passes * program.cost() + 700.0 * task.dimensions() + 400.0 * task.constraints();
  }

  public Budget budget() {
    return new Budget(evaluations, iterations);
  }
}
