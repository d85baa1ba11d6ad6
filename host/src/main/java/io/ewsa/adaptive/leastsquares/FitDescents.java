package io.ewsa.adaptive.leastsquares;

import io.ewsa.adaptive.leastsquares.FitProblem.Method;
import io.ewsa.engine.Batch;
import io.ewsa.engine.Context;
import io.ewsa.engine.Point;
import io.ewsa.engine.State;
import io.ewsa.problem.Score;
import io.ewsa.problem.Solution;
import io.ewsa.problem.Task;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A fit's descents, one after another: from the user's start, from any point with which another
 * solver has beaten them, and from those of an {@link Exploration}.
 *
 * <p>They read the rows themselves, and a pass over all counts as an evaluation. A point that leads
 * is then put in a batch, so that a result's value is the objective's own. They keep no context, as
 * they outlast the search's frames.
 */
public final class FitDescents {
  /** Some 10 ms, after which the search gets to report and to save itself. */
  private static final double MOST_WORK_AN_ASK = 3e7;

  /** What a step takes beside its arithmetic. */
  private static final double WORK_A_STEP = 1000;

  /** A descent under way hands in its point when that gains this share on the best. */
  private static final double WORTH_REPORTING = 1e-4;

  /** Where the attempt under way began. */
  private enum Origin {
    NONE,
    START,
    START_AGAIN,
    GIVEN,
    DRAWN
  }

  private final FitProblem problem;
  private final boolean local;
  private final Meter meter = new Meter();
  private final Rows rows;
  private final Map<Method, Landscape> landscapes = new EnumMap<>(Method.class);
  private final Attempt attempt;
  private final Exploration exploration;
  private final Leader leader;
  private Origin origin = Origin.NONE;

  /** The search's best score when a descent last began from it. */
  private @Nullable Score refined;

  /** Whether the leader's descent was cut short. */
  private boolean unfinished;

  /** The sum of the attempt's point that was last handed in, and whether that is its end. */
  private double reported = Double.POSITIVE_INFINITY;

  private boolean awaitsVerdict;

  /** Whether the last ask took a step, which a stop may have prevented. */
  private boolean stepped;

  /** Passes over a sample add up to evaluations. */
  private int uncountedRows;

  private double work;

  /** The task is as it was written. With {@code local}, no start is drawn. */
  public FitDescents(Task task, boolean local) {
    this.problem = new FitProblem(task);
    this.local = local;
    this.rows = new Rows(problem.residuals, problem.equation, meter);
    Starts starts = new Starts(problem);
    this.attempt = new Attempt(problem, starts);
    this.exploration = new Exploration(problem, starts, meter);
    this.leader = new Leader(rows.count());
  }

  /** Returns all the work so far, in instructions. */
  public double work() {
    return work;
  }

  public int nonlinearParameters() {
    return problem.drawn.length;
  }

  public boolean isRough() {
    return problem.rough;
  }

  /** Tells whether the slopes at the best optimum show that no step leads further down. */
  public boolean isStationary() {
    Tangent best = leader.tangent();
    return best.exists()
        && best.gain() <= 16 * best.resolution(rows.count())
        && !best.hasIdleParameter();
  }

  private boolean hasOptimum() {
    return leader.tangent().exists();
  }

  /** Tells whether a descent is under way or due that improves on the best point. */
  public boolean isUrgent(Context context) {
    return (origin != Origin.DRAWN && !attempt.isOver())
        || awaitsVerdict
        || (origin == Origin.NONE && context.task().start() != null)
        || mustStartAgain()
        || mustRefine(context);
  }

  /** Tells whether drawn starts could find anything better. */
  public boolean explores() {
    return !local && problem.drawn.length > 0 && !leader.tangent().isExact();
  }

  /** Tells whether the best optimum is known to the last digits, and seems to be the global one. */
  public boolean hasConverged(Context context, boolean hurried) {
    return hasOptimum()
        && !unfinished
        && !isUrgent(context)
        && !leader.yieldsTo(isOnSample() ? Tangent.NONE : underWay())
        && (!explores() || exploration.suffices(work, hurried));
  }

  private Tangent underWay() {
    return attempt.isOver() ? Tangent.NONE : attempt.reached();
  }

  /** Solving for the linear parameters may have switched off a term that the start had. */
  private boolean mustStartAgain() {
    Tangent end = attempt.reached();
    return origin == Origin.START
        && attempt.isOver()
        && problem.linear.length > 0
        && (!end.exists() || end.hasIdleParameter());
  }

  private boolean mustRefine(Context context) {
    Score best = context.best();
    // A first point is no better than a drawn one, and its descent through a long table is dear.
    return (hasOptimum() || !explores() || !exploration.isSampled())
        && (refined == null || best.beats(refined) || (unfinished && !explores()))
        && (unfinished || leader.isBeatenBy(best, context.task()))
        && (attempt.isOver() || isOnSample() || !leader.yieldsTo(attempt.reached()));
  }

