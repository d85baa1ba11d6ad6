package io.ewsa.kernel.program;

import io.ewsa.kernel.program.Program.Extent;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;

/**
 * Collects a program's nodes. It shares equal values, and places each in the outermost block that
 * it can. Statements, and loads of what they may yet change, stay where they are written.
 */
public final class Assembler {
  private final List<Node> nodes = new ArrayList<>();

  /** For each node, the counters that it depends on. Outer loops have lower numbers. */
  private final List<List<Integer>> counters = new ArrayList<>();

  private final Map<Node, Integer> shared = new HashMap<>();
  private final List<Extent> extents = new ArrayList<>();
  private final List<Integer> arrays = new ArrayList<>();
  private final BitSet settled = new BitSet();
  private final Pool<double[]> tables = new Pool<>();
  private final Pool<int[]> lookups = new Pool<>();

  /** The counters of the statements around the place that is being written. */
  private final List<Integer> open = new ArrayList<>();

  public Node node(int id) {
    return nodes.get(id);
  }

  public int nodeCount() {
    return nodes.size();
  }

  public int counterCount() {
    return extents.size();
  }

  /** Returns a new counter, for a loop inside those whose counters it may depend on. */
  public int counter(Extent extent) {
    extents.add(extent);
    return extents.size() - 1;
  }

  /** Returns a new array, of which each point has its own. */
  public int array(int length) {
    arrays.add(length);
    return arrays.size() - 1;
  }

  /** Promises, outside all loops, that an array will not be written again. */
  public void settle(int array) {
    settled.set(array);
  }

  /** Returns how many numbers the tables and lookups would hold with one more table. */
  public double pooledWith(double[] table) {
    return (double) tables.size() + lookups.size() + (tables.contains(table) ? 0 : table.length);
  }

  /** Returns where some numbers start among the tables. They are kept, and never changed. */
  public int pool(double[] table) {
    return tables.append(table, table.length);
  }

  /** Returns where some whole numbers start among the lookups. */
  public int pool(int[] entries) {
    return lookups.append(entries, entries.length);
  }

  public int constant(double value) {
    return value(new Node.Constant(value), new TreeSet<>());
  }

  public int coordinate(Index index) {
    return value(new Node.Coordinate(index), countersOf(index));
  }

  public int table(Index index) {
    if (index.isConstant()) {
      Map.Entry<Integer, double[]> part = tables.partAt(index.constant());
      return constant(part.getValue()[index.constant() - part.getKey()]);
    }
    return value(new Node.Table(index), countersOf(index));
  }

  /** Returns the entry of some numbers at a linear index. */
  public int table(double[] cells, Index index) {
    return table(index.plus(pool(cells)));
  }

  public int apply(Op op, Integer... arguments) {
    return apply(op, List.of(arguments));
  }

  public int apply(Op op, List<Integer> arguments) {
    SortedSet<Integer> around = new TreeSet<>();
    arguments.forEach(argument -> around.addAll(counters.get(argument)));
    return value(new Node.Apply(op, arguments), around);
  }

  /** A long sum or product outside all loops is striped. */
  public int reduce(Op op, int counter, Index first, Index last, int term) {
    boolean striped =
        (op == Op.ADD || op == Op.MULTIPLY)
            && extents.get(counter).span() >= Stripes.FEWEST_TERMS
            && outside(counter, first, last, term).isEmpty();
    return reduce(new Node.Reduce(op, counter, first, last, term, striped));
  }

  int reduce(Node.Reduce loop) {
    return value(loop, outside(loop.counter(), loop.first(), loop.last(), loop.term()));
  }

  private SortedSet<Integer> outside(int counter, Index first, Index last, int term) {
    SortedSet<Integer> around = countersOf(first);
    around.addAll(last.counters());
    around.addAll(counters.get(term));
    around.remove(counter);
    return around;
  }

  public int load(int array, Index index) {
    SortedSet<Integer> around = countersOf(index);
    if (settled.get(array)) {
      return value(new Node.Load(array, index, true), around);
    }
    around.addAll(open);
    return add(new Node.Load(array, index, false), List.copyOf(around));
  }

  public void store(int array, Index index, int value) {
    add(new Node.Store(array, index, value, false));
  }

  public void addTo(int array, Index index, int value) {
    add(new Node.Store(array, index, value, true));
  }

  public void add(Node.Store store) {
    add(store, List.copyOf(open));
  }

  /** Writes a statement that is a loop, around what {@code body} writes. */
  public void loop(Node.Loop loop, Runnable body) {
    open.add(loop.counter());
    body.run();
    open.remove(open.size() - 1);
    add(loop, List.copyOf(open));
  }

  /** Writes a loop whose counter goes from 0 to just below {@code trips}. */
  public void forEach(int trips, Consumer<Index> body) {
    int counter = counter(Extent.of(0, trips - 1));
    loop(
        new Node.For(counter, Index.of(0), Index.of(trips - 1)),
        () -> body.accept(Index.ofCounter(counter)));
  }

  /** Returns the node that stands for all of an array among the outputs. */
  public int contents(int array) {
    return add(new Node.Contents(array), List.of());
  }

  /** Returns the program that has these outputs, without what they do not need. */
  public Program build(List<Integer> outputs) {
    Liveness live = new Liveness(nodes, counters, outputs);
    List<Integer> top = new ArrayList<>();
    List<Program.Body> bodies = new ArrayList<>();
    extents.forEach(extent -> bodies.add(new Program.Body(new ArrayList<>(), extent)));
    for (int id = 0; id < nodes.size(); id++) {
      List<Integer> around = counters.get(id);
      if (live.hasNode(id)) {
        (around.isEmpty() ? top : bodies.get(around.get(around.size() - 1)).nodes()).add(id);
      }
    }
    int[] lengths = new int[arrays.size()];
    for (int array = 0; array < lengths.length; array++) {
      lengths[array] = live.hasArray(array) ? arrays.get(array) : 0;
    }
    return new Program(
        List.copyOf(nodes),
        top,
        bodies,
        List.copyOf(outputs),
        tables.join(double[]::new),
        lookups.join(int[]::new),
        lengths,
        cost(top, bodies));
  }

  private double cost(List<Integer> block, List<Program.Body> bodies) {
    double cost = 0;
    for (int id : block) {
      if (nodes.get(id) instanceof Node.Loop loop) {
        Program.Body body = bodies.get(loop.counter());
        double trips = Math.max(loop instanceof Node.While ? 0 : 1, body.extent().meanTrips());
        cost += trips * (1 + cost(body.nodes(), bodies));
      } else {
        cost += nodes.get(id) instanceof Node.Apply apply ? apply.op().cost() : 1;
      }
    }
    return cost;
  }

  private static SortedSet<Integer> countersOf(Index index) {
    return new TreeSet<>(index.counters());
  }

  private int value(Node node, SortedSet<Integer> around) {
    return shared.computeIfAbsent(node, unseen -> add(node, List.copyOf(around)));
  }

  private int add(Node node, List<Integer> around) {
    nodes.add(node);
    counters.add(around);
    return nodes.size() - 1;
  }
}
