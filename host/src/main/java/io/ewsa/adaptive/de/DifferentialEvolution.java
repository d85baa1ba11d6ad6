package io.ewsa.adaptive.de;

import io.ewsa.engine.Batch;
import io.ewsa.engine.Context;
import io.ewsa.engine.Point;
import io.ewsa.engine.RandomStream;
import io.ewsa.engine.Solver;
import io.ewsa.engine.State;
import io.ewsa.problem.SearchSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Differential evolution with restarts. A batch is one generation of every {@link Pack}, which has
 * the method and its sources. It needs no best point, and so may go first.
 */
public final class DifferentialEvolution implements Solver {
  /** A look costs up to N² distances. Every 1, 2, 8 or 32 generations measure alike at d = 10. */
  private static final int LOOK_EVERY = 8;

  /**
   * jSO has 25, for a budget that is all its own. Alone at d = 10, 12 measures worse than 18, and
   * 25 a little better.
   */
  private static final double SIZE_FACTOR = 18;

  /** Reached at d = 50. Beyond it, a larger pack would leave too few generations. */
  private static final int LARGEST_USUAL_SIZE = 500;

  private final Context context;
  private final boolean looks;
  private final Packs packs;
  private long generation;

  /**
   * Reads no count yet: a pack plans from its first generation on.
   *
   * @param wolves the size of the swarm, or 0 to have it follow from the budget
   * @param looks whether wolves sometimes follow the best one in their {@link VisualRange}
   */
  public DifferentialEvolution(Context context, int wolves, boolean looks) {
    this.context = context;
    this.looks = looks;
    this.packs =
        ManyPacks.suits(context.space(), wolves)
            ? new ManyPacks(context, wolves)
            : new SinglePack(context, wolves);
  }

  /**
   * Returns the size at which a pack starts that is to spend so many evaluations. It has the form
   * of jSO's 25 ln(d) √d, which is for 10,000 d evaluations. Another budget is split evenly between
   * wolves and generations, up to twice that size.
   */
  public static int populationSize(SearchSpace space, double budget) {
    double d = Math.max(3, space.free().length);
    double usual = Math.min(SIZE_FACTOR * StrictMath.log(d) * Math.sqrt(d), LARGEST_USUAL_SIZE);
    double scale = Math.min(2, Math.sqrt(budget / (Epoch.USUAL_EVALUATIONS_A_VARIABLE * d)));
    return space.affordable(Math.max(2 * Pack.N_MIN, usual * scale));
  }

  @Override
  public void ask(Batch batch) {
    packs.replenish();
    List<Pack> all = packs.all();
    boolean looksNow = looks && generation % LOOK_EVERY == LOOK_EVERY - 1;
    int[][] peers = looksNow ? VisualRange.look(context, all) : new int[all.size()][0];
    for (int p = 0; p < all.size(); p++) {
      all.get(p).ask(batch, peers[p]);
    }
  }

  @Override
  public void tell(Point[] points) {
    packs.tell(points);
    generation++;
  }

  /**
   * Adds a point to fill a batch, which no solver need be told: the best, moved on some coordinates
   * by between a hundredth and all of two wolves' difference.
   */
  public void askNearBest(Batch batch) {
    RandomStream random = context.random();
    List<Pack> all = packs.all();
    Point[] wolves = all.isEmpty() ? new Point[0] : all.get(random.below(all.size())).wolves();
    if (wolves.length < 2) {
      batch.scatter(random.key());
      return;
    }
    int r1 = random.below(wolves.length);
    int r2 = (r1 + 1 + random.below(wolves.length - 1)) % wolves.length;
    double f = StrictMath.pow(0.01, random.uniform());
    Point best = context.best();
    batch.blend(
        random.key(),
        best,
        best,
        wolves[r1],
        wolves[r2],
        0,
        f,
        random.uniform(),
        Pack.jRand(context));
  }

  /** Deals the points out like cards, so that every pack has good ones. */
  @Override
  public void warmStart(Point[] population) {
    packs.replenish();
    List<Pack> all = packs.all();
    List<List<Point>> hands = new ArrayList<>();
    all.forEach(pack -> hands.add(new ArrayList<>()));
    int count = Math.min(population.length, all.stream().mapToInt(Pack::firstSize).sum());
    for (int p = 0, dealt = 0; dealt < count; p = (p + 1) % all.size()) {
      if (hands.get(p).size() < all.get(p).firstSize()) {
        hands.get(p).add(population[dealt++]);
      }
    }
    for (int p = 0; p < all.size(); p++) {
      all.get(p).admit(hands.get(p).toArray(new Point[0]));
    }
  }

  @Override
  public @Nullable Point[] wolves() {
    List<@Nullable Point> wolves = new ArrayList<>();
    packs.all().forEach(pack -> wolves.addAll(Arrays.asList(pack.wolvesByBirth())));
    return wolves.toArray(new Point[0]);
  }

  @Override
  public void persist(State state) {
    generation = state.keep("generation", generation);
    packs.persist(state.part("packs"));
  }
}
