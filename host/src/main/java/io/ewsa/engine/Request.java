package io.ewsa.engine;

import io.ewsa.kernel.Swarm;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Points that await their values. A point has a value for each criterion, in columns: the
 * objective's first. They may be told singly, in any order and from any threads. Whatever is not
 * told before the next {@link Search#ask} is asked for again.
 */
public interface Request {
  int size();

  /**
   * Computes every value while drawing the points, if they are not yet drawn, and tells whether it
   * did. That happens only where every criterion is a formula.
   */
  boolean answerWhileDrawing();

  /** Returns copies of some of the points. */
  double[][] points(int[] indices);

  /** Works on some of the points where the back end holds them, given its swarm and their rows. */
  double @Nullable [] inPlace(int[] indices, BiFunction<Swarm, int[], double @Nullable []> work);

  /** Tells whether a value has been told, perhaps before the run was resumed. */
  boolean isKnown(int index, int column);

  /** Takes one value, unless it is known already, and tells whether it did. */
  boolean tell(int index, int column, double value);

  /** Takes all of a point's values. */
  default void tell(int index, double... values) {
    for (int column = 0; column < values.length; column++) {
      tell(index, column, values[column]);
    }
  }

  /** Notes that a point has no value. It counts as an evaluation, and ranks last. */
  void fail(int index);

  /** Tells whether the time is up or the run is cancelled. Any thread may ask. */
  boolean isStopping();

  /** Tells whether a run that is stopping still waits for one point, so that it has a result. */
  boolean needsFirstPoint();
}
