package io.ewsa.adaptive.de;

import io.ewsa.engine.Point;
import io.ewsa.engine.State;
import java.util.List;

/** Decides how many packs there are, how large, and when each starts afresh. */
interface Packs {
  /** Makes the packs that are missing. They plan from the counts of this moment. */
  void replenish();

  /** Returns the packs in the order of a batch. There are none before {@link #replenish}. */
  List<Pack> all();

  /** Hands each pack its points, and retires those that have finished. */
  void tell(Point[] points);

  void persist(State state);
}
