package io.ewsa.kernel.fit;

import io.ewsa.kernel.program.Index;
import io.ewsa.kernel.program.Node;
import io.ewsa.kernel.program.Program;
import io.ewsa.kernel.program.Rewriter;

/** Writes a formula out without loops, as often as needed, each time for other coordinates. */
final class Inlining extends Rewriter {
  final SparseTerms m = new SparseTerms(code);
  private int[] coordinates = {};

  /** The program has no statements. */
  Inlining(Program program) {
    super(program);
  }

  /** Returns the nodes of the outputs, given those of the coordinates. */
  int[] at(int[] nodes) {
    coordinates = nodes;
    copyBlock(program.top());
    return program.outputs().stream().mapToInt(id -> values[id]).toArray();
  }

  @Override
  protected int copy(Node node) {
    if (node instanceof Node.Coordinate coordinate) {
      return coordinates[index(coordinate.index()).constant()];
    }
    if (node instanceof Node.Apply apply) {
      return m.apply(
          apply.op(), apply.arguments().stream().map(id -> values[id]).toArray(Integer[]::new));
    }
    if (!(node instanceof Node.Reduce loop)) {
      return super.copy(node);
    }
    int first = index(loop.first()).constant();
    int last = index(loop.last()).constant();
    int total = m.number(loop.op().identity());
    for (int value = first; value <= last; value++) {
      counters[loop.counter()] = Index.of(value);
      copyBlock(program.block(loop));
      total = value == first ? values[loop.term()] : m.apply(loop.op(), total, values[loop.term()]);
    }
    return total;
  }
}
