package io.ewsa.cpu.eval;

import io.ewsa.cpu.stage.StageShape.Source;
import io.ewsa.kernel.program.Index;
import io.ewsa.kernel.program.Node;
import io.ewsa.kernel.program.Op;
import io.ewsa.kernel.program.Program;
import io.ewsa.kernel.program.Stripes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Says where each value of a program lies, and hands out the scratch array. */
final class Layout {
  /** How a block runs. */
  enum Mode {
    /** One trip, one point a lane. */
    ONCE,
    /** Many trips, one point a lane. */
    INNER,
    /** Many trips, one term a lane. */
    ROW
  }

  /**
   * A block of the program, and how it runs.
   *
   * @param counter -1 for the top, which has none
   * @param stride how far the counter advances in a trip
   */
  record Block(List<Integer> nodes, int counter, Mode mode, int stride) {}

  /** Points a tile. Wide tiles spread a stage's overhead; narrow ones keep long rows cached. */
  final int tile;

  /** The coordinates that are copied to the start of the scratch array, a tile's width each. */
  final int[] transposed;

  private final Program program;
  private final boolean allTransposed;
  private final int pitch;
  private final int[] slots;
  private final int[] owners;
  private final int ones;
  private final int zeros;
  private int size;

  /** With a {@code pitch}, points are in columns: a lane's next coordinate lies so far on. */
  Layout(Program program, int dimensions, int pitch) {
    this.pitch = pitch;
    this.program = program;
    this.slots = new int[program.nodes().size()];
    this.owners = new int[slots.length];
    this.allTransposed = own(top());
    List<Integer> coordinates = new ArrayList<>();
    for (int id : program.top()) {
      if (program.node(id) instanceof Node.Coordinate coordinate) {
        slots[id] = coordinates.size();
        coordinates.add(coordinate.index().constant());
      }
    }
    this.transposed = new int[pitch > 0 ? 0 : allTransposed ? dimensions : coordinates.size()];
    for (int i = 0; i < transposed.length; i++) {
      transposed[i] = allTransposed ? i : coordinates.get(i);
    }
    this.tile =
        pitch > 0 || !allTransposed ? 64 : dimensions <= 128 ? 32 : dimensions <= 4096 ? 16 : 8;
    allocate(transposed.length * tile);
    this.ones = allocateTotals();
    this.zeros = allocateTotals();
    for (int id : program.top()) {
      if (program.node(id) instanceof Node.Constant) {
        slots[id] = allocate(1);
      }
    }
  }

  Block top() {
    return new Block(program.top(), -1, Mode.ONCE, 1);
  }

  Block body(Node.Reduce loop) {
    return new Block(
        program.block(loop), loop.counter(), mode(loop), loop.striped() ? Stripes.COUNT : 1);
  }

  boolean isOwnedBy(Block block, int id) {
    return owners[id] == block.counter;
  }

  /** Tells whether a loop along a row must first copy this node's values side by side. */
  boolean needsGather(Block block, int id) {
    return block.mode == Mode.ROW
        && isOwnedBy(block, id)
        && program.node(id) instanceof Node.Coordinate coordinate
        && (coordinate.index().indirect() || coordinate.index().factor(block.counter) != 1);
  }

  /** Returns the number of lanes that a block's buffers have room for. */
  int width(Block block) {
    return block.mode == Mode.ROW ? Stripes.COUNT : tile;
  }

  int allocate(int elements) {
    size += elements;
    return size - elements;
  }

  /** Makes room for a running total in each stripe of each point. */
  int allocateTotals() {
    return allocate(tile * Stripes.COUNT);
  }

  void place(int id, int slot) {
    slots[id] = slot;
  }

  int slot(int id) {
    return slots[id];
  }

  int identitySlot(Op op) {
    return op == Op.MULTIPLY ? ones : zeros;
  }

  /** Returns where a block finds a node's value. */
  Operand operand(Block block, int id) {
    Node node = program.node(id);
    boolean alongRow = block.mode == Mode.ROW;
    boolean moving = block.mode != Mode.ONCE && isOwnedBy(block, id);
    if (node instanceof Node.Constant) {
      return Operand.scratch(slots[id], false, 0);
    }
    if (node instanceof Node.Table table) {
      int step = moving ? table.index().factor(block.counter) * block.stride : 0;
      return Operand.indexed(Source.TABLES, alongRow, step, table.index(), 1);
    }
    if (node instanceof Node.Coordinate coordinate && !needsGather(block, id)) {
      Index index = coordinate.index();
      if (alongRow) {
        return Operand.indexed(Source.POINTS, moving, moving ? Stripes.COUNT : 0, index, 1);
      }
      if (pitch > 0) {
        int step = moving ? index.factor(block.counter) * block.stride * pitch : 0;
        return Operand.inColumn(step, index, pitch);
      }
      int step = moving ? index.factor(block.counter) * tile : 0;
      return Operand.indexed(
          Source.SCRATCH, true, step, allTransposed ? index : Index.of(slots[id]), tile);
    }
    return alongRow && !moving
        ? Operand.ofPoint(slots[id])
        : Operand.scratch(slots[id], true, moving ? width(block) : 0);
  }

  /** Returns the scratch array, with its constants in place. Call it when all is allocated. */
  double[] newScratch() {
    double[] scratch = new double[size];
    Arrays.fill(scratch, ones, ones + tile * Stripes.COUNT, 1);
    for (int id : program.top()) {
      if (program.node(id) instanceof Node.Constant constant) {
        scratch[slots[id]] = constant.value();
      }
    }
    return scratch;
  }

  private Mode mode(Node.Reduce loop) {
    if (!program.isInnermost(loop)) {
      return Mode.ONCE;
    }
    if (loop.striped() && pitch == 0) {
      return Mode.ROW;
    }
    for (int id : program.block(loop)) {
      if (program.node(id) instanceof Node.Coordinate coordinate && coordinate.index().indirect()) {
        return Mode.ONCE;
      }
    }
    return Mode.INNER;
  }

  /** Notes each node's block, and tells whether a loop with one point a lane reads coordinates. */
  private boolean own(Block block) {
    boolean reads = false;
    for (int id : block.nodes) {
      owners[id] = block.counter;
      if (program.node(id) instanceof Node.Reduce loop) {
        reads |= own(body(loop));
      }
      reads |=
          program.node(id) instanceof Node.Coordinate
              && block.counter >= 0
              && block.mode != Mode.ROW;
    }
    return reads;
  }
}
