package io.ewsa.adaptive.hopping;

import io.ewsa.engine.Batch;
import io.ewsa.engine.Context;
import io.ewsa.engine.Point;
import io.ewsa.engine.State;
import io.ewsa.problem.SearchSpace;
import io.ewsa.problem.Solution;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Admits the end of a descent to the optima by the hill-valley test (Ursem, 1999): two points are
 * distinct optima only if some point between them is worse than both. Distance alone would not do,
 * as descents stall at different places along a ridge.
 */
final class HillValley {
  /** The middle, and near each end for a narrow basin beside a wide one. */
  private static final double[] SHARES = {0.5, 0.1, 0.9};

  /** Only the nearest are tested, so that a test's cost does not grow with the optima wanted. */
  private static final int NEIGHBOURS = 4;

  private final Context context;
  private @Nullable Solution candidate;
  private List<Solution> neighbours = List.of();

  HillValley(Context context) {
    this.context = context;
  }

  boolean isUnderWay() {
    return candidate != null;
  }

  void begin(Solution end) {
    neighbours =
        context.optima().nearest(end, context.bestSolution(), NEIGHBOURS).stream()
            .filter(other -> !Arrays.equals(other.x(), end.x()))
            .toList();
    if (neighbours.isEmpty()) {
      context.optima().offer(end);
    } else {
      candidate = end;
    }
  }

  void ask(Batch batch) {
    SearchSpace space = context.space();
    double[] from = Objects.requireNonNull(candidate).x();
    int first = batch.size();
    for (Solution neighbour : neighbours) {
      for (double share : SHARES) {
        double[] x = from.clone();
        for (int k : space.free()) {
          x[k] = space.box().settle(x[k] + share * (neighbour.x()[k] - x[k]), k);
        }
        batch.point(x);
      }
    }
    // A point that the tabu memory passed over would look like a hill.
    batch.insistFrom(first);
  }

  /** Of two points in one valley, the better stays. */
  void tell(Point[] points) {
    Solution tested = Objects.requireNonNull(candidate);
    boolean distinct = true;
    for (int n = 0; n < neighbours.size(); n++) {
      Solution neighbour = neighbours.get(n);
      boolean hill = false;
      for (int i = 0; i < SHARES.length; i++) {
        Point between = points[n * SHARES.length + i];
        hill |= tested.score().beats(between) && neighbour.score().beats(between);
      }
      if (!hill && neighbour.score().beats(tested.score())) {
        distinct = false;
      } else if (!hill) {
        context.optima().withdraw(neighbour);
      }
    }
    if (distinct) {
      context.optima().offer(tested);
    }
    candidate = null;
    neighbours = List.of();
  }

  void persist(State state) {
    candidate = state.keepSolution("candidate", candidate);
    neighbours = state.keepSolutions("neighbours", neighbours);
  }
}
