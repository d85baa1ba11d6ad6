package io.ewsa.kernel.program;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds which coordinates interact in a program's first output. It runs the program on sets of
 * coordinates in place of numbers, and splits the output into the terms of a sum. Two coordinates
 * interact if a term has both, so in doubt they do.
 */
public final class Interactions {
  /** A few tenths of a second. */
  private static final long MOST_STEPS = 5_000_000;

  private static final int STEPS_BETWEEN_CHECKS = 1 << 16;

  /** These keep or reverse the order of values, so the terms under them are searched as a sum's. */
  private static final Set<Op> MONOTONE = Set.of(Op.SQRT, Op.LOG, Op.LOG10, Op.LOG1P, Op.EXP);

  /** A sum of other values, a single term, or with no coordinates a constant. */
  private static final class Value {
    final List<Value> addends;
    @Nullable BitSet coordinates;

    /** The sum of which this term is a monotone function. */
    @Nullable Value inner;

    long visit;

    Value(List<Value> addends, @Nullable BitSet coordinates) {
      this.addends = addends;
      this.coordinates = coordinates;
    }
  }

  private final Value zero = new Value(List.of(), new BitSet());
  private final Value constant = new Value(List.of(), new BitSet());
  private final Program program;
  private final Runnable checkStop;
  private final Value[] variables;
  private final Value[] values;
  private final Value[][] arrays;
  private final int[] counters;
  private long steps;
  private long nextCheck;
  private long visits;

  private Interactions(Program program, int[] moving, Runnable checkStop) {
    this.program = program;
    this.checkStop = checkStop;
    this.variables = constants(moving[moving.length - 1] + 1);
    for (int k : moving) {
      BitSet only = new BitSet();
      only.set(k);
      variables[k] = new Value(List.of(), only);
    }
    this.values = constants(program.nodes().size());
    this.arrays = Arrays.stream(program.arrays()).mapToObj(this::constants).toArray(Value[][]::new);
    this.counters = new int[program.bodies().size()];
  }

  private Value[] constants(int count) {
    Value[] filled = new Value[count];
    Arrays.fill(filled, constant);
    return filled;
  }

  /**
   * Returns the distinct <em>neighbourhoods</em>: for each coordinate that interacts, itself and
   * those that it does with, in order. It returns null if the program is too long to follow, loops
   * on a condition, or has a term of more than {@code largest} coordinates.
   *
   * @param moving the coordinates that count, at least one and in order; the rest are constants
   */
  public static @Nullable List<int[]> neighbourhoods(
      Program program, int[] moving, int largest, Runnable checkStop) {
    Interactions run = new Interactions(program, moving, checkStop);
    run.execute(program.top());
    Value output = run.values[program.outputs().get(0)];
    Set<BitSet> terms =
        new LinkedHashSet<>(run.termsOf(output.inner == null ? output : output.inner));
    if (run.steps > MOST_STEPS || terms.stream().anyMatch(term -> term.cardinality() > largest)) {
      return null;
    }
    BitSet[] around = new BitSet[run.variables.length];
    Arrays.setAll(around, k -> new BitSet());
    terms.forEach(term -> term.stream().forEach(k -> around[k].or(term)));
    return Arrays.stream(around)
        .filter(set -> set.cardinality() > 1)
        .distinct()
        .map(set -> set.stream().toArray())
        .toList();
  }

  private void execute(List<Integer> block) {
    for (int i = 0; i < block.size() && steps <= MOST_STEPS; i++) {
      if (++steps >= nextCheck) {
        nextCheck += STEPS_BETWEEN_CHECKS;
        checkStop.run();
      }
      values[block.get(i)] = evaluate(program.node(block.get(i)));
    }
  }

  private Value evaluate(Node node) {
    if (node instanceof Node.Constant number) {
      return number.value() == 0 ? zero : constant;
    } else if (node instanceof Node.Table table) {
      return program.tables()[at(table.index())] == 0 ? zero : constant;
    } else if (node instanceof Node.Coordinate coordinate) {
      int k = at(coordinate.index());
      return k < variables.length ? variables[k] : constant;
    } else if (node instanceof Node.Load load) {
      return arrays[load.array()][at(load.index())];
    } else if (node instanceof Node.Apply apply) {
      return apply(apply.op(), apply.arguments().stream().map(id -> values[id]).toList());
    } else if (node instanceof Node.Counted loop) {
      return loop(loop);
    } else if (node instanceof Node.Store store) {
      Value[] cells = arrays[store.array()];
      int cell = at(store.index());
      Value value = values[store.value()];
      cells[cell] = store.adds() ? apply(Op.ADD, List.of(cells[cell], value)) : value;
    } else if (node instanceof Node.While) {
      steps = MOST_STEPS + 1;
    }
    return constant;
  }

  private int at(Index index) {
    return index.valueAt(counters, program.lookups());
  }

  private Value loop(Node.Counted loop) {
    List<Value> terms = new ArrayList<>();
    int last = at(loop.last());
    for (int i = at(loop.first()); i <= last && ++steps <= MOST_STEPS; i++) {
      counters[loop.counter()] = i;
      execute(program.block(loop));
      if (loop instanceof Node.Reduce reduce) {
        terms.add(values[reduce.term()]);
      }
    }
    return loop instanceof Node.Reduce reduce ? apply(reduce.op(), terms) : constant;
  }

  private Value apply(Op op, List<Value> arguments) {
    if (op == Op.MULTIPLY && arguments.contains(zero)) {
      return zero;
    }
    List<Value> varying = new ArrayList<>(arguments);
    varying.removeIf(value -> value == zero || value == constant);
    if (varying.isEmpty()) {
      return constant;
    }
    boolean adds = op == Op.ADD || op == Op.SUBTRACT || op == Op.NEGATE;
    boolean scales = op == Op.MULTIPLY || (op == Op.DIVIDE && arguments.get(1) == constant);
    Value first = varying.get(0);
    if (varying.size() == 1 && (adds || scales)) {
      return first;
    } else if (adds) {
      return new Value(varying, null);
    }
    BitSet union = new BitSet();
    varying.forEach(value -> union.or(coordinatesOf(value)));
    // Which also bounds the memory.
    steps += union.length() / Long.SIZE;
    Value term = new Value(List.of(), union);
    term.inner = !MONOTONE.contains(op) ? null : first.inner == null ? first : first.inner;
    return term;
  }

  private BitSet coordinatesOf(Value value) {
    if (value.coordinates == null) {
      BitSet union = new BitSet();
      walk(value, true).forEach(union::or);
      value.coordinates = union;
    }
    return value.coordinates;
  }

  private List<BitSet> termsOf(Value value) {
    return walk(value, false);
  }

  /** Sums may be nested very deeply, and share their parts. */
  private List<BitSet> walk(Value sum, boolean stopsAtKnownSums) {
    List<BitSet> terms = new ArrayList<>();
    Deque<Value> waiting = new ArrayDeque<>(List.of(sum));
    visits++;
    while (!waiting.isEmpty()) {
      Value value = waiting.pop();
      if (value.visit != visits) {
        value.visit = visits;
        steps++;
        if (value.addends.isEmpty() || (stopsAtKnownSums && value.coordinates != null)) {
          terms.add(Objects.requireNonNull(value.coordinates));
        } else {
          waiting.addAll(value.addends);
        }
      }
    }
    return terms;
  }
}
