package io.ewsa.checkpoint.v1;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One quasi-Newton descent over the continuous variables: slopes by finite differences, then a
 * search along the step, and again. When a search fails it measures more finely, and in the end
 * gives up.
 */
final class Descent {
  private static final int CURVATURE_EVERY = 10;
  private static final int MOST_SETBACKS = 3;
  private static final int GAINS_KEPT = 6;

  /** How many times the kept gains a descent may be behind, and still go on. */
  private static final int PATIENCE = 100;

  private final Hunt hunt;
  private final RowPool rows;
  private final Terrain terrain;
  private final Slopes slopes;
  private final InverseHessian inverse;
  private final LineSearch line;
  private final double[] gains = new double[GAINS_KEPT];

  private Found here;
  private double[] multipliers;
  private double[] lastStep = {};
  private double[] lastGradient = {};
  private double fineness = 1;
  private int moves;
  private int setbacks;
  private boolean justMoved;

  /** Takes over the caller's hold on the start. The caller holds {@link #end} when it is done. */
  Descent(AdaptivePlan plan, Hunt hunt, Found start) {
    this.hunt = hunt;
    this.rows = hunt.rows();
    this.terrain = plan.terrain;
    this.slopes = new Slopes(plan);
    this.inverse = new InverseHessian(terrain.continuous.length);
    this.line = new LineSearch(terrain, hunt);
    this.here = start;
    this.multipliers = new double[plan.constraints];
    slopes.begin(true, 1);
  }

  Found end() {
    return here;
  }

  boolean isOver() {
    return setbacks > MOST_SETBACKS;
  }

  boolean hasJustMoved() {
    return justMoved;
  }

  /** Tells whether, at its latest pace, it would take very long to reach a rival's value. */
  boolean cannotCatchUpWith(Place rival) {
    double recent = Arrays.stream(gains).sum();
    return justMoved
        && moves >= GAINS_KEPT
        && rival.isFeasible()
        && here.place().value() - rival.value() > PATIENCE * recent;
  }

  void propose(Batch batch) {
    if (slopes.isComplete()) {
      line.propose(batch);
    } else {
      slopes.propose(batch, here, rows);
    }
  }

  void absorb(Place[] places) {
    justMoved = false;
    if (slopes.isComplete()) {
      line.absorb(places);
      if (line.isOver()) {
        line.outcome().ifPresentOrElse(this::move, this::setBack);
      }
      return;
    }
    slopes.absorb(places, here.place());
    Arrays.stream(places).forEach(rows::release);
    if (slopes.isComplete()) {
      aim();
    }
  }

  private void aim() {
    double[] gradient = Slopes.lagrangian(slopes.first, multipliers);
    if (slopes.isTwoSided()) {
      inverse.setCurvature(
          Slopes.lagrangian(slopes.second, multipliers),
          multipliers.length > 0 ? slopes.first[0] : gradient);
    }
    if (lastStep.length > 0) {
      Vectors.addScaled(gradient, -1, lastGradient);
      inverse.learn(lastStep, gradient);
      lastStep = new double[0];
    }
    NewtonStep.Model model = model();
    NewtonStep step = NewtonStep.from(model, here.place().constraints(), multipliers);
    double length = Vectors.largest(step.direction());
    if (length > 0
        && Double.isFinite(length)
        && Double.isFinite(Vectors.largest(step.multipliers()))) {
      multipliers = step.multipliers();
      line.begin(here, model, step);
    } else {
      setbacks += slopes.isTwoSided() && inverse.isBlank() ? MOST_SETBACKS : 0;
      setBack();
    }
  }

  private NewtonStep.Model model() {
    int size = terrain.continuous.length;
    double[] below = new double[size];
    double[] above = new double[size];
    for (int i = 0; i < size; i++) {
      int k = terrain.continuous[i];
      below[i] = (here.point()[k] - terrain.box.lower()[k]) / terrain.width[k];
      above[i] = (terrain.box.upper()[k] - here.point()[k]) / terrain.width[k];
    }
    return new NewtonStep.Model(hunt, slopes.first, inverse, below, above);
  }

  private void move(Found next) {
    lastStep = new double[terrain.continuous.length];
    for (int i = 0; i < lastStep.length; i++) {
      int k = terrain.continuous[i];
      lastStep[i] = (next.point()[k] - here.point()[k]) / terrain.width[k];
    }
    lastGradient = Slopes.lagrangian(slopes.first, multipliers);
    double gain = line.merit(here.place()) - line.merit(next.place());
    gains[moves++ % GAINS_KEPT] = gain;
    rows.release(here.place());
    here = next;
    justMoved = true;
    boolean negligible =
        gain <= 1e-14 * Math.abs(next.place().value()) || Vectors.largest(lastStep) < 1e-16;
    setbacks = negligible ? setbacks + 1 : Math.min(setbacks, 1);
    slopes.begin(setbacks > 0 || moves % CURVATURE_EVERY == 0, fineness);
  }

  private void setBack() {
    setbacks += setbacks == 0 && slopes.isTwoSided() ? 2 : 1;
    if (setbacks == 2) {
      fineness = Math.max(1e-6, fineness / 100);
    } else if (setbacks == 3) {
      inverse.forget();
      Arrays.fill(multipliers, 0);
    }
    slopes.begin(true, fineness);
  }

  /** Returns the descent that was under way, if any. */
  static @Nullable Descent restored(State owner, AdaptivePlan plan, Hunt hunt) {
    if (!owner.has("descent")) {
      return null;
    }
    State state = owner.part("descent");
    Descent descent = new Descent(plan, hunt, state.found("here"));
    descent.restore(state);
    return descent;
  }

  private void restore(State state) {
    state.requireHeld(here.place().row());
    state.fill("gains", gains);
    state.fill("multipliers", multipliers);
    lastStep = state.reals("lastStep");
    lastGradient = state.reals("lastGradient");
    fineness = state.real("fineness");
    moves = state.integer("moves");
    setbacks = state.integer("setbacks");
    slopes.restore(state.part("slopes"));
    inverse.restore(state.part("inverse"));
    line.restore(state.part("line"), here, model());
  }
}
