package io.ewsa.checkpoint.v1;

import io.ewsa.kernel.Move;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The swarm. By default it is one pack that shrinks. A large swarm is many packs of fixed and
 * different sizes, which look only at themselves, so that its cost is linear in the wolves.
 */
final class Packs implements Hunter {
  /** Sizes in a large swarm, in turn: small packs are quick, and large ones thorough. */
  private static final int[] SIZES = {128, 32, 64, 256, 32};

  /**
   * In more dimensions packs are smaller, so that the rows which one reads stay in a core's cache.
   */
  private static final int FULL_SIZE_DIMENSIONS = 160;

  private static final int SMALLEST = 16;

  private static final int LOOK_EVERY = 8;
  private static final int[] UNSEEN = {};

  private final AdaptivePlan plan;
  private final Hunt hunt;
  private final Basins basins;
  private final List<Pack> packs = new ArrayList<>();
  private final boolean single;
  private int turn;

  Packs(AdaptivePlan plan, Hunt hunt, Basins basins) {
    this.plan = plan;
    this.hunt = hunt;
    this.basins = basins;
    int wolves = plan.choices.wolves();
    this.single =
        wolves <= Math.max(2 * SIZES[0], plan.packSize(10_000.0 * plan.terrain.dimensions));
    double scale = Math.min(1, (double) FULL_SIZE_DIMENSIONS / plan.terrain.dimensions);
    while (packs.isEmpty() || wolves > 0) {
      int size = Math.max(SMALLEST, (int) (SIZES[packs.size() % SIZES.length] * scale));
      packs.add(newPack(single || wolves < size + SMALLEST ? wolves : size));
      wolves -= packs.get(packs.size() - 1).batchSize();
    }
  }

  private Pack newPack(int size) {
    Horizon horizon = new Horizon(hunt);
    return new Pack(
        hunt,
        plan.terrain,
        horizon,
        size > 0 ? size : plan.packSize(horizon.evaluations()),
        single);
  }

  @Override
  public void propose(Batch batch) {
    boolean looks = turn % LOOK_EVERY == LOOK_EVERY - 1;
    List<Pack> looking =
        looks ? packs.stream().filter(pack -> pack.wolves().length > 0).toList() : List.of();
    int[][] peers = looking.isEmpty() ? new int[0][] : Sight.look(hunt, looking);
    int next = 0;
    for (Pack pack : packs) {
      hunt.pulse();
      pack.propose(batch, looks && pack.wolves().length > 0 ? peers[next++] : UNSEEN);
    }
  }

  @Override
  public void absorb(Place[] places) {
    int start = 0;
    for (int p = 0; p < packs.size(); p++) {
      hunt.pulse();
      Pack pack = packs.get(p);
      int size = pack.batchSize();
      pack.absorb(Arrays.copyOfRange(places, start, start + size));
      start += size;
      // One pack a turn asks the memory, as that takes its leader's coordinates.
      if (pack.isSpent() || (!single && p == turn % packs.size() && isInExhaustedBasin(pack))) {
        basins.markExhausted(hunt.pointAt(pack.wolves()[0].row()));
        pack.disband();
        packs.set(p, newPack(single ? plan.choices.wolves() : size));
      }
    }
    turn++;
  }

  /** Adds a point that no wolf will take: the best, moved by a part of two wolves' difference. */
  void proposeNearBest(Batch batch) {
    Dice dice = hunt.dice();
    Place[] wolves = packs.get(dice.below(packs.size())).wolves();
    int[] free = plan.terrain.free;
    if (wolves.length < 2) {
      batch.add(new Move.Scatter(hunt.rows().take(), dice.key()));
      return;
    }
    int plus = dice.below(wolves.length);
    int minus = (plus + 1 + dice.below(wolves.length - 1)) % wolves.length;
    int best = hunt.best().row();
    double stride = StrictMath.pow(0.01, dice.uniform());
    batch.add(
        new Move.Blend(
            hunt.rows().take(),
            dice.key(),
            best,
            best,
            wolves[plus].row(),
            wolves[minus].row(),
            0,
            stride,
            dice.uniform(),
            free[dice.below(free.length)]));
  }

  List<Pack> all() {
    return packs;
  }

  /**
   * Returns the wolves in an order that lasts, with {@link Place#NOWHERE} for one that has left.
   */
  Place[] wolves() {
    List<Place> all = new ArrayList<>();
    packs.forEach(pack -> all.addAll(Arrays.asList(pack.wolvesByBirth())));
    return all.toArray(new Place[0]);
  }

  private boolean isInExhaustedBasin(Pack pack) {
    Place leader = pack.wolves()[0];
    return basins.isExhausted(new Found(hunt.pointAt(leader.row()), leader));
  }

  @Override
  public void restore(State state) {
    turn = state.integer("turn");
    for (int p = 0; p < packs.size(); p++) {
      State own = state.part(Integer.toString(p));
      packs.set(
          p, newPack(Math.min(own.between("firstSize", 1, Integer.MAX_VALUE), plan.wolves())));
      packs.get(p).restore(own);
    }
  }
}
