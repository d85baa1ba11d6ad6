package io.ewsa.groups;

import io.ewsa.kernel.fit.SeparableModel;
import io.ewsa.kernel.formula.Equation;
import io.ewsa.kernel.formula.Formula;
import io.ewsa.kernel.math.Box;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A model, and the groups to fit it to.
 *
 * @param names the parameters' own names, or none
 * @param groups without the rows of weight 0
 * @param rootWeights each row's factor, which is NaN for a refused weight; or null
 * @param absolute whether the residuals' variance is known to be 1
 */
public record GroupTask(
    Equation equation,
    Box box,
    boolean[] logarithmic,
    List<String> names,
    Map<String, double[]> columns,
    Grouping groups,
    double @Nullable [] rootWeights,
    boolean absolute,
    double @Nullable [] start,
    List<Formula> constraints) {

  /** Refuses an equation that has a mistake. */
  public void check() {
    try {
      equation.rowProgram(box.dimensions(), names, List.copyOf(columns.keySet()));
    } catch (IllegalArgumentException mayBeAnIndexFromAColumn) {
      Formula.compile(
          List.of(equation.over(columns, names).sumOfSquares()), box.dimensions(), names);
    }
  }

  /** Returns the model for the kernels, with the weights as a last column; null if it is none. */
  @Nullable SeparableModel separable(boolean weighted) {
    List<String> cells = new ArrayList<>(columns.keySet());
    if (weighted) {
      cells.add(Equation.ROOT_WEIGHT);
    }
    return hasEquality() ? null : SeparableModel.of(equation, box, logarithmic, names, cells);
  }

  boolean hasEquality() {
    return constraints.stream().anyMatch(each -> each.role() == Formula.Role.EQUALITY);
  }

  boolean hasGap(int group) {
    return columns.values().stream()
        .anyMatch(cells -> groups.anyRow(group, row -> !Double.isFinite(cells[row])));
  }

  int freeParameters() {
    int count = 0;
    for (int k = 0; k < box.dimensions(); k++) {
      count += box.lower()[k] < box.upper()[k] ? 1 : 0;
    }
    return count;
  }
}
