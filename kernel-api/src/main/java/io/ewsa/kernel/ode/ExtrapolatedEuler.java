package io.ewsa.kernel.ode;

import io.ewsa.kernel.program.Assembler;
import io.ewsa.kernel.program.Index;
import io.ewsa.kernel.program.Node;
import io.ewsa.kernel.program.Op;
import io.ewsa.kernel.program.Program.Extent;
import io.ewsa.kernel.program.Terms;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The linearly implicit Euler method, extrapolated (SEULEX in HW section IV.9), for stiff systems.
 * Unlike the midpoint rule it keeps its order where a fast state follows a slow one. Its order does
 * not depend on an exact Jacobian, and it is all loops, so its code grows only with the slopes'
 * own.
 */
final class ExtrapolatedEuler implements Method {
  private static final int[] SUBSTEPS = {2, 3, 4, 6, 8, 12, 16};
  private static final int MOST_SUBSTEPS = SUBSTEPS[SUBSTEPS.length - 1];

  /** Central differences are exact for mass action at any length, and long ones round less. */
  private static final double RELATIVE_PROBE = 1e-3;

  private final Terms m;
  private final Assembler code;
  private final Ode.Slopes slopes;
  private final Events events;
  private final int n;

  // Arrays.
  private final int peaks;
  private final int jacobian;
  private final int inverse;
  private final int vector;
  private final int probed;
  private final int offsets;
  private final int moved;
  private final int total;
  private final int error;

  ExtrapolatedEuler(Terms m, Ode.Slopes slopes, Events events, int n, int peaks) {
    this.m = m;
    this.code = m.code;
    this.slopes = slopes;
    this.events = events;
    this.n = n;
    this.peaks = peaks;
    this.jacobian = code.array(n * n);
    this.inverse = code.array(n * n);
    this.vector = code.array(n);
    this.probed = code.array(2 * n);
    this.offsets = code.array(2);
    this.moved = code.array(n);
    this.total = code.array(n);
    this.error = code.array(n);
  }

  @Override
  public Trial attempt(int time, int[] states, int length, int end) {
    differentiate(time, states);
    clear(total);
    clear(error);
    double[] fine = weights(0);
    double[] coarse = weights(1);
    double[] gaps = IntStream.range(0, fine.length).mapToDouble(j -> fine[j] - coarse[j]).toArray();
    double[] counts = IntStream.of(SUBSTEPS).asDoubleStream().toArray();
    code.forEach(
        SUBSTEPS.length,
        row -> {
          int count = code.table(counts, row);
          int h = m.divide(length, count);
          invert(h);
          cross(row, count, time, states, h, end);
          code.forEach(
              n,
              i -> {
                int change = code.load(moved, i);
                addTo(total, i, m.multiply(code.table(fine, row), change));
                addTo(error, i, m.multiply(code.table(gaps, row), change));
              });
        });
    int[] changes = m.getAll(total, n);
    int[] next = new int[n];
    int[] speeds = new int[n];
    Arrays.setAll(next, i -> m.add(states[i], changes[i]));
    Arrays.setAll(speeds, i -> m.divide(m.abs(changes[i]), length));
    return new Trial(next, m.getAll(error, n), speeds);
  }

  /** Returns the weights that extrapolate the rows from one on to h = 0, by a polynomial in h. */
  private static double[] weights(int first) {
    double[] weights = new double[SUBSTEPS.length];
    for (int j = first; j < weights.length; j++) {
      weights[j] = 1;
      for (int other = first; other < weights.length; other++) {
        weights[j] *= other == j ? 1 : (double) SUBSTEPS[j] / (SUBSTEPS[j] - SUBSTEPS[other]);
      }
    }
    return weights;
  }

