package io.ewsa.adaptive.leastsquares;

import io.ewsa.fit.Residuals;
import io.ewsa.kernel.fit.Phases;
import io.ewsa.kernel.fit.Structure;
import io.ewsa.kernel.formula.Equation;
import io.ewsa.kernel.formula.Formula;
import io.ewsa.kernel.formula.Instance;
import io.ewsa.kernel.math.Box;
import io.ewsa.kernel.program.Program;
import io.ewsa.kernel.program.Scales;
import io.ewsa.problem.Criterion;
import io.ewsa.problem.Task;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A task whose objective is a fit, in the parameters themselves and their whole ranges. No frame
 * changes it.
 */
public final class FitProblem {
  /** A step takes O(p³), and as much again for each bound that it meets. */
  private static final int MOST_PARAMETERS = 500;

  private static final double MOST_CONSTRAINT_SLOPES = 1e6;

  /** Ranges such as 0:6.28 and -3.14:3.14 mean one. */
  private static final double WHOLE_TURN = 0.999;

  /** How a descent treats the parameters. */
  enum Method {
    /** The linear ones are solved for at each point, and the integers stay. */
    PROJECTED,
    /** Likewise, but the integers move as if they were continuous. */
    RELAXED,
    /** The linear ones step as the others do. */
    PLAIN
  }

  final Box box;
  final Scales scales;
  final boolean[] logarithmic;
  final Residuals residuals;
  final Constraints constraints;
  final int[] linear;
  final int[] integers;

  /** The parameters on which it depends where a descent ends. */
  final int[] drawn;

  /** Whether slopes say too little, as the model has kinks, jumps or integers. */
  final boolean rough;

  /** Null for a problem file. */
  final @Nullable Equation equation;

  /** The data that the model is a function of. */
  final List<double[]> inputs;

  private final int[] continuous;
  private final Structure structure;
  private final double[] periods;

  /** The task {@linkplain #suits suits} it, and is as it was written. */
  FitProblem(Task task) {
    Formula objective = ((Criterion.Compiled) task.objective()).formula();
    Box farthest = task.farthest();
    this.scales = task.scales();
    this.box =
        new Box(
            scales.toVariables(farthest.lower()),
            scales.toVariables(farthest.upper()),
            farthest.integer());
    this.logarithmic = new boolean[box.dimensions()];
    IntStream.of(scales.logarithmic()).forEach(k -> logarithmic[k] = true);
    this.equation = objective.equation();
    this.residuals =
        equation != null
            ? Residuals.of(equation, box.dimensions())
            : Residuals.of(Objects.requireNonNull(task.variables().file()).sides(), box);
    this.inputs =
        equation != null
            ? equation.inputs().stream().map(equation.columns()::get).toList()
            : objective.columns().values().stream().filter(cells -> cells.length > 1).toList();
    int[] free = task.space().free();
    this.continuous = task.space().continuous();
    this.integers = without(free, continuous);
    this.constraints = new Constraints(task, free);
    Program program = residuals.program();
    this.structure = new Structure(program, free);
    this.periods = Phases.periods(program, box.dimensions());
    this.linear = structure.linearAmong(continuous);
    this.drawn = constraints.areLinear() ? without(free, linear) : free;
    this.rough = structure.isRough() || integers.length > 0;
  }

  /** Tells whether a task minimises a model's sum of squares, or that of a file's fits. */
  public static boolean isFit(Task task) {
    Instance file = task.variables().file();
    return task.sign() > 0
        && task.objective() instanceof Criterion.Compiled compiled
        && (compiled.formula().equation() != null || (file != null && !file.curves().isEmpty()));
  }

  /** Tells whether a task that has gradients is a fit, and small enough for dense algebra. */
  public static boolean suits(Task task) {
    int parameters = task.space().free().length;
    return isFit(task)
        && parameters <= MOST_PARAMETERS
        && (double) parameters * task.constraints() <= MOST_CONSTRAINT_SLOPES;
  }

  private static int[] without(int[] all, int[] sorted) {
    return IntStream.of(all).filter(k -> Arrays.binarySearch(sorted, k) < 0).toArray();
  }

  int[] solvedFor(Method method) {
    return method == Method.PLAIN ? new int[0] : linear;
  }

  /** Returns the parameters that a descent moves, with those that it solves for first. */
  int[] moved(Method method) {
    int[] stepped = without(continuous, solvedFor(method));
    return Arrays.stream(
            new int[][] {
              solvedFor(method), stepped, method == Method.RELAXED ? integers : new int[0]
            })
        .flatMapToInt(IntStream::of)
        .toArray();
  }

  /** Tells whether a parameter seems to be a frequency, or a period. */
  boolean isFrequency(int k) {
    return structure.isInAngle(k) && Double.isNaN(periods[k]) && !isPosition(k);
  }

  boolean isDivisor(int k) {
    return structure.isDivisor(k);
  }

  boolean isPosition(int k) {
    return structure.isPosition(k);
  }

  /** Tells whether a parameter is a phase whose range is about a whole turn, or more. */
  boolean wraps(int k) {
    return box.span(k) >= WHOLE_TURN * periods[k]
        && !logarithmic[k]
        && !box.integer()[k]
        && !constraints.exist();
  }

  /**
   * Returns the same phase in the range, or one in the gap that a range just short of a turn has.
   */
  double wrap(double phase, int k) {
    double beyond = phase - clamp(phase, k);
    return phase - Math.copySign(Math.ceil(Math.abs(beyond) / periods[k]), beyond) * periods[k];
  }

  boolean isOpen(int k) {
    return box.span(k) >= Box.largest(box.integer()[k]);
  }

  /** Returns the nearest value in a parameter's range, which need not be whole. */
  double clamp(double value, int k) {
    return value > box.lower()[k] ? Math.min(value, box.upper()[k]) : box.lower()[k];
  }
}
