package io.ewsa.checkpoint.v1;

/** A part of the search. On its turn it adds points to a batch, and then learns how they fared. */
interface Hunter {
  /** Tells whether it has anything to try just now. */
  default boolean isKeen() {
    return true;
  }

  /** Tells whether it should have most of the evaluations just now. */
  default boolean isUrgent() {
    return false;
  }

  /** Adds at least one point. */
  void propose(Batch batch);

  /** Takes the places of the points that it added, in order, and holds their rows from then on. */
  void absorb(Place[] places);

  /** Restores what it remembers between turns. */
  void restore(State state);
}
