package io.ewsa.kernel.fit;

import io.ewsa.kernel.program.Index;
import io.ewsa.kernel.program.Node;
import io.ewsa.kernel.program.Op;
import io.ewsa.kernel.program.Program;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Finds how a program depends on some parameters: on which linearly, and whether smoothly. */
public final class Structure {
  /** An index with more values than this is taken to read any parameter. */
  private static final int MOST_INDICES = 1 << 24;

  private final Program program;
  private final BitSet free = new BitSet();

  /** The parameters on which each node, and each array, depends. */
  private final BitSet[] ofNode;

  private final BitSet[] ofArray;

  /** For each parameter, those that it is multiplied with; itself too, if it enters otherwise. */
  private final BitSet[] partners;

  private final BitSet positions = new BitSet();
  private final BitSet angles = new BitSet();
  private final BitSet divisors = new BitSet();
  private boolean grew = true;
  private boolean kinked;
  private boolean integrates;

  /** Every other coordinate counts as a constant. */
  public Structure(Program program, int[] parameters) {
    this.program = program;
    IntStream.of(parameters).forEach(free::set);
    this.ofNode = sets(program.nodes().size());
    this.ofArray = sets(program.arrays().length);
    this.partners = sets(free.length());
    // A loop may load what a later statement has stored.
    while (grew) {
      grew = false;
      visit(program.top());
    }
  }

  private static BitSet[] sets(int count) {
    BitSet[] sets = new BitSet[count];
    Arrays.setAll(sets, i -> new BitSet());
    return sets;
  }

  /** Returns many of some parameters, in which together the outputs are linear. */
  public int[] linearAmong(int[] parameters) {
    BitSet chosen = new BitSet();
    IntStream.of(parameters)
        .boxed()
        .sorted(Comparator.comparingInt(k -> partners[k].cardinality()))
        .forEachOrdered(k -> chosen.set(k, !partners[k].get(k) && !partners[k].intersects(chosen)));
    return chosen.stream().toArray();
  }

  /**
   * Tells whether a parameter is subtracted from data or compared with it, as a peak's place is.
   */
  public boolean isPosition(int k) {
    return positions.get(k);
  }

  /** Tells whether a parameter is part of the argument of a periodic function. */
  public boolean isInAngle(int k) {
    return angles.get(k);
  }

  public boolean isDivisor(int k) {
    return divisors.get(k);
  }

  /** Tells whether it has a kink or a jump. Those in an ODE solver's own steps do not count. */
  public boolean isRough() {
    return kinked && !integrates;
  }

  private void visit(List<Integer> block) {
    for (int id : block) {
      Node node = program.node(id);
      if (node instanceof Node.Loop loop) {
        integrates |= loop instanceof Node.While;
        visit(program.block(loop));
      }
      node.arguments().forEach(argument -> ofNode[id].or(ofNode[argument]));
      if (node instanceof Node.Coordinate coordinate) {
        ofNode[id].or(readBy(program, coordinate.index(), partners.length));
        ofNode[id].and(free);
      } else if (node instanceof Node.Load load) {
        ofNode[id].or(ofArray[load.array()]);
      } else if (node instanceof Node.Store store) {
        int before = ofArray[store.array()].cardinality();
        ofArray[store.array()].or(ofNode[id]);
        grew |= ofArray[store.array()].cardinality() > before;
      } else if (node instanceof Node.Reduce loop && loop.op() != Op.ADD) {
        bend(loop.op(), loop.arguments());
      } else if (node instanceof Node.Apply apply) {
        visit(apply.op(), apply.arguments());
      }
    }
  }

  private void visit(Op op, List<Integer> arguments) {
    for (int side = 0; side < 2 && (op == Op.SUBTRACT || op.arity() == 4); side++) {
      int other = arguments.get(1 - side);
      if (program.node(arguments.get(side)) instanceof Node.Coordinate
          && ofNode[other].isEmpty()
          && !(program.node(other) instanceof Node.Constant)) {
        positions.or(ofNode[arguments.get(side)]);
      }
    }
    switch (op) {
      case ADD, SUBTRACT, NEGATE -> {}
      case MULTIPLY -> {
        BitSet a = ofNode[arguments.get(0)];
        BitSet b = ofNode[arguments.get(1)];
        a.stream().forEach(k -> partners[k].or(b));
        b.stream().forEach(k -> partners[k].or(a));
      }
      case DIVIDE -> {
        divisors.or(ofNode[arguments.get(1)]);
        bend(op, arguments.subList(1, 2));
      }
      case IF_LT, IF_LE, IF_EQ, IF_NE -> bend(op, arguments.subList(0, 2));
      default -> bend(op, arguments);
    }
  }

  private void bend(Op op, List<Integer> arguments) {
    for (int argument : arguments) {
      ofNode[argument].stream().forEach(k -> partners[k].set(k));
      if (op == Op.SIN || op == Op.COS || op == Op.TAN || op == Op.MOD) {
        angles.or(ofNode[argument]);
      }
      kinked |= hasKink(op) && !ofNode[argument].isEmpty();
    }
  }

  private static boolean hasKink(Op op) {
    return switch (op) {
      case ABS, MIN, MAX, FLOOR, CEIL, ROUND, SIGN, MOD, IF_LT, IF_LE, IF_EQ, IF_NE -> true;
      default -> false;
    };
  }

  /** Returns at least those of the first coordinates that an index can read. */
  static BitSet readBy(Program program, Index index, int count) {
    int[] values = values(program, index);
    BitSet read = new BitSet();
    read.set(0, values.length == 0 ? count : 0);
    IntStream.of(values).filter(k -> k >= 0 && k < count).forEach(read::set);
    return read;
  }

  /** Returns at least all the values that an index takes, or none if they are too many. */
  private static int[] values(Program program, Index index) {
    int[] values = {index.constant()};
    for (Index.Term term : index.terms()) {
      Program.Extent extent = program.extent(term.counter());
      IntStream counts = IntStream.rangeClosed(extent.least(), extent.greatest());
      values = sums(values, counts.limit(MOST_INDICES + 1L).map(count -> count * term.factor()));
    }
    int[] entries = program.lookups();
    for (Index lookup : index.lookups()) {
      IntStream places =
          IntStream.of(values(program, lookup)).filter(i -> i >= 0 && i < entries.length);
      values = sums(values, places.map(i -> entries[i]).distinct());
    }
    return values;
  }

  private static int[] sums(int[] some, IntStream terms) {
    int[] others = terms.toArray();
    return (long) some.length * others.length > MOST_INDICES
        ? new int[0]
        : IntStream.of(some).flatMap(a -> IntStream.of(others).map(b -> a + b)).toArray();
  }
}
