package io.ewsa.cpu;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector types in use. They must be constants for HotSpot to compile vectors to registers.
 * {@code -XX:MaxVectorSize} narrows them, and the property {@code ewsa.vectorBits} forces a width.
 */
final class Species {
  private static final int BITS =
      Integer.getInteger(
          "ewsa.vectorBits", Math.min(512, VectorShape.preferredShape().vectorBitSize()));
  private static final VectorShape SHAPE = VectorShape.forBitSize(Math.max(128, BITS));

  static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_128.withShape(SHAPE);
  static final VectorSpecies<Long> LONGS = LongVector.SPECIES_128.withShape(SHAPE);
  static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_128.withShape(SHAPE);
  static final VectorSpecies<Integer> INTS = IntVector.SPECIES_128.withShape(SHAPE);

  /** As many floats as {@link #DOUBLES} has lanes. */
  static final VectorSpecies<Float> HALF_FLOATS =
      FLOATS.withShape(VectorShape.forBitSize(SHAPE.vectorBitSize() / 2));

  /** At most four doubles. */
  static final VectorSpecies<Double> NARROW_DOUBLES =
      DOUBLES.length() > 4 ? DoubleVector.SPECIES_256 : DOUBLES;

  // HotSpot does not know the exact class of a vector that is loaded, broadcast, converted or
  // carried
  // round a loop. It then relies on profiles inside the JDK, and allocates where those are
  // missing or mixed. So each such vector is cast to one of these, which costs no instruction.
  static final Class<? extends DoubleVector> DOUBLE =
      DOUBLES.vectorType().asSubclass(DoubleVector.class);
  static final Class<? extends DoubleVector> NARROW_DOUBLE =
      NARROW_DOUBLES.vectorType().asSubclass(DoubleVector.class);
  static final Class<? extends LongVector> LONG = LONGS.vectorType().asSubclass(LongVector.class);
  static final Class<? extends FloatVector> FLOAT =
      FLOATS.vectorType().asSubclass(FloatVector.class);
  static final Class<? extends FloatVector> HALF_FLOAT =
      HALF_FLOATS.vectorType().asSubclass(FloatVector.class);
  static final Class<? extends IntVector> INT = INTS.vectorType().asSubclass(IntVector.class);

  static final int LANES = DOUBLES.length();

  private Species() {}

  static int bits() {
    return BITS;
  }
}
