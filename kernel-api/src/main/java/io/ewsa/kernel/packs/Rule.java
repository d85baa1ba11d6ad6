package io.ewsa.kernel.packs;

import io.ewsa.kernel.math.Arithmetic;
import io.ewsa.kernel.math.Rounding;

/**
 * One step of a generation, in one variant. {@link Evolution} defines them all.
 *
 * @param integers whether any coordinate is to be rounded
 * @param single whether the back end computes in float
 */
public record Rule(Step step, boolean integers, boolean single) {
  /** The steps, in their order. */
  public enum Step {
    RESET(false),
    SCATTER(true),
    VARY(false),
    DRAW(true),
    /** Runs once for each constraint, in order. */
    VIOLATE(false),
    SELECT(false),
    COPY(true);

    private final boolean perCoordinate;

    Step(boolean perCoordinate) {
      this.perCoordinate = perCoordinate;
    }

    /** Tells whether it runs for each coordinate of a wolf, rather than once for the wolf. */
    public boolean isPerCoordinate() {
      return perCoordinate;
    }
  }

  /** Returns the number that, added and then subtracted, rounds to a whole number. */
  static double shift(boolean single) {
    return single ? 0x1.8p23 : Rounding.SHIFT;
  }

  /** Writes the step out in primitives. This is its definition for every back end. */
  public <V> void write(Arithmetic<V> arithmetic, Operand.Store<V> store) {
    Evolution<V> evolution = new Evolution<>(arithmetic, store, this);
    switch (step) {
      case RESET -> evolution.reset();
      case SCATTER -> evolution.scatter();
      case VARY -> evolution.vary();
      case DRAW -> evolution.draw();
      case VIOLATE -> evolution.violate();
      case SELECT -> evolution.select();
      case COPY -> evolution.copy();
    }
  }
}
