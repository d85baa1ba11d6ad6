package io.ewsa.kernel.packs;

import io.ewsa.kernel.packs.Schedule.Partner;

/** What a {@link Rule} reads or writes, for the wolf and the coordinate at hand. */
public sealed interface Operand {
  /** A number of the wolf, or of a partner. */
  record OfWolf(Field field, Partner who) implements Operand {}

  /** The coordinate of the wolf, or of a partner. */
  record Position(Partner who) implements Operand {}

  /** The coordinate of the wolf's trial. */
  record Trial() implements Operand {}

  /** A number of the coordinate. */
  record OfCoordinate(Table table) implements Operand {}

  /** A number of the generation. */
  record OfGeneration(Schedule.Slot slot) implements Operand {}

  /**
   * Where a back end keeps them. A rule reads all that it needs before it writes.
   *
   * @param <V> a handle on a value in the generated code
   */
  interface Store<V> {
    V get(Operand operand);

    void set(Operand operand, V value);
  }
}
