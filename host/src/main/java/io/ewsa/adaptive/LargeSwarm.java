package io.ewsa.adaptive;

import io.ewsa.engine.Batch;
import io.ewsa.engine.Context;
import io.ewsa.engine.Point;
import io.ewsa.engine.Solver;
import io.ewsa.engine.State;
import io.ewsa.problem.Score;
import io.ewsa.problem.Solution;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs a swarm's generations in the kernels, and the host's solvers between its check-ins. A point
 * costs the host up to fifty times what it costs a pack. So its solvers get about half of the time
 * while they gain, and next to none once they have stopped gaining.
 */
final class LargeSwarm implements Solver {
  /**
   * Evaluations a variable that the host's solvers get at the start, and after a gain of theirs.
   */
  private static final int AT_FIRST = 2000;

  private static final int AFTER_A_GAIN = 500;

  /** What they get after a gain of the packs: a descent's first steps, which may earn them more. */
  private static final int TO_POLISH = 20;

  /** In more dimensions the grants grow no further, as descents gain at every gradient. */
  private static final int MOST_DIMENSIONS = 100;

  /** A smaller relative gain earns nothing. */
  private static final double LEAST_GAIN = 1e-10;

  /** While they have a grant, they get so many evaluations for each of the packs'. */
  private static final double MOST_SHARE = 1.5;

  private static final double USUAL_SHARE = 1.0 / 32;
  private static final double USUAL_EVALUATIONS = 10_000;

  /** Without a grant they get this, which is about 1 % of the time. */
  private static final double IDLE_SHARE = 1.0 / 4096;

  private final Context context;
  private final Solver packs;
  private final Solver others;
  private final int variables;

  /**
   * Evaluations that the others may yet make at full rate, and those due before the packs' turn.
   */
  private double grant;

  private double credit;
  private boolean packsAsked;
  private boolean scattered;
  private long evaluationsBefore;
  private @Nullable Score bestBefore;

  LargeSwarm(Context context, Solver packs, Solver others) {
    this.context = context;
    this.packs = packs;
    this.others = others;
    this.variables = context.space().free().length;
    this.grant = grantOf(AT_FIRST);
    others.warmStart(new Point[0]);
  }

  private double grantOf(int perVariable) {
    return Math.max(
        perVariable * (Math.min(variables, MOST_DIMENSIONS) + 10.0), TO_POLISH * variables);
  }

  @Override
  public void warmStart(Point[] population) {
    packs.warmStart(population);
    scattered = true;
  }

  @Override
  public void prepare() {
    others.prepare();
  }

  @Override
  public void ask(Batch batch) {
    if (!packs.isMidIteration()) {
      evaluationsBefore = context.evaluations();
      bestBefore = context.hasBest() ? context.best() : null;
      packsAsked = credit <= 0;
    }
    (packsAsked ? packs : others).ask(batch);
  }

  @Override
  public void tell(Point[] points) {
    (packsAsked ? packs : others).tell(points);
    if (packs.isMidIteration()) {
      return;
    }
    double made = (double) (context.evaluations() - evaluationsBefore);
    if (packsAsked) {
      grant = hasGained() ? Math.max(grant, grantOf(TO_POLISH)) : grant;
      double full = Math.min(MOST_SHARE * made, Math.max(USUAL_SHARE * made, USUAL_EVALUATIONS));
      // The first wolves are an iteration of their own.
      credit += scattered ? Math.max(IDLE_SHARE * made, Math.min(grant, full)) : 0;
      scattered = true;
    } else {
      credit -= points.length;
      grant = Math.max(grant - points.length, hasGained() ? grantOf(AFTER_A_GAIN) : 0);
    }
  }

  private boolean hasGained() {
    Score before = bestBefore;
    Score now = context.best();
    if (before == null || !now.beats(before)) {
      return false;
    }
    return before.isFeasible()
        ? before.value() - now.value() > LEAST_GAIN * Math.abs(before.value())
        : now.violation() < (1 - LEAST_GAIN) * before.violation();
  }

  @Override
  public boolean isMidIteration() {
    return credit > 0 || packs.isMidIteration();
  }

  @Override
  public @Nullable Point[] wolves() {
    return packs.wolves();
  }

  @Override
  public List<Solution> elite() {
    return packs.elite();
  }

  @Override
  public void persist(State state) {
    grant = state.keep("grant", grant);
    credit = state.keep("credit", credit);
    packsAsked = state.keep("packsAsked", packsAsked);
    scattered = state.keep("scattered", scattered);
    evaluationsBefore = state.keep("evaluationsBefore", evaluationsBefore);
    bestBefore = state.keepScore("bestBefore", bestBefore);
    packs.persist(state.part("islands"));
    others.persist(state.part("others"));
  }
}
