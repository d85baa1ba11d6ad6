package io.ewsa.adaptive.coordinate;

import io.ewsa.engine.Batch;
import io.ewsa.engine.Context;
import io.ewsa.engine.Point;
import io.ewsa.engine.Solver;
import io.ewsa.engine.State;
import io.ewsa.linalg.Vectors;
import io.ewsa.problem.Score;
import io.ewsa.problem.SearchSpace;
import org.jspecify.annotations.Nullable;

/**
 * Tries the best point's near neighbours, along each of some coordinates and then in random
 * directions, and follows a gain with growing steps. It moves integers, and leaves a saddle or a
 * kink where slopes show no way down.
 */
public final class NeighbourSearch implements Solver {
  /** A continuous neighbour is this share of the variable's size away, and an integer's 1. */
  private static final double NEAR = 1e-4;

  private static final double SHRINK = 0.01;
  private static final double NEAREST = 1e-9;

  private static final int DIRECTIONS_A_COORDINATE = 12;
  private static final int MOST_DIRECTIONS = 100;

  private final Context context;
  private final int[] coordinates;
  private final int directions;

  /** The best score at the end of the last sweep. */
  private @Nullable Score swept;

  private @Nullable Score base;
  private double[] step = {};
  private int cursor;
  private boolean follows;
  private boolean gained;
  private double near = NEAR;

  public NeighbourSearch(Context context, int[] coordinates) {
    int n = coordinates.length;
    this.context = context;
    this.coordinates = coordinates;
    this.directions = n + (n < 2 ? 0 : Math.min(MOST_DIRECTIONS, DIRECTIONS_A_COORDINATE * n));
  }

  @Override
  public boolean isReady() {
    return directions > 0 && (cursor > 0 || gained || swept == null || context.best().beats(swept));
  }

  @Override
  public void ask(Batch batch) {
    SearchSpace space = context.space();
    double[] x = context.bestSolution().x();
    if (!follows) {
      step = new double[x.length];
      for (int i = 0; i < coordinates.length; i++) {
        int k = coordinates[i];
        double share =
            cursor < coordinates.length
                ? (i == cursor ? 1 : 0)
                : 2 * context.random().uniform() - 1;
        double size = Math.min(space.width(k), space.magnitude(k, x[k]));
        step[k] = space.isInteger(k) ? Math.rint(share) : near * size * share;
      }
    }
    base = context.bestSolution().score();
    for (int sign = -1; sign <= 1; sign += 2) {
      double[] neighbour = new double[x.length];
      for (int k = 0; k < x.length; k++) {
        neighbour[k] = space.box().settle(x[k] + sign * step[k], k);
      }
      batch.point(neighbour);
    }
  }

  @Override
  public void tell(Point[] points) {
    boolean followed = follows;
    follows = base != null && context.best().beats(base);
    if (follows) {
      Vectors.scale(step, 2);
      gained = true;
    } else if (!followed && ++cursor == directions) {
      cursor = 0;
      // After a gain the point is probably on a kink, which shorter steps follow further.
      near = gained && !context.space().isLattice() && near > NEAREST ? near * SHRINK : NEAR;
      gained = near < NEAR;
      swept = context.bestSolution().score();
    }
  }

  @Override
  public void persist(State state) {
    swept = state.keepScore("swept", swept);
    base = state.keepScore("base", base);
    step = state.keep("step", step);
    cursor = state.keep("cursor", cursor);
    gained = state.keep("gained", gained);
    near = state.keep("near", near);
    follows = state.keep("follows", follows);
  }
}
