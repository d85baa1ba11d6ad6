package io.ewsa.checkpoint.v1;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Looks along a {@link NewtonStep} for a lower merit: the value plus each violation, weighted by
 * more than its multiplier. It lengthens a step that pays well, and shortens one that does not pay.
 */
final class LineSearch {
  private static final int MOST_TRIES = 12;

  /** A step within this factor of the best length is taken as it is. */
  private static final double NEAR_ENOUGH = 0.68;

  private final Terrain terrain;
  private final Hunt hunt;
  private final double[] weights;

  private @Nullable Found start;
  private @Nullable Found best;
  private NewtonStep.@Nullable Model model;
  private NewtonStep step = new NewtonStep(new double[0], new double[0]);
  private double[] bend = {};
  private double[] point = {};
  private double slope;
  private double length;
  private int tries;
  private boolean shortened;
  private boolean over;

  LineSearch(Terrain terrain, Hunt hunt) {
    this.terrain = terrain;
    this.hunt = hunt;
    this.weights = new double[hunt.subject().constraints()];
  }

  void begin(Found from, NewtonStep.Model newModel, NewtonStep newStep) {
    start = from;
    model = newModel;
    step = newStep;
    for (int c = 0; c < weights.length; c++) {
      double needed = 2 * Math.abs(step.multipliers()[c]);
      weights[c] = Math.max(needed, (weights[c] + needed) / 2);
    }
    slope =
        Vectors.dot(newModel.slopes()[0], step.direction())
            - (merit(from.place()) - from.place().value());
    length = Math.min(1, 1 / Vectors.largest(step.direction()));
    bend = new double[0];
    best = null;
    tries = 0;
    shortened = false;
    over = false;
  }

  double merit(Place place) {
    double merit = Double.isFinite(place.violation()) ? place.value() : Double.POSITIVE_INFINITY;
    for (int c = 0; c < weights.length && Double.isFinite(merit); c++) {
      double value = place.constraints()[c];
      merit += weights[c] * (hunt.subject().isEquality(c) ? Math.abs(value) : Math.max(0, value));
    }
    return merit;
  }

  boolean isOver() {
    return over;
  }

  /** Returns the better place found, which the caller then holds. */
  Optional<Found> outcome() {
    return Optional.ofNullable(best);
  }

  void propose(Batch batch) {
    point = Objects.requireNonNull(start).point().clone();
    for (int i = 0; i < terrain.continuous.length; i++) {
      int k = terrain.continuous[i];
      double offset = length * (step.direction()[i] + (bend.length > 0 ? length * bend[i] : 0));
      point[k] = terrain.box.settle(point[k] + offset * terrain.width[k], k);
    }
    batch.add(point);
  }

  void absorb(Place[] places) {
    Place tried = places[0];
    Place origin = Objects.requireNonNull(start).place();
    double change = merit(tried) - merit(origin);
    boolean better =
        merit(tried) < merit(best == null ? origin : best.place())
            || (best == null && tried.beats(origin) && !origin.isFeasible() && change <= 0);
    if (better) {
      if (best != null) {
        hunt.rows().release(best.place());
      }
      best = new Found(point, tried);
    } else {
      hunt.rows().release(tried);
    }
    // Where a parabola through what is known has its least value, in lengths.
    double curvature = change - slope * length;
    double vertex = curvature > 0 ? -slope * length / (2 * curvature) : Double.POSITIVE_INFINITY;
    if (better) {
      over = shortened || weights.length > 0 || (vertex > NEAR_ENOUGH && vertex < 1 / NEAR_ENOUGH);
      shortened = vertex < 1;
      length *= Math.min(vertex, 4);
    } else if (best != null) {
      over = true;
    } else if (tries == 0
        && weights.length > 0
        && length == 1
        && Double.isFinite(tried.violation())) {
      bendTo(tried);
    } else {
      shortened = true;
      length *= vertex >= 0.1 ? Math.min(0.5, vertex) : 0.1;
    }
    over |= ++tries >= MOST_TRIES;
  }

  /** Corrects for the constraints' curvature, which would otherwise keep steps along them short. */
  private void bendTo(Place tried) {
    NewtonStep.Model linear = Objects.requireNonNull(model);
    double[] constraints = tried.constraints().clone();
    for (int c = 0; c < constraints.length; c++) {
      constraints[c] -= Vectors.dot(linear.slopes()[c + 1], step.direction());
    }
    bend = NewtonStep.from(linear, constraints, step.multipliers()).direction();
    Vectors.addScaled(bend, -1, step.direction());
    if (!(Vectors.largest(bend) < Vectors.largest(step.direction()))) {
      bend = new double[0];
      length = 0.3;
    }
  }

  /** A search under way began at {@code from}, with {@code itsModel}. */
  void restore(State state, Found from, NewtonStep.Model itsModel) {
    start = from;
    model = itsModel;
    state.fill("weights", weights);
    best = state.foundIfAny("best");
    if (best != null) {
      state.requireHeld(best.place().row());
    }
    step = new NewtonStep(state.reals("direction"), state.reals("multipliers"));
    bend = state.reals("bend");
    slope = state.real("slope");
    length = state.real("length");
    tries = state.integer("tries");
    shortened = state.flag("shortened");
    over = state.flag("over");
  }
}
