package io.ewsa.adaptive;

import io.ewsa.engine.Batch;
import io.ewsa.engine.Context;
import io.ewsa.engine.Point;
import io.ewsa.engine.Solver;
import io.ewsa.engine.State;
import io.ewsa.problem.Score;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes the best point to the bottom of its basin, and no further. Local solvers follow each other
 * in rounds, each until it has nothing to try, until a whole round gains nothing.
 */
final class LocalDescent implements Solver {
  /** A smaller relative gain does not call for another round. */
  private static final double REAL_GAIN = 1e-10;

  private final Context context;
  private final List<Solver> members;
  private int turn;

  /** The best score when the round began; null before the first. */
  private @Nullable Score before;

  private boolean asked;

  LocalDescent(Context context, List<Solver> members) {
    this.context = context;
    this.members = members;
  }

  @Override
  public void prepare() {
    if (turn < members.size()) {
      members.get(turn).prepare();
    }
  }

  @Override
  public void ask(Batch batch) {
    if (before == null || (turn == members.size() && hasGained())) {
      before = context.bestSolution().score();
      turn = 0;
    }
    while (turn < members.size() && !isMidIteration() && !members.get(turn).isReady()) {
      turn++;
    }
    asked = turn < members.size();
    if (asked) {
      members.get(turn).ask(batch);
    }
  }

  private boolean hasGained() {
    Score then = before;
    Score now = context.bestSolution().score();
    if (then == null || !now.beats(then)) {
      return then == null;
    }
    return then.isFeasible()
        ? then.value() - now.value() > REAL_GAIN * Math.abs(now.value())
        : now.violation() < (1 - REAL_GAIN) * then.violation();
  }

  @Override
  public void tell(Point[] points) {
    if (asked) {
      members.get(turn).tell(points);
    }
    context.lap("descent");
  }

  @Override
  public boolean isMidIteration() {
    return turn < members.size() && members.get(turn).isMidIteration();
  }

  @Override
  public boolean hasConverged() {
    return turn == members.size() && !hasGained();
  }

  @Override
  public void persist(State state) {
    turn = state.keep("turn", turn);
    before = state.keepScore("before", before);
    asked = state.keep("asked", asked);
    for (int i = 0; i < members.size(); i++) {
      members.get(i).persist(state.part(i));
    }
  }
}
