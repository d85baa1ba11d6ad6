package io.ewsa.checkpoint.v1;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a run stands, as plain data.
 *
 * @param complete false if the caller stopped the replay before its end. There are then no packs
 *     and no cut batch
 * @param tabu the fingerprints in the tabu memory, oldest first
 * @param forgot whether the tabu memory has dropped any
 * @param best null if nothing was evaluated
 * @param optima those kept, best first. The best point need not be among them
 * @param packs the evaluated wolves of each pack
 * @param cutBatch the points evaluated in a last batch that was cut short. They are counted, and
 *     may be the best, but neither the optima nor the packs have seen them
 * @param paid each counted point for which the journal has a value
 * @param history without the entry that the end of a run adds
 * @param stride the history keeps the iterations that are multiples of this, and the early ones
 */
public record Recovered(
    boolean complete,
    long evaluations,
    long iterations,
    long tabuHits,
    long[] tabu,
    boolean forgot,
    @Nullable Point best,
    List<Point> optima,
    List<List<Point>> packs,
    List<Point> cutBatch,
    List<Paid> paid,
    Gain gain,
    List<Moment> history,
    long stride) {
  /**
   * An evaluated point.
   *
   * @param value as minimised. One that was not finite is +∞, as is its violation
   * @param constraints each constraint's own value
   * @param cell its tabu fingerprint under {@code paper}, and otherwise 0
   */
  public record Point(
      double[] x, double value, double violation, double[] constraints, long cell) {}

  /** A point with the objective's own value, and then each constraint's. */
  public record Paid(double[] x, double[] values) {}

  /** The run when its best value, as minimised, last gained more than the tolerance. */
  public record Gain(double value, long iterations, long evaluations) {}

  /**
   * The run after an iteration.
   *
   * @param trail in two dimensions the best point and then ten wolves, NaN for one that is absent
   */
  public record Moment(
      long iteration,
      long evaluations,
      long nanos,
      double value,
      double violation,
      long tabuHits,
      double spread,
      double[] trail) {}
}
