package io.ewsa.kernel;

import io.ewsa.kernel.math.Box;

/**
 * A recipe for one point, small enough to send for every wolf. Fields that name points are row
 * numbers. Below, {@code u[k]} and {@code z[k]} are the {@link Noise} of the move's key, and a
 * coordinate ends with {@link Box#settle} unless the move says otherwise.
 */
public sealed interface Move {
  /** Returns the row that receives the point. */
  int target();

  /** Anywhere in the box: {@code fma(u[k], span, spanStart)}. */
  record Scatter(int target, long key) implements Move {}

  /**
   * A step of a given length in a random direction: {@code fma(z[k], length / sqrt(Σz²), origin)},
   * or no step if every {@code z} is zero.
   */
  record Step(int target, long key, int origin, double length) implements Move {}

  /**
   * A differential move: {@code fma(stride, plus - minus, fma(pull, guide - origin, origin))} where
   * {@code u[k] < rate} or {@code k == forced}, and the origin elsewhere. A value past a bound
   * becomes {@code (origin + bound) * 0.5}, which keeps wolves from piling up on the walls. As the
   * origin is inside the box, a coordinate ends with {@link Box#round} alone.
   */
  record Blend(
      int target,
      long key,
      int origin,
      int guide,
      int plus,
      int minus,
      double pull,
      double stride,
      double rate,
      int forced)
      implements Move {}

  /**
   * A normal sample. {@code y = spread * z[k]}; for each axis {@code j} in order, {@code y =
   * fma(z[d + j], axis, y)}; the point is {@code fma(scale, y, centre)}.
   */
  record Sample(int target, long key, Cloud cloud, double scale) implements Move {}

  /** An exact copy of the origin, with one coordinate replaced by a value inside the box. */
  record Probe(int target, int origin, int coordinate, double value) implements Move {}

  /**
   * A normal distribution. Its axes are the rows {@code firstAxis .. firstAxis + axes - 1}.
   *
   * @param triangular a promise that the spread is zero, and so is axis j before coordinate j. A
   *     back end may skip those terms, which changes no bit
   */
  record Cloud(int centre, int spread, int firstAxis, int axes, boolean triangular) {
    public Cloud(int centre, int spread, int firstAxis, int axes) {
      this(centre, spread, firstAxis, axes, false);
    }
  }
}
