package io.ewsa.cpu.stage;

import java.util.stream.IntStream;
import io.ewsa.kernel.program.Op;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a stage computes, apart from where its operands lie. Equal shapes share their code.
 *
 * <p>Values are numbered: first the inputs, then the operations' results. Ports are numbered too:
 * the inputs, the stores, and with a reduction its starting and its final value. All that follow
 * the inputs are in the scratch array, with an element a lane.
 *
 * @param stores the values to write out
 * @param alongRows whether it runs once for each point, which has a reduction's lanes to itself
 * @param rule computes in place of any operations, and may write over what it reads
 * @param looped whether there may be more than one trip
 */
public record StageShape(
    List<Input> inputs,
    List<Operation> operations,
    List<Integer> stores,
    @Nullable Reduction reduction,
    boolean looped,
    boolean alongRows,
    @Nullable RuleShape rule) {
  /** Returns the stage of a rule, whose results are numbered after its inputs. */
  public static StageShape of(RuleShape rule, List<Input> inputs, boolean looped) {
    List<Integer> stores =
        IntStream.range(inputs.size(), inputs.size() + rule.writes().size()).boxed().toList();
    return new StageShape(inputs, List.of(), stores, null, looped, false, rule);
  }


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
   */
  public record Input(Source source, boolean perLane, boolean moving, boolean ofPoint) {}

  /** An operation on earlier values. */
  public record Operation(Op op, List<Integer> arguments) {}

  /** The sum or product of a value over the trips. */
  public record Reduction(Op op, int term) {}

  public int ports() {
    return inputs.size() + stores.size() + (reduction == null ? 0 : 2);
  }

  /** Returns about how many instructions a trip takes. */
  public int cost() {
    int cost = ports() + (rule == null ? 0 : rule.cost());
    for (Operation operation : operations) {
      cost += operation.op().cost();
    }
    return cost;
  }
}
