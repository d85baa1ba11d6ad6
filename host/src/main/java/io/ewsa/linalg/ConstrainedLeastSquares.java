package io.ewsa.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * Finds the least {@code ‖A z + b‖} within bounds and linear constraints, by a primal active-set
 * method (Nocedal and Wright, algorithm 16.3). A may have any rank, and columns of any size.
 *
 * <p>Constraints that the start misses are first loosened to hold there. Each step then takes back
 * as much of that <em>looseness</em> as it goes of its way.
 */
public final class ConstrainedLeastSquares {
  /** Ends cycles that rounding causes. Every round's point is as good as the last. */
  private static final int MOST_ROUNDS_A_VARIABLE = 8;

  /** A sum that is smaller than this share of its terms is rounding error. */
  private static final double CANCELLED = 1e-14;

  /**
   * A solution.
   *
   * @param multipliers how fast {@code ½‖A z + b‖²} grows with each constraint's value
   */
  public record Answer(double[] z, double[] multipliers) {}

  private final int n;
  private final IntConsumer onWork;

  /** Each variable is measured in units that give its column the length 1. */
  private final double[] scales;

  private final double[][] columns;
  private final double[] residual;
  private final double[] lower;
  private final double[] upper;
  private final double[] z;
  private final boolean[] held;
  private final List<LinearConstraint> constraints;

  /** For each constraint: its scaled slopes, and then what is left of its looseness, negated. */
  private final double[][] normals;

  private final double[] values;
  private final double[] multipliers;
  private final List<Integer> working = new ArrayList<>();

  /** Variables and then constraints, that were let go in vain since the last move. */
  private final boolean[] tried;

  /**
   * Sets a problem up.
   *
   * @param r the rows of {@code [A | b]}; those after the first n are left out
   * @param start a point within the bounds
   * @param held which variables to try first at the bounds where they start; it is overwritten
   */
  public ConstrainedLeastSquares(
      double[][] r,
      double[][] bounds,
      double[] start,
      boolean[] held,
      List<LinearConstraint> constraints,
      IntConsumer onWork) {
    this.n = start.length;
    this.onWork = onWork;
    this.lower = bounds[0];
    this.upper = bounds[1];
    this.z = start.clone();
    this.held = held;
    this.constraints = constraints;
    this.scales = new double[n];
    this.columns = new double[n][n];
    this.residual = new double[n];
    for (int j = 0; j < n; j++) {
      for (int i = 0; i < n; i++) {
        columns[j][i] = r[i][j];
        residual[i] += r[i][j] * z[j];
      }
      residual[j] += r[j][n];
      double length = Vectors.length(columns[j], n);
      scales[j] = length > 0 ? length : 1;
      for (int i = 0; i < n; i++) {
        columns[j][i] /= scales[j];
      }
    }
    this.normals = new double[constraints.size()][n + 1];
    this.values = new double[normals.length];
    this.multipliers = new double[normals.length];
    this.tried = new boolean[n + normals.length];
    for (int c = 0; c < normals.length; c++) {
      loosen(c, constraints.get(c));
    }
  }

  /** An inequality is loosened twice as far, so that the start is not a corner of them all. */
  private void loosen(int c, LinearConstraint constraint) {
    for (int j = 0; j < n; j++) {
      normals[c][j] = constraint.slopes()[j] / scales[j];
    }
    double value = constraint.value();
    normals[c][n] = constraint.isEquality() ? -value : -2 * Math.max(0, value);
    values[c] = value + normals[c][n];
    if (constraint.isEquality()) {
      working.add(c);
    }
  }

  /** Returns the solution; or, if the constraints cannot be met, a point that misses them less. */
  public Answer solve() {
    int released = -1;
    for (int round = 0; round < MOST_ROUNDS_A_VARIABLE * (n + 2); round++) {
      onWork.accept(n * (3 * n + 2 * normals.length) + 500);
      List<double[]> equations = new ArrayList<>();
      working.forEach(c -> equations.add(normals[c]));
      Elimination solved = new Elimination(equations, held, onWork);
      int conflict = conflict(solved);
      if (conflict < 0 && advance(direction(solved), released)) {
        released = -1;
        continue;
      }
      released = release(solved, conflict);
      if (released < 0) {
        break;
      }
    }
    return new Answer(z, multipliers);
  }

  /** Returns an equation that keeps the looseness from shrinking, or -1. */
  private int conflict(Elimination solved) {
    for (int i = 0; i < solved.pivots.length; i++) {
      double rounding = 0;
      for (int w = 0; w < working.size() && solved.pivots[i] < 0; w++) {
        rounding += Math.abs(solved.share(i, w)) * constraints.get(working.get(w)).rounding();
      }
      if (solved.pivots[i] < 0 && Math.abs(solved.gap(i)) > rounding) {
        return i;
      }
    }
    return -1;
  }

