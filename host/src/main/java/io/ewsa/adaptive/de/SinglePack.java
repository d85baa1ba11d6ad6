package io.ewsa.adaptive.de;

import io.ewsa.engine.Context;
import io.ewsa.engine.Point;
import io.ewsa.engine.State;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One pack at a time, which shrinks over its epoch. */
final class SinglePack implements Packs {
  private final Context context;
  private final int wolves;
  private @Nullable Pack pack;

  /** With 0 wolves, each pack's size follows from the length of its epoch. */
  SinglePack(Context context, int wolves) {
    this.context = context;
    this.wolves = wolves;
  }

  @Override
  public void replenish() {
    if (pack == null) {
      Epoch epoch = new Epoch(context);
      int size =
          wolves > 0
              ? wolves
              : DifferentialEvolution.populationSize(context.space(), epoch.evaluations());
      pack = new Pack(context, epoch, size, true);
    }
  }

  @Override
  public List<Pack> all() {
    return pack == null ? List.of() : List.of(pack);
  }

  @Override
  public void tell(Point[] points) {
    Pack told = Objects.requireNonNull(pack);
    told.tell(points);
    if (told.isSpent()) {
      context.basins().markExplored(told.leader().x());
      pack = null;
    }
  }

  @Override
  public void persist(State state) {
    if (state.has("pack", pack)) {
      replenish();
      Objects.requireNonNull(pack).persist(state);
    }
  }
}
