package io.ewsa.adaptive.leastsquares;

import io.ewsa.adaptive.leastsquares.FitProblem.Method;
import io.ewsa.adaptive.leastsquares.Landscape.Trial;
import io.ewsa.engine.RandomStream;
import io.ewsa.engine.State;
import java.util.Arrays;
import java.util.function.Function;

/**
 * One way down to a local optimum: the best of some starts, and a descent from it. For a rough
 * model, nudges and further descents follow for as long as they gain.
 */
final class Attempt {
  /** So many nudges a parameter must fail in a row, or a quarter as many far from the best. */
  private static final int NUDGES = 24;

  private static final int MOST_NUDGES = 400;

  private enum Phase {
    OVER,
    SCREEN,
    DESCEND,
    NUDGE
  }

  private final FitProblem problem;
  private final Starts starts;
  private final LevenbergMarquardt descent = new LevenbergMarquardt();
  private Phase phase = Phase.OVER;
  private Method method = Method.PROJECTED;

  /** The point that starts are drawn from, and which of its parameters are. */
  private double[] base = {};

  private int[] redrawn = {};

  /** The next point to screen, and how many are left with it. */
  private double[] candidate = {};

  private int left;
  private boolean nudges;
  private Trial chosen = new Trial(new double[0], Double.POSITIVE_INFINITY);
  private Tangent end = Tangent.NONE;

  Attempt(FitProblem problem, Starts starts) {
    this.problem = problem;
    this.starts = starts;
  }

  /** Begins at one point. With {@code mayNudge}, it need not only follow the slopes. */
  void beginAt(double[] x, Method how, boolean mayNudge) {
    base = x;
    redrawn = new int[0];
    method = how;
    nudges = mayNudge && problem.rough && problem.drawn.length > 0;
    end = Tangent.NONE;
    screen(x, 1);
  }

  /** Begins at the best of so many copies of a point, in which some parameters are drawn again. */
  void beginAround(double[] x, int[] parameters, int count, RandomStream random) {
    boolean relaxes = problem.integers.length > 0 && random.below(2) == 0;
    beginAt(x, relaxes ? Method.RELAXED : Method.PROJECTED, true);
    redrawn = parameters;
    screen(starts.redraw(x, parameters, random), count);
  }

  private void screen(double[] first, int count) {
    phase = Phase.SCREEN;
    candidate = first;
    left = count;
    chosen = new Trial(first, Double.POSITIVE_INFINITY);
  }

  boolean isOver() {
    return phase == Phase.OVER;
  }

  boolean wasCutShort() {
    return descent.wasCutShort();
  }

  int[] redrawn() {
    return redrawn;
  }

  /** Returns the lowest point that it has descended to, with whole integers. */
  Tangent reached() {
    boolean counts = phase == Phase.DESCEND && method != Method.RELAXED;
    return counts && descent.here().sum() < end.sum() ? descent.here() : end;
  }

  /** As {@link LevenbergMarquardt#step}. */
  void step(Function<Method, Landscape> landscapes, Tangent best, RandomStream random) {
    Landscape landscape = landscapes.apply(method);
    if (phase == Phase.DESCEND) {
      descent.step(landscape, best);
      if (descent.isOver()) {
        conclude(best, random);
      }
      return;
    }
    double[] feasible = landscape.all.restore(candidate);
    Trial trial = feasible == null ? chosen : landscape.project(feasible);
    boolean gains = trial.sum() < chosen.sum() - (phase == Phase.NUDGE ? end.noise() : 0);
    chosen = gains ? trial : chosen;
    if (--left > 0 && !(gains && phase == Phase.NUDGE)) {
      candidate =
          phase == Phase.NUDGE
              ? starts.nudge(end.x(), random)
              : starts.redraw(base, redrawn, random);
    } else if (chosen.sum() < end.sum()) {
      descent.begin(chosen.x());
      phase = Phase.DESCEND;
    } else {
      phase = Phase.OVER;
    }
  }

  private void conclude(Tangent best, RandomStream random) {
    Tangent here = descent.here();
    if (method == Method.RELAXED) {
      double[] whole = (here.exists() ? here.x() : chosen.x()).clone();
      Arrays.setAll(whole, k -> problem.box.round(whole[k], k));
      method = Method.PROJECTED;
      screen(whole, 1);
      return;
    }
    boolean gained = here.sum() < end.sum() - end.resolution(problem.residuals.rows());
    end = reached();
    phase = nudges && gained && !end.isExact() ? Phase.NUDGE : Phase.OVER;
    if (phase == Phase.NUDGE) {
      int count = Math.min(MOST_NUDGES, NUDGES * problem.drawn.length);
      left = end.sum() < Evidence.RIVAL * best.sum() ? count : count / 4;
      chosen = new Trial(end.x(), end.sum());
      candidate = starts.nudge(end.x(), random);
    }
  }

  void persist(State state) {
    phase = state.keep("phase", phase);
    method = state.keep("method", method);
    base = state.keep("base", base);
    redrawn = state.keep("redrawn", redrawn);
    candidate = state.keep("candidate", candidate);
    left = state.keep("left", left);
    nudges = state.keep("nudges", nudges);
    chosen = new Trial(state.keep("chosen", chosen.x()), state.keep("sum", chosen.sum()));
    end = end.keep(state.part("end"));
    descent.persist(state.part("descent"));
  }
}