  private boolean isOnSample() {
    return origin == Origin.DRAWN && exploration.isSampled();
  }

  /**
   * Takes steps until it has added a point, an attempt is over, or the work has reached a total.
   * Any other pause changes nothing that follows.
   */
  public void ask(Context context, Batch batch, double until) {
    stepped = false;
    double pause = work + MOST_WORK_AN_ASK;
    do {
      meter.reset(context::checkStop);
      if (context.evaluationsLeft() <= 0 || !context.completes(() -> step(context))) {
        return;
      }
      stepped = true;
      work += (double) meter.work() + WORK_A_STEP;
      uncountedRows += meter.rows;
      if (uncountedRows >= rows.count()) {
        uncountedRows -= rows.count();
        context.countEvaluation(meter.differentiated);
      }
      report(context, batch);
    } while (batch.size() == 0 && work < pause && !attempt.isOver() && isDue(context, until));
  }

  /** Tells whether its turn goes on. One is an attempt, or as much of it as the work allows. */
  public boolean isInTurn(Context context, double until) {
    return !stepped || (attempt.isOver() ? isUrgent(context) : isDue(context, until));
  }

  /** Tells whether it would go on, if its work may reach a total. An attempt that leads does. */
  public boolean isDue(Context context, double until) {
    return isUrgent(context)
        || (!isOnSample() && leader.yieldsTo(underWay()))
        || (work < until && explores());
  }

  private void step(Context context) {
    if (attempt.isOver() || (origin == Origin.DRAWN && mustRefine(context))) {
      begin(context);
      reported = Double.POSITIVE_INFINITY;
      return;
    }
    if (isOnSample()) {
      attempt.step(exploration::onSample, exploration.rival(), context.random());
    } else {
      attempt.step(this::onAllRows, leader.tangent(), context.random());
    }
    if (attempt.isOver()) {
      awaitsVerdict = !isOnSample() && leader.yieldsTo(attempt.reached());
      if (origin == Origin.DRAWN && !awaitsVerdict) {
        exploration.conclude(attempt, leader.tangent());
      }
    }
  }

  private Landscape onAllRows(Method method) {
    return landscapes.computeIfAbsent(
        method, unseen -> new Landscape(problem, method, rows, meter));
  }

  private void begin(Context context) {
    double[] start = context.task().start();
    double[] best = problem.scales.toVariables(context.bestSolution().x());
    if (start != null && (mustStartAgain() || origin == Origin.NONE)) {
      origin = origin == Origin.NONE ? Origin.START : Origin.START_AGAIN;
      Method method = origin == Origin.START ? Method.PROJECTED : Method.PLAIN;
      attempt.beginAt(problem.scales.toVariables(start), method, false);
      return;
    }
    double[] given;
    if (mustRefine(context) || (unfinished && origin == Origin.DRAWN)) {
      refined = context.bestSolution().score();
      unfinished = false;
      given = best;
    } else {
      given = exploration.takePromising();
    }
    if (given != null) {
      attempt.beginAt(given, Method.PROJECTED, !local);
    } else {
      exploration.begin(attempt, leader.tangent(), best, rows, context.random());
    }
    origin = given != null ? Origin.GIVEN : Origin.DRAWN;
  }

  private void report(Context context, Batch batch) {
    Tangent reached = attempt.reached();
    Score best = context.best();
    double toBeat = Math.min(reported, best.isFeasible() ? best.value() : reported);
    if (awaitsVerdict || (!isOnSample() && reached.sum() < (1 - WORTH_REPORTING) * toBeat)) {
      reported = reached.sum();
      batch.point(problem.scales.toCoordinates(reached.x()));
      batch.insistFrom(0);
    }
  }

  /** Takes the point that it has added, if any. */
  public void tell(Context context, Point[] points) {
    if (points.length == 0 || !awaitsVerdict) {
      return;
    }
    awaitsVerdict = false;
    Tangent end = attempt.reached();
    Tangent before = leader.tangent();
    if (leader.offer(end, new Solution(problem.scales.toCoordinates(end.x()), points[0]))) {
      unfinished = attempt.wasCutShort();
      if (!Evidence.isSame(before.sum(), end, rows.count())) {
        exploration.noteGain();
      }
    }
  }

  /** Returns the result: a sum that is less only by rounding may have far fewer right digits. */
  public Solution result(Solution best, Task task) {
    return leader.orBetter(best, task);
  }

  public void persist(State state) {
    if (state.isMarking()) {
      return;
    }
    origin = state.keep("origin", origin);
    refined = state.keepScore("refined", refined);
    unfinished = state.keep("unfinished", unfinished);
    reported = state.keep("reported", reported);
    awaitsVerdict = state.keep("awaitsVerdict", awaitsVerdict);
    stepped = state.keep("stepped", stepped);
    uncountedRows = state.keep("uncountedRows", uncountedRows);
    work = state.keep("work", work);
    attempt.persist(state.part("attempt"));
    exploration.persist(state.part("exploration"));
    leader.persist(state.part("leader"));
  }
}
