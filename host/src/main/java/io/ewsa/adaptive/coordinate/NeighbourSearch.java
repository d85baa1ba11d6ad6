package io.ewsa.adaptive.coordinate;

import io.ewsa.engine.Batch;
import io.ewsa.engine.Context;
import io.ewsa.engine.Point;
import io.ewsa.engine.Solver;
import io.ewsa.engine.State;
import io.ewsa.problem.Score;
import io.ewsa.problem.SearchSpace;
import org.jspecify.annotations.Nullable;

/**
 * Tries the best point's near neighbours along each of some coordinates, and follows a gain with
 * growing steps. It moves integers, and leaves a saddle or a kink where slopes show no way down.
 */
public final class NeighbourSearch implements Solver {
  /** A continuous neighbour is this share of the variable's size away, and an integer's 1. */
  private static final double NEAR = 1e-4;

  private final Context context;
  private final int[] coordinates;

  /** The best score at the end of the last sweep. */
  private @Nullable Score swept;

  private @Nullable Score base;
  private int cursor;
  private int doublings;

  public NeighbourSearch(Context context, int[] coordinates) {
    this.context = context;
    this.coordinates = coordinates;
  }

  @Override
  public boolean isReady() {
    return coordinates.length > 0
        && (cursor > 0 || doublings > 0 || swept == null || context.best().beats(swept));
  }

  @Override
  public void ask(Batch batch) {
    SearchSpace space = context.space();
    int k = coordinates[cursor];
    double x = context.bestSolution().x()[k];
    double near = space.isInteger(k) ? 1 : NEAR * Math.min(space.width(k), space.magnitude(k, x));
    double step = Math.scalb(near, doublings);
    base = context.bestSolution().score();
    batch.probe(context.best(), k, space.box().settle(x + step, k));
    batch.probe(context.best(), k, space.box().settle(x - step, k));
  }

  @Override
  public void tell(Point[] points) {
    if (base != null && context.best().beats(base)) {
      doublings++;
    } else if (doublings > 0) {
      doublings = 0;
    } else if (++cursor == coordinates.length) {
      cursor = 0;
      swept = context.bestSolution().score();
    }
  }

  @Override
  public void persist(State state) {
    swept = state.keepScore("swept", swept);
    base = state.keepScore("base", base);
    cursor = state.keep("cursor", cursor);
    doublings = state.keep("doublings", doublings);
  }
}
