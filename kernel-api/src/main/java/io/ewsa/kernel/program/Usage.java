package io.ewsa.kernel.program;

import io.ewsa.kernel.program.Program.Extent;
import java.util.BitSet;
import java.util.List;

/** Finds the coordinates that a program may read. In doubt, it takes one as read. */
public final class Usage {
  private final Program program;
  private final int dimensions;
  private final BitSet read = new BitSet();
  private final int[] counters;
  private int unread;
  private long stepsLeft = 20_000_000;

  private Usage(Program program, int dimensions) {
    this.program = program;
    this.dimensions = dimensions;
    this.counters = new int[program.bodies().size()];
    this.unread = dimensions;
  }

  public static BitSet unreadCoordinates(Program program, int dimensions) {
    Usage usage = new Usage(program, dimensions);
    usage.visit(program.top());
    BitSet unread = new BitSet();
    unread.set(0, usage.stepsLeft > 0 ? dimensions : 0);
    unread.andNot(usage.read);
    return unread;
  }

  private void visit(List<Integer> block) {
    for (int id : block) {
      if (program.node(id) instanceof Node.Loop loop) {
        visit(program.block(loop));
      } else if (program.node(id) instanceof Node.Coordinate coordinate) {
        Index index = coordinate.index();
        walk(index, index.counters().stream().distinct().toList(), 0);
      }
    }
  }

  /** Counters take all combinations here, which may be more than a run has. */
  private void walk(Index index, List<Integer> loops, int depth) {
    stepsLeft--;
    if (depth == loops.size()) {
      int k = index.valueAt(counters, program.lookups());
      if (k >= 0 && k < dimensions && !read.get(k)) {
        read.set(k);
        unread--;
      }
      return;
    }
    Extent extent = program.extent(loops.get(depth));
    for (int i = extent.least(); i <= extent.greatest() && unread > 0 && stepsLeft > 0; i++) {
      counters[loops.get(depth)] = i;
      walk(index, loops, depth + 1);
    }
  }
}
