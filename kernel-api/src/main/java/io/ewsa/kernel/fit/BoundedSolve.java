package io.ewsa.kernel.fit;

import java.util.Arrays;

/**
 * Writes linear least squares within bounds, on a triangular factor, by principal pivoting: every
 * wrong variable changes sides at first, and then only the first of them, which cannot cycle
 * (Júdice and Pires, 1994). A side is -1 at the lower bound, 1 at the upper, and else 0.
 */
final class BoundedSolve {
  private static final int BLOCK_PIVOTS = 2;

  final int[] x;
  final int[] sides;

  private final SparseTerms m;
  private final int[][] system;
  private final int[] lower;
  private final int[] upper;

  /**
   * Corrects the solution without bounds, in the lanes where it leaves them.
   *
   * @param system rows of R, each with its right side last
   */
  BoundedSolve(SparseTerms m, int[][] system, int[] unbounded, int[] lower, int[] upper) {
    this.m = m;
    this.system = system;
    this.lower = lower;
    this.upper = upper;
    int count = unbounded.length;
    int[] first = new int[count];
    Arrays.setAll(first, l -> sideOf(unbounded[l], l));
    int solution = m.hold(unbounded);
    int held = m.hold(first);
    int pivots = m.hold(m.zero);
    m.repeat(
        m.dot(first, first),
        0,
        running -> {
          int[] now = m.getAll(held, count);
          int[] found = solve(now);
          m.update(solution, running, found);
          int done = m.get(pivots);
          m.set(pivots, m.add(done, m.one));
          int[] next = pivot(now, found, m.ifLess(done, m.number(BLOCK_PIVOTS), m.zero, m.one));
          int changes = m.zero;
          for (int l = 0; l < count; l++) {
            changes = m.add(changes, m.abs(m.subtract(next[l], now[l])));
          }
          // Rounding may still make it cycle.
          int goesOn = m.ifLess(done, m.number(4.0 * count + 4), changes, m.zero);
          m.update(held, m.where(running, goesOn, m.zero), next);
          return goesOn;
        });
    this.x = m.getAll(solution, count);
    this.sides = m.getAll(held, count);
  }

  private int sideOf(int value, int l) {
    return m.ifLess(value, lower[l], m.number(-1), m.ifLess(upper[l], value, m.one, m.zero));
  }

  private int[] solve(int[] now) {
    int count = now.length;
    int[] fixed = new int[count];
    Arrays.setAll(
        fixed, l -> m.ifLess(now[l], m.zero, lower[l], m.where(now[l], upper[l], m.zero)));
    int[] shifted = residual(m, system, fixed);
    int[][] masked = new int[count][count + 1];
    for (int i = 0; i < count; i++) {
      for (int l = 0; l < count; l++) {
        masked[i][l] = m.where(now[l], m.zero, system[i][l]);
      }
      masked[i][count] = shifted[i];
    }
    int[] free = GramSchmidt.of(m, masked).solve(count);
    Arrays.setAll(free, l -> m.add(free[l], fixed[l]));
    return free;
  }

  private int[] pivot(int[] now, int[] found, int single) {
    int[] residual = residual(m, system, found);
    int[] next = new int[now.length];
    int barred = m.zero;
    for (int l = 0; l < now.length; l++) {
      int own = l;
      int slope = m.dot(Arrays.stream(system).mapToInt(row -> row[own]).toArray(), residual);
      int released = m.ifLess(m.zero, m.multiply(now[l], slope), m.zero, now[l]);
      next[l] = m.where(barred, now[l], m.where(now[l], released, sideOf(found[l], l)));
      barred = m.where(m.subtract(next[l], now[l]), single, barred);
    }
    return next;
  }

  /** Returns R·x plus the right side. */
  static int[] residual(SparseTerms m, int[][] system, int[] x) {
    return Arrays.stream(system).mapToInt(row -> m.add(m.dot(x, row), row[x.length])).toArray();
  }
}
