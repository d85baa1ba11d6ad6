package io.ewsa.adaptive;

import io.ewsa.adaptive.leastsquares.FitDescents;
import io.ewsa.engine.Batch;
import io.ewsa.engine.Context;
import io.ewsa.engine.Limits;
import io.ewsa.engine.Point;
import io.ewsa.engine.Solver;
import io.ewsa.engine.State;
import io.ewsa.problem.Solution;
import io.ewsa.problem.Task;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Runs a fit's descents, and the other solvers beside them. Their steps differ too much in cost to
 * share evaluations, so they share the work. An iteration is a turn of either.
 */
final class Fitting implements Solver {
  /** The descents' work for each of the others': while they search, if rough, and afterwards. */
  private static final double LEADING_SHARE = 6;

  private static final double ROUGH_SHARE = 2;
  private static final double LATER_SHARE = 0.5;

  /** What a point costs the host besides its formula, and the instructions of a gradient's pass. */
  private static final double HOST_COST = 10_000;

  private static final double PASSES_A_GRADIENT = 4;

  /** After this work, some seconds, or this share of the default budget, a fit is hurried. */
  private static final double PATIENT_WORK = 2e10;

  private static final double PATIENT_SHARE = 0.7;

  /**
   * With more nonlinear parameters, a step from far off meets many bounds and is dear. The others
   * then first get so many gradients for each, which take L-BFGS most of the way.
   */
  private static final int MOST_WITHOUT_WAITING = 50;

  private static final int GRADIENTS_FIRST = 5;

  private final Context context;
  private final Task task;
  private final Solver others;
  private final boolean local;
  private final double pointCost;
  private final double patientEvaluations;
  private @Nullable FitDescents descents;

  /** The best value of a checkpoint that it started warm from, which no result may exceed. */
  private double inherited = Double.POSITIVE_INFINITY;

  private boolean scattered;
  private boolean descending;

  /** The total that the descents' work may reach before the others' next turn. */
  private double allowance;

  /** The evaluations, with more for gradients, before the others' turn. */
  private double spentBefore;

  /** With {@code local}, the others are a local search too. The task is as it was written. */
  Fitting(Context context, Task task, Solver others, boolean local) {
    this.context = context;
    this.task = task;
    this.others = others;
    this.local = local;
    this.scattered = local;
    this.pointCost = HOST_COST + Objects.requireNonNull(task.program()).cost();
    this.patientEvaluations =
        PATIENT_SHARE
            * (double) Math.min(Limits.defaultEvaluations(task), Limits.defaultGradients(task));
  }

  private FitDescents descents() {
    if (descents == null) {
      descents = new FitDescents(task, local);
    }
    return descents;
  }

  @Override
  public void succeed(Solver last) {
    Fitting fitting = (Fitting) last;
    descents = fitting.descents;
    allowance = fitting.allowance;
    inherited = fitting.inherited;
  }

  @Override
  public void warmStart(Point[] population) {
    if (descents == null && context.hasBest() && context.best().isFeasible()) {
      inherited = context.best().value();
    }
    others.warmStart(population);
    scattered = true;
  }

  @Override
  public void prepare() {
    others.prepare();
  }

  @Override
  public void ask(Batch batch) {
    if (!others.isMidIteration()) {
      descending = scattered && !waits() && descents().isDue(context, allowance);
      spentBefore = spent();
    }
    if (descending) {
      descents().ask(context, batch, allowance);
    } else {
      others.ask(batch);
    }
  }

  private boolean waits() {
    int nonlinear = descents().nonlinearParameters();
    return !local
        && nonlinear > MOST_WITHOUT_WAITING
        && context.gradients() < (long) GRADIENTS_FIRST * nonlinear;
  }

  private double spent() {
    return (double) context.evaluations() + (PASSES_A_GRADIENT - 1) * (double) context.gradients();
  }

  @Override
  public void tell(Point[] points) {
    if (descending) {
      descents().tell(context, points);
      descending = descents().isInTurn(context, allowance);
      context.lap("least squares");
      return;
    }
    others.tell(points);
    if (!others.isMidIteration()) {
      scattered = true;
      allowance =
          Math.min(allowance, descents().work()) + share() * (spent() - spentBefore) * pointCost;
    }
  }

  private double share() {
    // The others' work is mostly in vectors, and so far quicker.
    double patience = Math.min(1, PATIENT_WORK / descents().work());
    if (patience < 1 || descents().hasConverged(context, false)) {
      return LATER_SHARE * patience * patience;
    }
    return descents().isRough() ? ROUGH_SHARE : LEADING_SHARE;
  }

  @Override
  public boolean isMidIteration() {
    return descending || others.isMidIteration();
  }

  @Override
  public boolean hasConverged() {
    if (local) {
      boolean suffices = !descents().isRough() && descents().isStationary();
      return !descents().isUrgent(context) && (suffices || others.hasConverged());
    }
    boolean hurried =
        descents().work() > PATIENT_WORK || (double) context.evaluations() > patientEvaluations;
    return descents().hasConverged(context, hurried);
  }

  @Override
  public Solution result(Solution best) {
    Solution own = descents == null ? best : descents.result(best, context.task());
    return own.score().value() > inherited ? best : own;
  }

  @Override
  public @Nullable Point[] wolves() {
    return others.wolves();
  }

  @Override
  public List<Solution> elite() {
    return others.elite();
  }

  @Override
  public void persist(State state) {
    inherited = state.keep("inherited", inherited);
    scattered = state.keep("scattered", scattered);
    descending = state.keep("descending", descending);
    allowance = state.keep("allowance", allowance);
    spentBefore = state.keep("spentBefore", spentBefore);
    descents().persist(state.part("descents"));
    others.persist(state.part("others"));
  }
}
