package io.ewsa.checkpoint.v1;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Takes the best place so far to the bottom of its basin, whenever another hunter has moved it. */
final class Refiner implements Hunter {
  /** The first descent comes before all else for this long, as it solves easy problems outright. */
  private static final int OPENING_GRADIENTS = 40;

  private final AdaptivePlan plan;
  private final Hunt hunt;
  private @Nullable Descent descent;
  private @Nullable Place refined;
  private boolean first = true;

  Refiner(AdaptivePlan plan, Hunt hunt) {
    this.plan = plan;
    this.hunt = hunt;
  }

  @Override
  public boolean isUrgent() {
    return first && hunt.evaluations() < OPENING_GRADIENTS * (plan.terrain.continuous.length + 10L);
  }

  @Override
  public boolean isKeen() {
    Place best = hunt.best();
    return descent != null
        || (Double.isFinite(best.violation()) && (refined == null || best.beats(refined)));
  }

  @Override
  public void propose(Batch batch) {
    if (descent == null) {
      descent =
          new Descent(
              plan,
              hunt,
              new Found(hunt.pointAt(hunt.best().row()), hunt.rows().share(hunt.best())));
      refined = hunt.best();
    }
    descent.propose(batch);
  }

  @Override
  public void absorb(Place[] places) {
    Descent running = Objects.requireNonNull(descent);
    running.absorb(places);
    if (running.isOver() || running.cannotCatchUpWith(hunt.best())) {
      Place reached = running.end().place();
      refined = refined == null || reached.beats(refined) ? reached : refined;
      hunt.rows().release(reached);
      first = false;
      descent = null;
    }
  }

  @Override
  public void restore(State state) {
    descent = Descent.restored(state, plan, hunt);
    refined = state.placeIfAny("refined");
    first = state.flag("first");
  }
}
