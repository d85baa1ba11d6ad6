package io.ewsa.cpu.stage;

import io.ewsa.kernel.math.Arithmetic;
import io.ewsa.kernel.packs.Operand;
import io.ewsa.kernel.packs.Rule;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;

/** A step of a generation as a stage's body: the operands that it reads, and those that it writes. */
public record RuleShape(Rule rule, List<Operand> reads, List<Operand> writes, int cost) {
  /** Finds them by a dry run, with an arithmetic that only counts. */
  @SuppressWarnings("unchecked")
  public static RuleShape of(Rule rule) {
    List<Operand> reads = new ArrayList<>();
    List<Operand> writes = new ArrayList<>();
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
            if (!reads.contains(operand)) {
              reads.add(operand);
            }
            return 0;
          }

          @Override
          public void set(Operand operand, Integer value) {
            writes.add(operand);
          }
        });
    return new RuleShape(rule, List.copyOf(reads), List.copyOf(writes), cost[0]);
  }

  /** Returns the values to write, given those that were read. */
  <V> List<V> apply(Arithmetic<V> arithmetic, List<V> values) {
    List<V> results = new ArrayList<>();
    rule.write(
        arithmetic,
        new Operand.Store<V>() {
          @Override
          public V get(Operand operand) {
            return values.get(reads.indexOf(operand));
          }

          @Override
          public void set(Operand operand, V value) {
            results.add(value);
          }
        });
    return results;
  }
}