  /** Returns the scaled step to the least value on the working set, with no looseness left. */
  private double[] direction(Elimination solved) {
    double[] target = residual.clone();
    Vectors.scale(target, -1);
    boolean[] taken = held.clone();
    for (int i = 0; i < solved.pivots.length; i++) {
      if (solved.pivots[i] >= 0) {
        taken[solved.pivots[i]] = true;
        Vectors.addScaled(target, -solved.gap(i), columns[solved.pivots[i]]);
      }
    }
    int[] free = new int[n];
    int count = 0;
    for (int j = 0; j < n; j++) {
      free[count] = j;
      count += taken[j] ? 0 : 1;
    }
    double[][] reduced = new double[count][];
    double[] sizes = new double[count];
    for (int f = 0; f < count; f++) {
      reduced[f] = columns[free[f]].clone();
      sizes[f] = 1;
      for (int i = 0; i < solved.pivots.length; i++) {
        if (solved.pivots[i] >= 0) {
          Vectors.addScaled(reduced[f], -solved.rows[i][free[f]], columns[solved.pivots[i]]);
          sizes[f] += Math.abs(solved.rows[i][free[f]]);
        }
      }
    }
    double[] factors = Householder.solve(reduced, sizes, target, onWork);
    double[] step = new double[n];
    for (int f = 0; f < count; f++) {
      step[free[f]] = factors[f];
    }
    for (int i = 0; i < solved.pivots.length; i++) {
      if (solved.pivots[i] >= 0) {
        step[solved.pivots[i]] = solved.gap(i) - Vectors.dot(solved.rows[i], step, n);
      }
    }
    return step;
  }

  /** Goes along a step, and tells whether a bound or a constraint has stopped it. */
  private boolean advance(double[] step, int released) {
    double share = 1;
    int blocker = -1;
    for (int j = 0; j < n; j++) {
      double room = ((step[j] > 0 ? upper[j] : lower[j]) - z[j]) * scales[j];
      if (step[j] != 0 && room / step[j] < share) {
        share = room / step[j];
        blocker = j;
      }
    }
    double[] rises = new double[normals.length];
    for (int c = 0; c < rises.length; c++) {
      rises[c] = working.contains(c) ? 0 : rise(normals[c], step);
      if (rises[c] > 0 && Math.max(0, -values[c]) / rises[c] < share) {
        share = Math.max(0, -values[c]) / rises[c];
        blocker = n + c;
      }
    }
    for (int j = 0; j < n; j++) {
      double bound = step[j] > 0 ? upper[j] : lower[j];
      double moved = j == blocker ? bound : z[j] + share * step[j] / scales[j];
      z[j] = Math.max(lower[j], Math.min(upper[j], moved));
      Vectors.addScaled(residual, share * step[j], columns[j]);
    }
    for (int c = 0; c < rises.length; c++) {
      values[c] += share * rises[c];
      normals[c][n] *= 1 - share;
    }
    if (released >= 0 && blocker != released && share * Vectors.largest(step) > 0) {
      Arrays.fill(tried, false);
    }
    if (blocker >= n) {
      working.add(blocker - n);
    } else if (blocker >= 0) {
      held[blocker] = true;
    }
    return blocker >= 0;
  }

  private double rise(double[] normal, double[] step) {
    double sum = -normal[n];
    double terms = Math.abs(sum);
    for (int j = 0; j < n; j++) {
      sum += normal[j] * step[j];
      terms += Math.abs(normal[j] * step[j]);
    }
    return Math.abs(sum) > CANCELLED * terms ? sum : 0;
  }

  /**
   * Lets go of the bound or inequality that holds the value back most, or else the looseness if
   * there is a conflict. Returns its number, or -1 if there is none.
   */
  private int release(Elimination solved, int conflict) {
    double[] gradient = new double[n];
    for (int j = 0; j < n && conflict < 0; j++) {
      gradient[j] = Vectors.dot(columns[j], residual, n);
    }
    double[] reduced = gradient.clone();
    Arrays.fill(multipliers, 0);
    for (int i = 0; i < solved.pivots.length; i++) {
      int pivot = solved.pivots[i];
      double pull = i == conflict ? -Math.signum(solved.gap(i)) : pivot < 0 ? 0 : -gradient[pivot];
      Vectors.addScaled(reduced, pull, solved.rows[i]);
      for (int w = 0; w < working.size(); w++) {
        multipliers[working.get(w)] += pull * solved.share(i, w);
      }
    }
    int worst = -1;
    double steepest = 0;
    for (int j = 0; j < n; j++) {
      double slope = z[j] == lower[j] ? -reduced[j] : reduced[j];
      if (held[j] && !tried[j] && slope > steepest) {
        steepest = slope;
        worst = j;
      }
    }
    for (int c : working) {
      double slope = -multipliers[c] * Vectors.length(normals[c], n);
      if (!constraints.get(c).isEquality() && !tried[n + c] && slope > steepest) {
        steepest = slope;
        worst = n + c;
      }
    }
    if (worst >= n) {
      working.remove(Integer.valueOf(worst - n));
    } else if (worst >= 0) {
      held[worst] = false;
    }
    if (worst >= 0) {
      tried[worst] = true;
    }
    return worst;
  }
}
