package io.ewsa.adaptive.enumeration;

import io.ewsa.engine.Batch;
import io.ewsa.engine.Context;
import io.ewsa.engine.Point;
import io.ewsa.engine.Solver;
import io.ewsa.engine.State;
import io.ewsa.problem.SearchSpace;

/**
 * Finds untried points where every free variable is an integer, once the other solvers propose only
 * known ones. It walks the whole lattice once, in the order of a {@link Permutation}, and leaves it
 * to the tabu memory to pass over what is known. Drawing at random would take ln n times as many
 * points to meet all n, and could never tell that it had.
 */
public final class LatticeScan implements Solver {
  /** One or two barren batches only mean that a solver has converged, and will restart. */
  private static final int BARREN_BATCHES = 10;

  /** The size of a lattice whose points a long cannot number. No run could exhaust it. */
  private static final long UNCOUNTABLE = -1;

  private final Context context;
  private final SearchSpace space;
  private final int pointsPerBatch;
  private final int patience;
  private final long size;
  private long key;
  private long asked;
  private long told;

  public LatticeScan(Context context, int pointsPerBatch) {
    this(context, pointsPerBatch, BARREN_BATCHES);
  }

  /** Waits for the given number of barren batches. */
  LatticeScan(Context context, int pointsPerBatch, int patience) {
    this.context = context;
    this.space = context.space();
    this.pointsPerBatch = Math.max(1, pointsPerBatch);
    this.patience = patience;
    this.size = space.isLattice() ? count(space) : UNCOUNTABLE;
  }

  private static long count(SearchSpace space) {
    long count = 1;
    for (int k : space.free()) {
      if (count > Long.MAX_VALUE / radix(space, k)) {
        return UNCOUNTABLE;
      }
      count *= radix(space, k);
    }
    return count;
  }

  private static long radix(SearchSpace space, int k) {
    return (long) space.width(k) + 1;
  }

  /** While most points are known, it does not wait for barren batches again after each find. */
  @Override
  public boolean isReady() {
    boolean goesOn = asked > 0 && context.tabu().size() > size / 2;
    return space.isLattice() && !isExhausted() && (goesOn || context.barrenBatches() >= patience);
  }

  @Override
  public boolean isUrgent() {
    return isReady();
  }

  @Override
  public void ask(Batch batch) {
    if (size == UNCOUNTABLE) {
      for (int i = 0; i < pointsPerBatch; i++) {
        batch.scatter(context.random().key());
      }
      return;
    }
    if (asked == 0) {
      key = context.random().key();
    }
    Permutation order = new Permutation(size, key);
    for (int i = 0; i < pointsPerBatch && asked < size; i++) {
      batch.point(pointNumbered(order.at(asked++)));
    }
  }

  /** The free coordinates are the number's digits, in a mixed radix. */
  private double[] pointNumbered(long number) {
    double[] x = space.box().lower().clone();
    long rest = number;
    for (int k : space.free()) {
      long radix = radix(space, k);
      x[k] += (double) (rest % radix);
      rest /= radix;
    }
    return x;
  }

  @Override
  public void tell(Point[] points) {
    told = asked;
  }

  @Override
  public boolean isExhausted() {
    return told == size;
  }

  @Override
  public void persist(State state) {
    key = state.keep("key", key);
    asked = state.keep("asked", asked);
    told = state.keep("told", told);
  }
}
