package io.ewsa.adaptive.leastsquares;

import io.ewsa.adaptive.leastsquares.FitProblem.Method;
import io.ewsa.engine.RandomStream;
import io.ewsa.engine.State;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Attempts from drawn starts, in search of a better optimum. In a long table they are made on a
 * {@link Sample}, and the most promising end of every so many is then followed on all the rows.
 */
final class Exploration {
  /** How many starts an attempt picks from. Many find a narrow basin, and few a distant one. */
  private static final int[] SCREENED = {1, 4, 16, 64};

  private static final int ATTEMPTS_A_PROMOTION = 16;

  private final FitProblem problem;
  private final Meter meter;
  private final Starts starts;
  private final Sample sample;
  private final Evidence evidence;
  private final Map<Method, Landscape> sampled = new EnumMap<>(Method.class);

  /** Whether the residuals of the present best optimum have been looked at. */
  private boolean current;

  /** That optimum on the sample, and whether the attempt under way is finding it. */
  private Tangent anchor = Tangent.NONE;

  private boolean anchoring;

  /** The best end on the sample that is still to be followed, and the attempts since the first. */
  private Tangent promising = Tangent.NONE;

  private int waited;

  /** The sums on the sample of the ends that have been followed. */
  private double[] followed = {};

  Exploration(FitProblem problem, Starts starts, Meter meter) {
    this.starts = starts;
    this.problem = problem;
    this.meter = meter;
    this.sample = new Sample(problem);
    this.evidence = new Evidence(problem);
  }

  boolean isSampled() {
    return problem.drawn.length > 0 && sample.isNeeded();
  }

  Landscape onSample(Method method) {
    return sampled.computeIfAbsent(
        method, unseen -> new Landscape(problem, method, sample.rows(meter), meter));
  }

  /** Returns what an attempt on the sample competes with. */
  Tangent rival() {
    return anchor.sum() < promising.sum() ? anchor : promising;
  }

  void noteGain() {
    evidence.noteGain();
    current = false;
  }

  /** Returns a point to descend from on all the rows, if one is due. */
  double @Nullable [] takePromising() {
    if (!promising.exists() || waited < ATTEMPTS_A_PROMOTION) {
      return null;
    }
    double[] x = promising.x();
    followed =
        DoubleStream.concat(DoubleStream.of(followed), DoubleStream.of(promising.sum())).toArray();
    promising = Tangent.NONE;
    waited = 0;
    return x;
  }

  /** Begins an attempt around the best optimum, or if there is none around any point. */
  void begin(Attempt attempt, Tangent best, double[] any, Rows all, RandomStream random) {
    if (!current) {
      Misfit misfit = new Misfit(best.exists() ? all.residuals(best.x()) : new double[all.count()]);
      starts.aimAt(misfit, random);
      evidence.setSuspect(best.hasIdleParameter() || misfit.hasPattern(problem.inputs));
      if (isSampled()) {
        sample.draw(misfit, random);
        sampled.clear();
      }
      current = true;
      anchor = Tangent.NONE;
      promising = Tangent.NONE;
      followed = new double[0];
      anchoring = isSampled() && best.exists();
    }
    if (anchoring) {
      attempt.beginAt(best.x(), Method.PROJECTED, true);
      return;
    }
    Tangent base = best.exists() ? best : promising;
    int[] parameters = base.exists() ? someOf(problem.drawn, random) : problem.drawn;
    int count = SCREENED[random.below(SCREENED.length)];
    attempt.beginAround(base.exists() ? base.x() : any, parameters, count, random);
  }

  /** Neighbours often belong to one term, as a peak's place and width do. */
  private static int[] someOf(int[] all, RandomStream random) {
    int first = random.below(all.length);
    return switch (random.below(4)) {
      case 0 -> new int[] {all[first]};
      case 1 ->
          Arrays.copyOfRange(
              all, Math.max(0, first - 1), Math.min(all.length, Math.max(2, first + 1)));
      case 2 -> IntStream.of(all).filter(k -> k == all[first] || random.below(2) == 0).toArray();
      default -> all;
    };
  }

  /** Takes an attempt that is over. On all the rows, it has not beaten the best optimum. */
  void conclude(Attempt attempt, Tangent best) {
    Tangent end = attempt.reached();
    if (!isSampled()) {
      evidence.note(end.sum(), attempt.redrawn(), best, problem.residuals.rows());
    } else if (anchoring) {
      anchor = end;
      anchoring = false;
    } else {
      int rows = onSample(Method.PROJECTED).rows.count();
      evidence.note(end.sum(), attempt.redrawn(), anchor, rows);
      boolean isKnown =
          DoubleStream.concat(DoubleStream.of(followed), DoubleStream.of(anchor.sum()))
              .anyMatch(other -> Evidence.isSame(other, end, rows));
      // By chance, a sample may rank two optima wrongly that differ by a few variances a parameter.
      double doubt = (10 + 2 * problem.box.dimensions()) * end.sum() / rows;
      if (!isKnown && end.sum() < promising.sum() && end.sum() < anchor.sum() + doubt) {
        promising = end;
      }
      waited += promising.exists() ? 1 : 0;
    }
  }

  /** As {@link Evidence#suffices}. */
  boolean suffices(double work, boolean hurried) {
    return (hurried ? promising.sum() >= anchor.sum() : !promising.exists())
        && evidence.suffices(work, hurried);
  }

  void persist(State state) {
    current = state.keep("current", current);
    anchor = anchor.keep(state.part("anchor"));
    anchoring = state.keep("anchoring", anchoring);
    promising = promising.keep(state.part("promising"));
    waited = state.keep("waited", waited);
    followed = state.keep("followed", followed);
    starts.persist(state.part("starts"));
    sample.persist(state.part("sample"));
    evidence.persist(state.part("evidence"));
  }
}
