package io.ewsa.adaptive.de;

import io.ewsa.engine.Batch;
import io.ewsa.engine.Context;
import io.ewsa.engine.Point;
import io.ewsa.engine.RandomStream;
import io.ewsa.engine.State;
import io.ewsa.problem.Ranking;
import io.ewsa.problem.Score;
import io.ewsa.problem.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One population of jSO (Brest, Maučec and Bošković, "Single objective real-parameter optimization:
 * algorithm jSO", CEC 2017). Its mutation is current-to-pBest-w/1, {@code v = x + Fw (x_pBest − x)
 * + F (x_r1 − x_r2)}, where x_r2 may come from an archive of replaced parents. It departs thus:
 *
 * <ul>
 *   <li>r1 is drawn by rank, as in LSHADE-RSP (Stanovov, Akhmedova and Semenkin, 2018).
 *   <li>Wolves are compared at an {@link EpsilonLevel}, as jSO knows no constraints.
 *   <li>A peer in the {@link VisualRange} may stand in for x_pBest.
 *   <li>Its schedules follow an {@link Epoch}, and it can tell that it is spent, for a restart.
 *   <li>A pack of a large swarm keeps its size, and its schedules follow its own generations too.
 * </ul>
 */
final class Pack {
  /** The final size in L-SHADE and jSO. */
  static final int N_MIN = 4;

  /** jSO's share of the wolves that x_pBest is drawn from. It falls to half of this. */
  private static final double P_MAX = 0.25;

  /** A little before the epoch's end, to leave a local search some evaluations. */
  private static final double SMALLEST_AT = 0.98;

  /**
   * Takes a small pack through jSO's schedules even if its epoch is very long. It is not tuned: jSO
   * itself runs about 12 generations a wolf at d = 10.
   */
  private static final double GENERATIONS_A_WOLF = 30;

  /**
   * T_c of the ε level: this share of the epoch, or so many generations if they end sooner. On a
   * sphere as an equality at d = 5, a share of 0.2 or 3 generations lose three digits or more, and
   * 0.8 or 30 gain none.
   */
  private static final double RELAXED_SHARE = 0.5;

  private static final double RELAXED_GENERATIONS_A_WOLF = 10;

  /** Values this close differ by a few hundred roundings, which a long sum may well make. */
  private static final double LEVEL = 1e-13;

  /**
   * A net for noise and for a pack among known points: on smooth and on rugged functions at d = 10,
   * 15 and 150 measure the same.
   */
  private static final int MOST_IDLE_GENERATIONS = 50;

  /** The generations that a pack has to leave a plateau, or to gain once its epoch is over. */
  private static final int GRACE = 10;

  private final Context context;
  private final RandomStream random;
  private final Epoch epoch;
  private final boolean shrinks;
  private final SuccessHistory history = new SuccessHistory();
  private final EpsilonLevel level = new EpsilonLevel();
  private final List<Point> archive = new ArrayList<>();

  /** Best first, at the ε level. */
  private Point[] wolves = {};

  /** Each wolf's place in the first generation, by which its trail is followed. */
  private int[] births = {};

  /** F and CR of the latest trials. They keep the pack's first size. */
  private double[] f;

  private double[] cr;

  /** 0 until the pack has all its wolves. */
  private long generation;

  private int idleGenerations;

  Pack(Context context, Epoch epoch, int size, boolean shrinks) {
    this.context = context;
    this.random = context.random();
    this.epoch = epoch;
    this.shrinks = shrinks;
    this.f = new double[size];
    this.cr = new double[size];
  }

  int firstSize() {
    return f.length;
  }

  boolean isComplete() {
    return generation > 0;
  }

  int batchSize() {
    return isComplete() ? wolves.length : firstSize() - wolves.length;
  }

  /** Returns the wolves, best first. The array is shared. */
  Point[] wolves() {
    return wolves;
  }

  @Nullable Point[] wolvesByBirth() {
    @Nullable Point[] all = new Point[firstSize()];
    for (int i = 0; i < wolves.length; i++) {
      all[births[i]] = wolves[i];
    }
    return all;
  }

  Solution leader() {
    return new Solution(context.rows().coordinates(wolves[0]), wolves[0]);
  }

  /**
   * Adds a trial for each wolf, or scatters those that are missing.
   *
   * @param peers the position of each wolf's best visible peer, or -1; empty if it has not looked
   */
  void ask(Batch batch, int[] peers) {
    if (!isComplete()) {
      for (int i = 0; i < batchSize(); i++) {
        batch.scatter(random.key());
      }
      return;
    }
    double progress =
        shrinks ? epoch.progress() : Math.max(epoch.progress(), age(GENERATIONS_A_WOLF));
    double fwPerF = progress < 0.2 ? 0.7 : progress < 0.4 ? 0.8 : 1.2;
    int n = wolves.length;
    int elite = Math.min(n, Math.max(2, (int) (n * P_MAX * (1 - Math.min(1, progress) / 2))));
    for (int i = 0; i < n; i++) {
      int slot = history.drawSlot(random);
      f[i] = history.drawF(slot, progress, random);
      cr[i] = history.drawCr(slot, progress, random);
      int pBest = peers.length > 0 && peers[i] >= 0 ? peers[i] : random.below(elite);
      int r1 = drawR1(i);
      batch.blend(
          random.key(),
          wolves[i],
          wolves[pBest],
          wolves[r1],
          drawR2(i, r1),
          fwPerF * f[i],
          f[i],
          cr[i],
          jRand(context));
    }
  }

