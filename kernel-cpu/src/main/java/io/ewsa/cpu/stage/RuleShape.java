package io.ewsa.cpu.stage;

import io.ewsa.kernel.math.Arithmetic;
import io.ewsa.kernel.packs.Operand;
import io.ewsa.kernel.packs.Rule;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/**
 * A step of a generation as a stage. All its operands are in the scratch array, and it may write
 * over what it reads. Its ports are a few bases, as a register for each operand would spill; the
 * last port is the pitch.
 *
 * @param reads where each operand that the rule reads lies, in the order of first use
 * @param looped whether there may be more than one trip
 */
public record RuleShape(
    Rule rule,
    Map<Operand, Address> reads,
    Map<Operand, Address> writes,
    int bases,
    boolean looped,
    int arithmeticCost)
    implements Shape {
  /** How far an operand advances in a trip. */
  public enum Advance {
    NONE,
    ONE,
    PITCH
  }

  /**
   * An operand lies a fixed way after one of the bases.
   *
   * @param perLane whether lanes take consecutive elements, rather than all the same one
   */
  public record Address(int base, int displacement, boolean perLane, Advance advance) {}

  /** Finds the operands by a dry run, with an arithmetic that only counts. */
  @SuppressWarnings("unchecked")
  public static RuleShape of(
      Rule rule, Function<Operand, Address> layout, int bases, boolean looped) {
    Map<Operand, Address> reads = new LinkedHashMap<>();
    Map<Operand, Address> writes = new HashMap<>();
    int[] cost = {0};
    Object counting =
        Proxy.newProxyInstance(
            Arithmetic.class.getClassLoader(),
            new Class<?>[] {Arithmetic.class},
            (proxy, method, arguments) -> cost[0]++);
    rule.write(
        (Arithmetic<Integer>) counting,
        new Operand.Store<Integer>() {
          @Override
          public Integer get(Operand operand) {
            reads.put(operand, layout.apply(operand));
            return 0;
          }

          @Override
          public void set(Operand operand, Integer value) {
            writes.put(operand, layout.apply(operand));
          }
        });
    return new RuleShape(rule, reads, writes, bases, looped, cost[0]);
  }

  @Override
  public Stage generate(int vectorLength, int attempt) {
    return Generated.implement(
        Stage.class,
        vectorLength,
        emitter -> new RuleGenerator(this, vectorLength, emitter).writeRun(attempt));
  }
}
