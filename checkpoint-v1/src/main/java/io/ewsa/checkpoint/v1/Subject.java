package io.ewsa.checkpoint.v1;

import io.ewsa.kernel.ComputeBackend;
import io.ewsa.kernel.Swarm;
import io.ewsa.kernel.math.Box;
import io.ewsa.kernel.program.Program;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a file holds only as a digest, or not at all. The caller has checked it against {@link
 * Format1#facts}.
 *
 * @param backend in the run's precision
 * @param program has an output for each compiled criterion, in order; null if none is
 * @param criteria the objective, and then the constraints
 * @param tabuCell NaN if it is not set
 * @param tolerance the gain below which the run stops; NaN if it is not set
 * @param historyCapacity 0 for no history
 * @param deviceObjective gives an Aparapi objective's values at some rows, as those computed on a
 *     device are not in the journal
 */
public record Subject(
    Box box,
    ComputeBackend backend,
    @Nullable Program program,
    List<Criterion> criteria,
    double equalityTolerance,
    double @Nullable [] start,
    double tabuCell,
    double tolerance,
    int historyCapacity,
    @Nullable BiFunction<Swarm, int[], double[]> deviceObjective) {
  /**
   * The objective or a constraint.
   *
   * @param compiled whether it is an output of the program. A formula that a cluster evaluates is
   *     one all the same, as the file may have been written without the cluster
   */
  public record Criterion(boolean equality, boolean compiled) {}

  int dimensions() {
    return box.dimensions();
  }

  int constraints() {
    return criteria.size() - 1;
  }

  /** Constraints count from zero. */
  boolean isEquality(int constraint) {
    return criteria.get(constraint + 1).equality();
  }

  /** Mends, in place, the hair by which single precision may leave the box. */
  double[] mend(double[] point) {
    for (int k = 0; k < point.length; k++) {
      if (point[k] < box.lower()[k] || point[k] > box.upper()[k]) {
        point[k] = box.settle(point[k], k);
      }
    }
    return point;
  }
}