  private void differentiate(int time, int[] states) {
    double[] numbers = IntStream.range(0, n).asDoubleStream().toArray();
    m.setAll(vector, states);
    code.forEach(
        n,
        j -> {
          int size = m.add(m.abs(code.load(vector, j)), m.scale(1e-9, code.load(peaks, j)));
          int probe = m.scale(RELATIVE_PROBE, m.add(size, m.number(1e-100)));
          code.forEach(
              2,
              side -> {
                int offset = m.multiply(code.table(new double[] {1, -1}, side), probe);
                int[] y = new int[n];
                int column = code.table(numbers, j);
                Arrays.setAll(y, i -> m.ifEqual(column, i, m.add(states[i], offset), states[i]));
                int taken = offset;
                if (events.inStates) {
                  // The slopes beyond a switch are another function's, so that side stays put.
                  int beyond = events.between(time, states, time, y);
                  Arrays.setAll(y, i -> m.where(beyond, states[i], y[i]));
                  taken = m.where(beyond, m.number(0), offset);
                }
                code.store(offsets, side, taken);
                int[] f = slopes.at(time, y);
                for (int i = 0; i < n; i++) {
                  code.store(probed, side.times(n).plus(i), f[i]);
                }
              });
          int[] sides = m.getAll(offsets, 2);
          code.forEach(
              n,
              i -> {
                int rise = m.subtract(code.load(probed, i), code.load(probed, i.plus(n)));
                int slope = m.frozen(m.divide(rise, m.subtract(sides[0], sides[1])));
                int infinity = m.number(Double.POSITIVE_INFINITY);
                code.store(
                    jacobian, at(i, j), m.ifLess(m.abs(slope), infinity, slope, m.number(0)));
              });
        });
  }

  /**
   * Inverts I − hJ by Gauss and Jordan. Lanes cannot swap rows apart, so there is no pivoting: a
   * poor pivot shows as an error, and a shorter step makes the diagonal dominant.
   */
  private void invert(int h) {
    int one = m.number(1);
    int negated = code.apply(Op.NEGATE, h);
    code.forEach(
        n * n, cell -> code.store(inverse, cell, m.multiply(negated, code.load(jacobian, cell))));
    code.forEach(n, i -> addTo(inverse, at(i, i), one));
    code.forEach(
        n,
        p -> {
          int pivot = code.load(inverse, at(p, p));
          code.store(inverse, at(p, p), one);
          code.forEach(
              n, j -> code.store(vector, j, m.divide(code.load(inverse, at(p, j)), pivot)));
          code.forEach(
              n,
              i -> {
                int factor = code.apply(Op.NEGATE, code.load(inverse, at(i, p)));
                code.store(inverse, at(i, p), m.number(0));
                code.forEach(
                    n, j -> addTo(inverse, at(i, j), m.multiply(factor, code.load(vector, j))));
              });
          code.forEach(n, j -> code.store(inverse, at(p, j), code.load(vector, j)));
        });
  }

  /** Crosses the step in substeps of length h, and leaves the states' changes in {@link #moved}. */
  private void cross(Index row, int count, int time, int[] states, int h, int end) {
    clear(moved);
    int counter = code.counter(new Extent(1, MOST_SUBSTEPS, MOST_SUBSTEPS / 2.0));
    Index last = Index.lookup(row.plus(code.pool(SUBSTEPS)));
    double[] numbers = IntStream.rangeClosed(0, MOST_SUBSTEPS).asDoubleStream().toArray();
    code.loop(
        new Node.For(counter, Index.of(1), last),
        () -> {
          int substep = code.table(numbers, Index.ofCounter(counter));
          int[] y = m.getAll(moved, n);
          Arrays.setAll(y, i -> m.add(states[i], y[i]));
          int[] f =
              slopes.at(m.ifLess(substep, count, m.add(time, m.multiply(substep, h)), end), y);
          m.setAll(vector, f);
          code.forEach(n, i -> addTo(moved, i, m.multiply(h, inverseTimesVector(i))));
        });
  }

  private int inverseTimesVector(Index i) {
    int counter = code.counter(Extent.of(0, n - 1));
    Index j = Index.ofCounter(counter);
    int term = m.multiply(code.load(inverse, at(i, j)), code.load(vector, j));
    return code.reduce(Op.ADD, counter, Index.of(0), Index.of(n - 1), term);
  }

  private Index at(Index row, Index column) {
    return row.times(n).plus(column);
  }

  private void addTo(int array, Index index, int value) {
    code.store(array, index, m.add(code.load(array, index), value));
  }

  private void clear(int array) {
    code.forEach(n, i -> code.store(array, i, m.number(0)));
  }

  @Override
  public int roots() {
    return 3;
  }

  @Override
  public int work() {
    return 10;
  }

  @Override
  public boolean seesJumps() {
    return false;
  }

  @Override
  public int conclude(int accepted, int status) {
    return status;
  }
}
