package io.ewsa.engine;

/** What some work asks of a back end, by which one is chosen for it. */
public interface Demand {
  /** Returns the most rows that it holds at once. */
  long rows();

  /** Returns about how many points it evaluates in a batch. */
  int batchSize();

  /** Returns about how many scalar instructions each point costs in looking for peers. */
  default double lookingCost() {
    return 0;
  }
}
