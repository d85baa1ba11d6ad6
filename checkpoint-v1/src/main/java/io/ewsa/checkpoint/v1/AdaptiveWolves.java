package io.ewsa.checkpoint.v1;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The loop: the hunters whose turn it is prey in one batch, and learn from what they find. */
final class AdaptiveWolves {
  /** Optima that differ by less than a thousandth of the box in every variable are the same. */
  private static final double OPTIMA_PER_WIDTH = 1000;

  /** Beside a large swarm, hunters who take small steps would starve on one batch an iteration. */
  private static final int MOST_EXTRA_BATCHES = 3;

  private final Hunt hunt;
  private final Batch batch;
  private final Optima optima;
  private final Packs packs;
  private final Turns turns;
  private final double pointCount;
  private final int batchMultiple;

  AdaptiveWolves(AdaptivePlan plan, Hunt hunt, boolean scatters) {
    this.hunt = hunt;
    this.batch = new Batch(hunt, plan.remembersPoints());
    this.optima = new Optima(plan.choices.optima(), plan.terrain.cellsPerUnit(OPTIMA_PER_WIDTH));
    this.batchMultiple = plan.choices.batchMultiple();
    this.pointCount = plan.terrain.pointCount();
    Basins basins = new Basins(plan.terrain, hunt, optima);
    this.packs = new Packs(plan, hunt, basins);
    if (scatters) {
      packs.propose(batch);
      packs.absorb(evaluate());
    }
    this.turns = new Turns(plan, hunt, packs, basins);
  }

  boolean hasTriedEveryPoint() {
    return pointCount == 1 || hunt.tabu().size() >= pointCount;
  }

  void iterate() {
    if (batchMultiple > 1) {
      prey(turns.queue());
      return;
    }
    prey(turns.next());
    for (int extra = 0; extra < MOST_EXTRA_BATCHES; extra++) {
      List<Turns.Seat> owed = turns.stillOwed();
      if (owed.isEmpty()) {
        return;
      }
      prey(owed);
    }
  }

  /**
   * With a batch multiple, hunters join until there are that many points, and spare ones follow.
   */
  private void prey(List<Turns.Seat> waiting) {
    List<Turns.Seat> seats = new ArrayList<>();
    int[] starts = new int[waiting.size() + 1];
    for (Turns.Seat seat : waiting) {
      if (batchMultiple == 1 || batch.size() < batchMultiple) {
        seat.hunter.propose(batch);
        seats.add(seat);
        starts[seats.size()] = batch.size();
      }
    }
    while (batch.size() % batchMultiple != 0) {
      packs.proposeNearBest(batch);
    }
    State.require(batch.size() > 0, "its search has nothing to try");
    Place bestBefore = hunt.best();
    Place[] places = evaluate();
    for (int i = 0; i < seats.size(); i++) {
      Place[] own = Arrays.copyOfRange(places, starts[i], starts[i + 1]);
      turns.charge(seats.get(i), own, bestBefore);
      seats.get(i).hunter.absorb(own);
    }
    for (int i = starts[seats.size()]; i < places.length; i++) {
      hunt.rows().release(places[i]);
    }
  }

  /** On a lattice, the optima are simply the best points. */
  private Place[] evaluate() {
    Place[] places = batch.evaluate();
    for (int i = 0; i < places.length && Double.isFinite(pointCount); i++) {
      if (optima.mayTake(places[i])) {
        optima.offer(new Found(hunt.pointAt(places[i].row()), places[i]));
      }
    }
    return places;
  }

  Packs packs() {
    return packs;
  }

  Optima optima() {
    return optima;
  }

  void restore(State state) {
    batch.restore(state.part("batch"));
    optima.restore(state.part("optima"));
    turns.restore(state);
  }
}
