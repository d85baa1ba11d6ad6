package io.ewsa.fit;

import io.ewsa.kernel.formula.Equation;
import io.ewsa.kernel.math.Box;
import java.util.Collection;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/** One row with the logarithm of zero would leave the search no finite value, and no clue why. */
public final class RowChecks {
  private RowChecks() {}

  /** Refuses a row whose left side has no value for any parameters in the box. */
  public static void requireLeftSide(Equation equation, Box box) {
    int row = first(equation, box, each -> equation.neverHasLeftSide(each, box));
    if (row >= 0) {
      throw new RowException(
          "The left side of the model is " + equation.left(probe(box), row, row + 1)[0],
          row,
          cells(equation, equation.observations(), row) + ".");
    }
  }

  /** Refuses a row whose right side has no value for any parameters in the box. */
  public static void requireRightSide(Equation equation, Box box) {
    int row = first(equation, box, each -> equation.neverHasRightSide(each, box));
    if (row >= 0) {
      throw new RowException(
          "The model has no finite value",
          row,
          cells(equation, equation.inputs(), row)
              + ", for any parameters inside their ranges. Remove the row, or give it the weight"
              + " 0.");
    }
  }

  /** The proof is slow, so only rows that have no value at one point are put to it. */
  private static int first(Equation equation, Box box, IntPredicate isProved) {
    Residuals rows = Residuals.of(equation, box.dimensions());
    for (Residuals.Block block : rows.blocks(probe(box), new int[0], work -> {})) {
      for (int i = 0; i < block.count(); i++) {
        if (!Double.isFinite(block.residuals()[i]) && isProved.test(block.from() + i)) {
          return block.from() + i;
        }
      }
    }
    return -1;
  }

  /** Returns a point inside the box at which most models have a value: small, and not round. */
  private static double[] probe(Box box) {
    double[] point = new double[box.dimensions()];
    for (int k = 0; k < point.length; k++) {
      double share = 0.0123 / (k + 1);
      double nearest = box.settle(share, k);
      double inward = share * Math.min(box.span(k), Math.abs(nearest) + 1);
      point[k] = box.settle(nearest + (nearest < box.upper()[k] ? inward : -inward), k);
    }
    return point;
  }

  private static String cells(Equation equation, Collection<String> names, int row) {
    return names.isEmpty()
        ? ""
        : names.stream()
            .map(name -> name + " = " + Objects.requireNonNull(equation.columns().get(name))[row])
            .collect(Collectors.joining(" and ", ", where ", ""));
  }
}
