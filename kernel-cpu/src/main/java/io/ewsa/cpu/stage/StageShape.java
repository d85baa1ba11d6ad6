package io.ewsa.cpu.stage;

import io.ewsa.kernel.program.Op;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stage of a formula.
 *
 * <p>Values are numbered: first the inputs, then the operations' results. Ports are numbered too:
 * the inputs, the stores, and with a reduction its starting and its final value. All that follow
 * the inputs are in the scratch array, with an element a lane.
 *
 * @param stores what to write out, in order
 * @param alongRows whether it runs once for each point, which has a reduction's lanes to itself
 * @param looped whether there may be more than one trip
 */
public record StageShape(
    List<Input> inputs,
    List<Operation> operations,
    List<Store> stores,
    @Nullable Reduction reduction,
    boolean looped,
    boolean alongRows)
    implements Shape {

  /** One of the three arrays that a stage is given. */
  public enum Source {
    POINTS,
    TABLES,
    SCRATCH
  }

  /**
   * An operand.
   *
   * @param perLane whether lanes read consecutive elements, rather than all the same one
   * @param ofPoint whether it counts from the point's row, or in the scratch array from its number
   * @param moving whether it advances from trip to trip
   * @param constant its value, if that stands in the code and its port is not read
   */
  public record Input(
      Source source, boolean perLane, boolean moving, boolean ofPoint, @Nullable Double constant) {
    public static Input of(double constant) {
      return new Input(Source.SCRATCH, false, false, false, constant);
    }
  }

  /** An operation on earlier values. */
  public record Operation(Op op, List<Integer> arguments) {}

  /**
   * A value that replaces what its port holds, or is added to it.
   *
   * @param totals whether every trip adds to one cell that nothing else in the stage touches, so
   *     that it may stay in a register
   */
  public record Store(int value, boolean adds, boolean totals) {}

  /** The reduction of a value over the trips. */
  public record Reduction(Op op, int term) {}

  /** Tells whether vector code with this operation may have to be run again by scalar code. */
  public static boolean takesAngle(Op op) {
    return op == Op.SIN || op == Op.COS || op == Op.TAN;
  }

  public int ports() {
    return inputs.size() + stores.size() + (reduction == null ? 0 : 2);
  }

  /** Returns about how many instructions a trip takes. */
  public int cost() {
    return ports() + arithmeticCost();
  }

  @Override
  public int arithmeticCost() {
    int cost = 0;
    for (Operation operation : operations) {
      cost += operation.op().cost();
    }
    return cost;
  }

  @Override
  public Stage generate(int vectorLength, int attempt) {
    return StageGenerator.generate(this, vectorLength, attempt);
  }
}
