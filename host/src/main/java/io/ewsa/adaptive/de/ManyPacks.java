package io.ewsa.adaptive.de;

import io.ewsa.engine.Context;
import io.ewsa.engine.Point;
import io.ewsa.engine.State;
import io.ewsa.problem.SearchSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A large swarm, as packs of fixed and different sizes. They look only at themselves, so the cost
 * is linear in the wolves.
 */
final class ManyPacks implements Packs {
  /** In turn, as the problem is unknown: small packs are quick, and large ones thorough. */
  private static final int[] SIZES = {128, 32, 64, 256, 32};

  private static final int LARGEST = 256;
  private static final int SMALLEST = 16;

  /** Above it packs are smaller, so that a pack, its archive and its trials stay within 1 MiB. */
  private static final int FULL_SIZE_DIMENSIONS = 160;

  private final Context context;
  private final int wolves;
  private final List<Pack> packs = new ArrayList<>();
  private int nextToConsult;

  ManyPacks(Context context, int wolves) {
    this.context = context;
    this.wolves = wolves;
  }

  /** Tells whether a swarm has more wolves than one pack can use. */
  static boolean suits(SearchSpace space, int wolves) {
    double usualBudget = Epoch.USUAL_EVALUATIONS_A_VARIABLE * space.dimensions();
    return wolves > Math.max(LARGEST, DifferentialEvolution.populationSize(space, usualBudget));
  }

  @Override
  public void replenish() {
    double scale = Math.min(1, (double) FULL_SIZE_DIMENSIONS / context.space().dimensions());
    for (int left = packs.isEmpty() ? wolves : 0; left > 0; ) {
      int planned = Math.max(SMALLEST, (int) (SIZES[packs.size() % SIZES.length] * scale));
      int size = left < planned + SMALLEST ? left : planned;
      packs.add(newPack(size));
      left -= size;
    }
  }

  private Pack newPack(int size) {
    return new Pack(context, new Epoch(context), size, false);
  }

  @Override
  public List<Pack> all() {
    return packs;
  }

  @Override
  public void tell(Point[] points) {
    int start = 0;
    for (int p = 0; p < packs.size(); p++) {
      Pack pack = packs.get(p);
      int end = start + pack.batchSize();
      pack.tell(Arrays.copyOfRange(points, start, end));
      start = end;
      // One pack a batch consults the memory, as that reads its leader from the device.
      if (pack.isSpent() || (p == nextToConsult && context.basins().isExplored(pack.leader()))) {
        context.basins().markExplored(pack.leader().x());
        packs.set(p, newPack(pack.firstSize()));
      }
    }
    nextToConsult = (nextToConsult + 1) % packs.size();
  }

  @Override
  public void persist(State state) {
    nextToConsult = state.keep("nextToConsult", nextToConsult);
    state.resize("all", packs, () -> newPack(0));
    for (int p = 0; p < packs.size(); p++) {
      packs.get(p).persist(state.part(p));
    }
  }
}