  /** Returns how much is over of a life of so many generations for each wolf. */
  private double age(double generationsAWolf) {
    return (double) generation / (generationsAWolf * firstSize());
  }

  /** The lesser of two ranks has a chance that falls linearly with the rank. */
  private int drawR1(int i) {
    int r1;
    do {
      r1 = Math.min(random.below(wolves.length), random.below(wolves.length));
    } while (r1 == i && wolves.length > 1);
    return r1;
  }

  private Point drawR2(int i, int r1) {
    int choices = wolves.length + archive.size();
    int r2;
    do {
      r2 = random.below(choices);
    } while ((r2 == i || r2 == r1) && choices > 2);
    return r2 < wolves.length ? wolves[r2] : archive.get(r2 - wolves.length);
  }

  /** Draws the coordinate that crossover always takes from the mutant: one that can move. */
  static int jRand(Context context) {
    int[] free = context.space().free();
    return free.length == 0 ? 0 : free[context.random().below(free.length)];
  }

  void tell(Point[] points) {
    if (isComplete()) {
      select(points);
      endGeneration();
    } else {
      admit(points);
    }
  }

  /** Takes in some or all of the wolves that the pack lacks. */
  void admit(Point[] newcomers) {
    int present = wolves.length;
    wolves = Arrays.copyOf(wolves, present + newcomers.length);
    System.arraycopy(newcomers, 0, wolves, present, newcomers.length);
    births = new int[wolves.length];
    Arrays.setAll(births, i -> i);
    if (wolves.length == firstSize()) {
      rank();
      level.start(wolves);
      endGeneration();
    }
  }

  private void select(Point[] trials) {
    double[] gains = new double[trials.length];
    idleGenerations++;
    for (int i = 0; i < trials.length; i++) {
      Score parent = level.relax(wolves[i]);
      Score trial = level.relax(trials[i]);
      if (trial.beats(parent)) {
        gains[i] =
            parent.violation() > trial.violation()
                ? parent.violation() - trial.violation()
                : parent.value() - trial.value();
        idleGenerations = 0;
        addToArchive(wolves[i]);
      }
      // A tie goes to the trial: moving on a plateau is how a pack finds its edge.
      if (!parent.beats(trial)) {
        wolves[i] = trials[i];
      }
    }
    history.update(f, cr, gains);
  }

  private void addToArchive(Point parent) {
    if (archive.size() < wolves.length) {
      archive.add(parent);
    } else {
      archive.set(random.below(archive.size()), parent);
    }
  }

  private void endGeneration() {
    level.lower(Math.max(epoch.progress() / RELAXED_SHARE, age(RELAXED_GENERATIONS_A_WOLF)));
    generation++;
    rank();
    if (shrinks && firstSize() > N_MIN) {
      shrink();
    }
  }

  private void rank() {
    Score[] scores = new Score[wolves.length];
    for (int i = 0; i < scores.length; i++) {
      scores[i] = level.relax(wolves[i]);
    }
    int[] order = Ranking.of(scores);
    Point[] ranked = new Point[order.length];
    for (int i = 0; i < order.length; i++) {
      ranked[i] = wolves[order[i]];
      order[i] = births[order[i]];
    }
    wolves = ranked;
    births = order;
  }

  /** L-SHADE's linear reduction of the population (Tanabe and Fukunaga, 2014). */
  private void shrink() {
    double remaining = Math.max(0, 1 - epoch.progress() / SMALLEST_AT);
    int size = N_MIN + (int) Math.round((firstSize() - N_MIN) * remaining);
    if (size < wolves.length) {
      wolves = Arrays.copyOf(wolves, size);
    }
    while (archive.size() > size) {
      archive.remove(random.below(archive.size()));
    }
  }

  /** Tells whether a complete pack has converged or stalled, or has outlived its epoch. */
  boolean isSpent() {
    Point best = wolves[0];
    Point worst = wolves[wolves.length - 1];
    boolean converged =
        generation > GRACE
            && worst.violation() == best.violation()
            && worst.value() - best.value() <= LEVEL * Math.abs(best.value());
    boolean overdue =
        shrinks && epoch.progress() > 1 && (context.best().beats(best) || idleGenerations > GRACE);
    return converged || overdue || idleGenerations > MOST_IDLE_GENERATIONS;
  }

  void persist(State state) {
    wolves = state.keepPoints("wolves", wolves);
    births = state.keep("births", births);
    state.fillPoints("archive", archive);
    f = state.keep("f", f);
    cr = state.keep("cr", cr);
    generation = state.keep("generation", generation);
    idleGenerations = state.keep("idleGenerations", idleGenerations);
    epoch.persist(state.part("epoch"));
    history.persist(state.part("history"));
    level.persist(state.part("level"));
  }
}
