package io.ewsa.adaptive.cooperative;

import io.ewsa.engine.Batch;
import io.ewsa.engine.Context;
import io.ewsa.engine.State;
import io.ewsa.problem.Score;
import io.ewsa.problem.SearchSpace;
import java.util.Arrays;

/**
 * A move for each continuous variable from one base point, and its effect. Moves of a large effect
 * are shortened, or their rounding errors would drown the interactions in a light group.
 */
final class Displacements {
  /** In widths of the box. Each is 1 to 2 times this, so that no two cancel. */
  private static final double LENGTH = 0.02;

  /** Two passes shorten the moves, and the last measures them. */
  private static final int PASSES = 3;

  /** Also what happens to a move that leaves the function's domain. */
  private static final double MOST_SHORTENING = 1e-4;

  /** An effect of fewer roundings of the value than this may hide its interactions. */
  private static final double FAINT = 1e9;

  private final Context context;
  private final int[] variables;
  private final int pointsABatch;
  private final double[] base;
  private final double[] targets;

  /** The value after each variable's move. */
  private final double[] values;

  /** The variables that this pass has yet to measure. -1 stands for the base. */
  private int[] waiting;

  private double baseValue;
  private int passes;

  Displacements(Context context, double[] base, int pointsABatch) {
    this.context = context;
    this.variables = context.space().continuous();
    this.pointsABatch = pointsABatch;
    this.base = base.clone();
    this.targets = base.clone();
    this.values = new double[base.length];
    this.waiting = new int[variables.length + 1];
    Arrays.setAll(waiting, i -> i == 0 ? -1 : variables[i - 1]);
  }

  boolean areKnown() {
    return waiting.length == 0;
  }

  void ask(Batch batch) {
    for (int i = 0; i < Math.min(pointsABatch, waiting.length); i++) {
      int k = waiting[i];
      if (k >= 0 && passes == 0) {
        draw(k);
      }
      batch.point(k < 0 ? base : alsoMoved(base, k));
    }
  }

  private void draw(int k) {
    SearchSpace space = context.space();
    double u = 2 * context.random().uniform() - 1;
    double offset = LENGTH * (u + Math.copySign(1, u)) * space.widthAround(k, base[k]);
    boolean fits = space.box().settle(base[k] + offset, k) == base[k] + offset;
    targets[k] = space.box().settle(base[k] + (fits ? offset : -offset), k);
  }

  void tell(Score[] scores) {
    for (int i = 0; i < scores.length; i++) {
      if (waiting[i] < 0) {
        baseValue = scores[i].value();
      } else {
        values[waiting[i]] = scores[i].value();
      }
    }
    waiting = Arrays.copyOfRange(waiting, scores.length, waiting.length);
    if (waiting.length == 0 && ++passes < PASSES) {
      shorten();
    }
  }

  /** The effects are taken to be quadratic. One below the value itself does no harm. */
  private void shorten() {
    double[] effects = Arrays.stream(variables).mapToDouble(this::effect).sorted().toArray();
    double wanted = Math.max(Math.abs(baseValue), effects[effects.length / 10]);
    waiting = Arrays.stream(variables).filter(k -> wanted > 0 && effect(k) > 10 * wanted).toArray();
    for (int k : waiting) {
      double factor = Math.max(MOST_SHORTENING, Math.sqrt(wanted / effect(k)));
      targets[k] = base[k] + factor * (targets[k] - base[k]);
    }
  }

  private double effect(int k) {
    return Math.abs(values[k] - baseValue);
  }

  double obscuringValue() {
    double faint = FAINT * context.roundoff() * Math.abs(baseValue);
    return Arrays.stream(variables).anyMatch(k -> effect(k) < faint) ? Math.abs(baseValue) : 0;
  }

  /** Returns the base with a range of some variables moved, except one. */
  double[] moved(int[] some, int from, int to, int except) {
    double[] x = base.clone();
    for (int i = from; i < to; i++) {
      x[some[i]] = targets[some[i]];
    }
    x[except] = base[except];
    return x;
  }

  double[] alsoMoved(double[] x, int k) {
    double[] moved = x.clone();
    moved[k] = targets[k];
    return moved;
  }

  /**
   * Tells whether variable k interacts with a set, from the values after the set's move, without
   * and with its own. The bound on rounding is RDG2's, doubled. In doubt it says yes.
   */
  boolean interacts(int k, double without, double with) {
    double size = Math.abs(baseValue) + Math.abs(values[k]) + Math.abs(without) + Math.abs(with);
    double rounding = 2 * (Math.sqrt(base.length) + 2) * context.roundoff() * size;
    return !(Math.abs((with - without) - (values[k] - baseValue)) <= rounding)
        || Double.isInfinite(size);
  }

  void persist(State state) {
    state.fill("base", base);
    state.fill("targets", targets);
    state.fill("values", values);
    waiting = state.keep("waiting", waiting);
    baseValue = state.keep("baseValue", baseValue);
    passes = state.keep("passes", passes);
  }
}
