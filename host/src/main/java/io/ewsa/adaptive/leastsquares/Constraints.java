package io.ewsa.adaptive.leastsquares;

import io.ewsa.fit.ForwardPasses;
import io.ewsa.kernel.fit.Structure;
import io.ewsa.kernel.formula.Formula;
import io.ewsa.kernel.formula.Variables;
import io.ewsa.kernel.program.Program;
import io.ewsa.kernel.program.Scales;
import io.ewsa.linalg.LinearConstraint;
import io.ewsa.problem.Criterion;
import io.ewsa.problem.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** A fit's constraints, with their exact slopes by the parameters. */
final class Constraints {
  private final boolean[] equalities;
  private final int[] free;
  private final boolean linear;
  private final @Nullable ForwardPasses passes;

  Constraints(Task task, int[] free) {
    this.free = free;
    this.equalities = new boolean[task.constraints()];
    for (int c = 0; c < equalities.length; c++) {
      equalities[c] = task.isEquality(c);
    }
    List<Formula> formulas = new ArrayList<>();
    for (int c = 1; c < task.criteria().size(); c += task.criteria().get(c).size()) {
      formulas.add(((Criterion.Compiled) task.criteria().get(c)).formula());
    }
    Variables unscaled =
        new Variables(task.dimensions(), task.names(), Scales.LINEAR, task.variables().file());
    Program program = formulas.isEmpty() ? null : Formula.compile(formulas, unscaled);
    this.linear =
        program == null || new Structure(program, free).linearAmong(free).length == free.length;
    this.passes = program == null ? null : new ForwardPasses(program, task.dimensions(), free);
  }

  boolean exist() {
    return passes != null;
  }

  boolean areLinear() {
    return linear;
  }

  /** Returns them at a point, each with a slope for every parameter. */
  List<LinearConstraint> at(double[] x, IntConsumer onWork) {
    if (passes == null) {
      return List.of();
    }
    double[][] slopes = new double[equalities.length][x.length];
    onWork.accept(free.length * (2 * x.length + 4 * slopes.length + 100));
    double[] values =
        passes.run(
            x,
            onWork,
            (column, all, at) -> {
              for (int c = 0; c < slopes.length; c++) {
                slopes[c][free[column]] = Double.isFinite(all[at + c]) ? all[at + c] : 0;
              }
            });
    List<LinearConstraint> tangents = new ArrayList<>();
    for (int c = 0; c < slopes.length; c++) {
      double size = Math.abs(values[c]);
      for (int k : free) {
        size += Math.abs(slopes[c][k] * x[k]);
      }
      tangents.add(new LinearConstraint(values[c], slopes[c], equalities[c], Math.ulp(1.0) * size));
    }
    return tangents;
  }
}
