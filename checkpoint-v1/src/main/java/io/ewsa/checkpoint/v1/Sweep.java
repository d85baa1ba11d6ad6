package io.ewsa.checkpoint.v1;

import io.ewsa.kernel.Move;
import io.ewsa.kernel.math.Box;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Moves the best point one coordinate at a time, near and far, and then joins the moves that paid.
 * It solves problems whose variables hardly interact, however rugged or sharp each one is.
 */
final class Sweep implements Hunter {
  /** Steps of this share of the width fill it evenly, however many are taken. */
  private static final double GOLDEN_STEP = 0.6180339887498949;

  private static final double FIRST_REACH = 0.05;

  private final Hunt hunt;
  private final Dice dice;
  private final Terrain terrain;
  private final Box box;
  private final int coordinatesATurn;
  private int[] order;
  private final double[] far;
  private final double[] reach;
  private BitSet missedOnce = new BitSet();
  private final List<Move.Probe> probes = new ArrayList<>();
  private final List<Move.Probe> gainers = new ArrayList<>();
  private int cursor;
  private Place base;
  private double[] basePoint;

  Sweep(AdaptivePlan plan, Hunt hunt) {
    this.hunt = hunt;
    this.dice = hunt.dice();
    this.terrain = plan.terrain;
    this.box = terrain.box;
    this.order = terrain.free.clone();
    this.coordinatesATurn = Math.min(order.length, plan.probesABatch() / 2);
    this.far = new double[terrain.dimensions];
    this.reach = new double[terrain.dimensions];

    for (int k : order) {
      far[k] = dice.uniform();
      reach[k] = dice.uniform() < 0.5 ? FIRST_REACH : -FIRST_REACH;
    }
    this.base = hunt.rows().share(hunt.best());
    this.basePoint = hunt.pointAt(base.row());
  }

  @Override
  public void propose(Batch batch) {
    probes.clear();
    if (!gainers.isEmpty()) {
      proposeJoined(batch);
      return;
    }
    if (hunt.best().beats(base)) {
      hunt.rows().release(base);
      base = hunt.rows().share(hunt.best());
      basePoint = hunt.pointAt(base.row());
    }
    if (cursor >= order.length) {
      cursor = 0;
    }
    for (int end = Math.min(order.length, cursor + coordinatesATurn); cursor < end; cursor++) {
      // A fresh shuffle keeps neighbours, which most often interact, out of one batch.
      int swap = cursor + dice.below(order.length - cursor);
      int k = order[swap];
      order[swap] = order[cursor];
      order[cursor] = k;
      far[k] = (far[k] + GOLDEN_STEP) % 1;
      double step = reach[k] * terrain.width[k];
      probe(
          batch,
          k,
          basePoint[k] + (box.integer()[k] && Math.abs(step) < 1 ? Math.signum(step) : step));
      probe(batch, k, box.spanStart(k) + far[k] * box.span(k));
    }
  }

  private void probe(Batch batch, int k, double value) {
    probes.add(new Move.Probe(hunt.rows().take(), base.row(), k, box.settle(value, k)));
    batch.add(probes.get(probes.size() - 1));
  }

  /** Tries all the gainers together, and in case they clash, the best half and the best eighth. */
  private void proposeJoined(Batch batch) {
    for (int divisor : new int[] {1, 2, 8}) {
      if (gainers.size() / divisor >= 2) {
        double[] point = basePoint.clone();
        gainers
            .subList(0, gainers.size() / divisor)
            .forEach(probe -> point[probe.coordinate()] = probe.value());
        batch.add(point);
      }
    }
    gainers.clear();
  }

  @Override
  public void absorb(Place[] places) {
    if (!probes.isEmpty()) {
      findGainers(places);
    }
    Arrays.stream(places).forEach(hunt.rows()::release);
  }

  private void findGainers(Place[] places) {
    List<Place> gains = new ArrayList<>();
    List<Move.Probe> moves = new ArrayList<>();
    for (int near = 0; near < places.length; near += 2) {
      int better = places[near + 1].beats(places[near]) ? near + 1 : near;
      boolean gained = places[better].beats(base);
      adapt(probes.get(near), places[near].beats(base), gained && better > near);
      if (gained) {
        gains.add(places[better]);
        moves.add(probes.get(better));
      }
    }
    if (gains.size() >= 2) {
      for (int position : Ranking.of(gains.toArray(new Place[0]))) {
        gainers.add(moves.get(position));
      }
    }
  }

  /** A near step grows when it pays, turns round when it fails, and shrinks when both ways fail. */
  private void adapt(Move.Probe near, boolean paid, boolean jumped) {
    int k = near.coordinate();
    double finest = box.integer()[k] ? 0.1 : 4 * Math.ulp(basePoint[k]);
    double factor = paid ? 1.5 : missedOnce.get(k) ? -0.3 : -1;
    missedOnce.set(k, !paid && !missedOnce.get(k));
    reach[k] = Math.max(-0.5, Math.min(0.5, reach[k] * factor));
    if (jumped || Math.abs(reach[k]) * terrain.width[k] < finest || Math.abs(reach[k]) < 1e-18) {
      reach[k] = Math.copySign(jumped ? FIRST_REACH / 10 : 0.3 * (0.2 + dice.uniform()), reach[k]);
    }
  }

  @Override
  public void restore(State state) {
    order = state.integers("order");
    state.fill("far", far);
    state.fill("reach", reach);
    missedOnce = BitSet.valueOf(state.words("missedOnce"));
    cursor = state.integer("cursor");
    base = state.place("base");
    state.requireHeld(base.row());
    state.fill("basePoint", basePoint);
    int[] coordinates = state.integers("gainers.coordinates");
    double[] values = state.reals("gainers.values", coordinates.length);
    for (int i = 0; i < coordinates.length; i++) {
      gainers.add(new Move.Probe(0, base.row(), coordinates[i], values[i]));
    }
  }
}
