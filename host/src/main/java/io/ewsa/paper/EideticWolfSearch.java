package io.ewsa.paper;

import io.ewsa.engine.Batch;
import io.ewsa.engine.Context;
import io.ewsa.engine.Point;
import io.ewsa.engine.RandomStream;
import io.ewsa.engine.Solver;
import io.ewsa.engine.State;
import io.ewsa.problem.Score;
import io.ewsa.problem.Solution;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The loop of Fig. 2 in Fong, Deb, Hanne and Li, "Eidetic Wolf Search Algorithm with a global
 * memory structure" (2016). It departs in one way: each phase runs over the whole swarm at once, as
 * kernels need batches. Its seeded results never change.
 */
final class EideticWolfSearch implements Solver {
  private static final int NOBODY = -1;

  /** Checkpoints hold the order. */
  private enum Phase {
    SCATTER,
    PREY,
    LOOK,
    PREY_AGAIN,
    ESCAPE
  }

  private final PaperPlan plan;
  private final Context context;
  private final RandomStream random;
  private Phase phase = Phase.SCATTER;
  private Point[] wolves = {};
  private int[] movers = {};

  /** The cells of the iteration's points, and the best of those points. */
  private long[] visited = {};

  private @Nullable Score bestVisited;
  private long bestCell;

  EideticWolfSearch(PaperPlan plan, Context context) {
    this.plan = plan;
    this.context = context;
    this.random = context.random();
  }

  @Override
  public void warmStart(Point[] population) {
    wolves = Arrays.copyOf(population, Math.min(population.length, plan.wolves()));
  }

  /** Each wolf that sees a better one takes the place that that one had before this phase. */
  @Override
  public void prepare() {
    if (phase == Phase.LOOK) {
      int[] peers = look();
      context.lap("look");
      Point[] before = wolves.clone();
      Arrays.setAll(wolves, wolf -> before[peers[wolf] == NOBODY ? wolf : peers[wolf]]);
      movers = select(wolf -> peers[wolf] == NOBODY);
      phase = Phase.PREY_AGAIN;
      context.lap("merge");
    }
  }

  /** Returns for each wolf the best wolf that is strictly better and within the visual range v. */
  private int[] look() {
    Standings standings = Standings.of(wolves);
    int[] order = standings.order();
    Point[] ranked = new Point[order.length];
    for (int rank = 0; rank < order.length; rank++) {
      ranked[rank] = wolves[order[rank]];
    }
    double[] oneVisualRange = new double[order.length];
    Arrays.fill(oneVisualRange, 1);
    int[] seen =
        context
            .rows()
            .look(
                ranked,
                new int[order.length],
                standings.better(),
                oneVisualRange,
                plan.metric(),
                context::checkStop);
    int[] peers = new int[order.length];
    for (int rank = 0; rank < order.length; rank++) {
      peers[order[rank]] = seen[rank] < 0 ? NOBODY : order[seen[rank]];
    }
    return peers;
  }

  @Override
  public void ask(Batch batch) {
    if (phase == Phase.SCATTER) {
      Point start = context.start();
      wolves = start == null ? wolves : new Point[] {start};
      add(batch, plan.wolves() - wolves.length, i -> batch.scatter(random.key()));
      return;
    }
    if (phase == Phase.PREY) {
      movers = select(wolf -> true);
    } else if (phase == Phase.ESCAPE) {
      movers = select(wolf -> random.uniform() < plan.escapeProbability());
    }
    double radius = phase == Phase.ESCAPE ? plan.escapeRadius() : plan.preyingRadius();
    add(
        batch,
        movers.length,
        i -> batch.step(random.key(), wolves[movers[i]], radius * random.uniform()));
  }

  private static void add(Batch batch, int count, IntConsumer move) {
    for (int i = 0; i < count; i++) {
      move.accept(i);
    }
    batch.redrawTabuBy(move);
  }

  @Override
  public void tell(Point[] points) {
    visit(points);
    if (phase == Phase.SCATTER) {
      wolves = Arrays.copyOf(wolves, plan.wolves());
      System.arraycopy(points, 0, wolves, wolves.length - points.length, points.length);
      phase = Phase.PREY;
    } else if (phase == Phase.ESCAPE) {
      escapeTo(points);
      context.lap("escape");
      remember();
      context.lap("remember");
      phase = Phase.PREY;
    } else {
      for (int i = 0; i < movers.length; i++) {
        wolves[movers[i]] = points[i].beats(wolves[movers[i]]) ? points[i] : wolves[movers[i]];
      }
      context.lap("prey");
      phase = phase == Phase.PREY ? Phase.LOOK : Phase.ESCAPE;
    }
  }

  private void visit(Point[] points) {
    int before = visited.length;
    visited = Arrays.copyOf(visited, before + points.length);
    for (int i = 0; i < points.length; i++) {
      visited[before + i] = points[i].cell();
      if (bestVisited == null || points[i].beats(bestVisited)) {
        bestVisited = points[i];
        bestCell = points[i].cell();
      }
    }
  }

  /** Each chosen wolf jumps, for better or worse. */
  private void escapeTo(Point[] reached) {
    for (int i = 0; i < movers.length; i++) {
      Point left = wolves[movers[i]];
      if (context.optima().mayTake(left)) {
        context.optima().offer(new Solution(context.rows().coordinates(left), left));
      }
      wolves[movers[i]] = reached[i];
    }
  }

  /** Makes the iteration's places tabu, except the cell of the best. */
  private void remember() {
    long[] cells = new long[visited.length];
    int count = 0;
    for (long cell : visited) {
      if (cell != bestCell) {
        cells[count++] = cell;
      }
    }
    context.tabu().addAll(cells, count);
    visited = new long[0];
    bestVisited = null;
  }

  private int[] select(IntPredicate chosen) {
    int[] selected = new int[wolves.length];
    int count = 0;
    for (int wolf = 0; wolf < wolves.length; wolf++) {
      if (chosen.test(wolf)) {
        selected[count++] = wolf;
      }
    }
    return Arrays.copyOf(selected, count);
  }

  @Override
  public boolean isMidIteration() {
    return phase != Phase.PREY;
  }

  @Override
  public Point[] wolves() {
    return wolves;
  }

  @Override
  public void persist(State state) {
    phase = state.keep("phase", phase);
    wolves = state.keepPoints("wolves", wolves);
    movers = state.keep("movers", movers);
    visited = state.keep("visited", visited);
    bestVisited = state.keepScore("bestVisited", bestVisited);
    bestCell = state.keep("bestCell", bestCell);
  }
}
