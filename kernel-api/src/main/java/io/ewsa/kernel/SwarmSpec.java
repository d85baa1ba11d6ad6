package io.ewsa.kernel;

import io.ewsa.kernel.math.Box;
import io.ewsa.kernel.program.Program;
import org.jspecify.annotations.Nullable;

/**
 * What stays fixed for the life of a {@link Swarm}.
 *
 * @param box where drawn points lie
 * @param rows how many points the swarm holds
 * @param program the objective and constraints, or null if the host evaluates
 * @param cellsPerUnit for each coordinate, the reciprocal of a tabu cell's side
 * @param distanceScale for each coordinate, the factor applied before distances are taken
 * @param hot whether the program will run so long that any time to compile it is repaid
 */
public record SwarmSpec(
    Box box,
    int rows,
    @Nullable Program program,
    double[] cellsPerUnit,
    double[] distanceScale,
    boolean hot) {

  public SwarmSpec(
      Box box, int rows, @Nullable Program program, double[] cellsPerUnit, double[] distanceScale) {
    this(box, rows, program, cellsPerUnit, distanceScale, false);
  }

  public int dimensions() {
    return box.dimensions();
  }
}
