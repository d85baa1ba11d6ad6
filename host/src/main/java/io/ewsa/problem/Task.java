package io.ewsa.problem;

import io.ewsa.kernel.formula.Formula;
import io.ewsa.kernel.math.Box;
import io.ewsa.kernel.packs.PackSpec;
import io.ewsa.kernel.program.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A checked problem, ready to be searched.
 *
 * @param names the variables' own names, or none
 * @param criteria the objective, and then the constraints
 * @param program has an output for each criterion that is a formula, in order; null if none is
 * @param sign 1 to minimise, and -1 to maximise
 */
public record Task(
    SearchSpace space,
    List<String> names,
    List<Criterion> criteria,
    @Nullable Program program,
    double sign,
    double equalityTolerance,
    double @Nullable [] start) {
  private static final double DEFAULT_EQUALITY_TOLERANCE = 1e-6;
  private static final double[] NO_CONSTRAINTS = {};

  /** Returns the task of minimising an objective. */
  public static Task of(Box box, List<String> names, Criterion objective) {
    return new Task(
            new SearchSpace(box), names, List.of(), null, 1, DEFAULT_EQUALITY_TOLERANCE, null)
        .with(objective);
  }

  /** Returns this task with one more criterion. */
  public Task with(Criterion criterion) {
    List<Criterion> all = new ArrayList<>(criteria);
    all.add(criterion);
    return criterion instanceof Criterion.Compiled
        ? withCriteria(all)
        : new Task(space, names, all, program, sign, equalityTolerance, start);
  }

  public Task withObjective(Criterion objective) {
    List<Criterion> all = new ArrayList<>(criteria);
    all.set(0, objective);
    return withCriteria(all);
  }

  public Task withCriteria(List<Criterion> all) {
    List<Formula> formulas = new ArrayList<>();
    for (Criterion criterion : all) {
      if (criterion instanceof Criterion.Compiled compiled) {
        formulas.add(compiled.formula());
      }
    }
    Program compiled = formulas.isEmpty() ? null : Formula.compile(formulas, dimensions(), names);
    return new Task(space, names, all, compiled, sign, equalityTolerance, start);
  }

  public Task withSign(double direction) {
    return new Task(space, names, criteria, program, direction, equalityTolerance, start);
  }

  public Task withEqualityTolerance(double tolerance) {
    return new Task(space, names, criteria, program, sign, tolerance, start);
  }

  public Task startingAt(double[] point) {
    return new Task(space, names, criteria, program, sign, equalityTolerance, point);
  }

  public Box box() {
    return space.box();
  }

  public int dimensions() {
    return space.dimensions();
  }

  public Criterion objective() {
    return criteria.get(0);
  }

  public int constraints() {
    return criteria.size() - 1;
  }

  public boolean isAllFormulas() {
    return program != null && program.outputs().size() == criteria.size();
  }

  public boolean isCostly() {
    return criteria.stream().anyMatch(Criterion::isCostly);
  }

  /** Constraints count from zero. */
  public boolean isEquality(int constraint) {
    return criteria.get(constraint + 1).role() == Formula.Role.EQUALITY;
  }

  /** Describes a swarm on this task, whose criteria are all formulas. */
  public PackSpec packSpec(int wolves) {
    boolean[] equalities = new boolean[constraints()];
    for (int c = 0; c < equalities.length; c++) {
      equalities[c] = isEquality(c);
    }
    return new PackSpec(
        box(), wolves, Objects.requireNonNull(program), equalities, equalityTolerance, sign);
  }

  /** Scores a point whose criteria have the values from {@code numbers[at]} on. */
  public Score score(double[] numbers, int at) {
    double[] constraints =
        criteria.size() == 1
            ? NO_CONSTRAINTS
            : Arrays.copyOfRange(numbers, at + 1, at + criteria.size());
    if (!Double.isFinite(numbers[at])) {
      return Score.worst(constraints);
    }
    double violation = 0;
    for (int c = 0; c < constraints.length; c++) {
      double excess = isEquality(c) ? Math.abs(constraints[c]) - equalityTolerance : constraints[c];
      violation += Double.isNaN(excess) ? Double.POSITIVE_INFINITY : Math.max(0, excess);
    }
    return new Score(sign * numbers[at], violation, constraints);
  }
}
