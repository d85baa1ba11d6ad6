package io.ewsa.checkpoint.v1;

import io.ewsa.kernel.Move;

/** A cloud's covariance, in widths of the box and by free coordinate. */
interface Shape {
  /** Brings the back end's copy up to date, and returns the distribution around a centre row. */
  Move.Cloud publish(int centre);

  /** Returns an offset in the coordinates in which the cloud is a unit ball. */
  double[] whiten(double[] offset);

  /**
   * Learns from one generation.
   *
   * @param ranked the samples' rows, best first
   * @param squares the weighted mean squares of the selected offsets
   * @param path the smoothed steps of the centre
   */
  void learn(int[] ranked, double[] centre, double stepSize, double[] squares, double[] path);

  double deviation(int freeCoordinate);

  void restore(State state);
}
