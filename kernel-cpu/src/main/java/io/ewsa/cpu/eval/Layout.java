package io.ewsa.cpu.eval;

import io.ewsa.cpu.stage.StageShape.Source;
import io.ewsa.kernel.program.Index;
import io.ewsa.kernel.program.Node;
import io.ewsa.kernel.program.Op;
import io.ewsa.kernel.program.Program;
import io.ewsa.kernel.program.Stripes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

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

  /** Whether those are all, in order. */
  final boolean allTransposed;

  private final Program program;
  private final int pitch;
  private final int[] slots;
  private final BitSet placed = new BitSet();
  private final int[] owners;
  private final int[] arrayStarts;
  private final int firstCell;
  private final Map<Op, Integer> identities = new EnumMap<>(Op.class);
  private int size = Aligned.FIRST;

  /** With a {@code pitch}, points are in columns: a lane's next coordinate lies so far on. */
  Layout(Program program, int dimensions, int pitch, boolean alone) {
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
    int cells = program.cells();
    this.tile = pitch > 0 ? 64 : alone ? 1 : tile(allTransposed ? dimensions : 0, cells);
    allocate(transposed.length * tile);
    this.arrayStarts = program.arrayStarts();
    this.firstCell = allocate(Math.multiplyExact(cells, tile));
    for (int id : program.top()) {
      if (program.node(id) instanceof Node.Constant) {
        slots[id] = allocate(1);
      }
    }
  }

  /** Coordinates are read again and again, and arrays mostly once. */
  private static int tile(int coordinates, int cells) {
    if (coordinates + cells <= 128) {
      return 64;
    }
    int kept = coordinates + cells / 8;
    return kept <= 256 ? 32 : kept <= 4096 ? 16 : 8;
  }

  Block top() {
    return new Block(program.top(), -1, Mode.ONCE, 1);
  }

  Block body(Node.Loop loop) {
    boolean striped = loop instanceof Node.Reduce sum && sum.striped();
    return new Block(program.block(loop), loop.counter(), mode(loop), striped ? Stripes.COUNT : 1);
  }

  /** Tells whether a loop of many trips must first copy this node's values side by side. */
  boolean needsGather(Block block, int id) {
    return block.mode != Mode.ONCE
        && program.node(id) instanceof Node.Read read
        && (!read.index().isLinearIn(block.counter)
            || (block.mode == Mode.ROW && read.index().factor(block.counter) != 1));
  }

  /** Returns the number of lanes that a block's buffers have room for. */
  int width(Block block) {
    return block.mode == Mode.ROW ? Stripes.COUNT : tile;
  }

  int allocate(int elements) {
    int start = size;
    size += (elements + Aligned.LINE - 1) / Aligned.LINE * Aligned.LINE;
    return start;
  }

  /** Makes room for a running total in each stripe of each point. */
  int allocateTotals() {
    return allocate(tile * Stripes.COUNT);
  }

  /** From now on, a node's value is in a buffer. */
  void place(int id, int slot) {
    slots[id] = slot;
    placed.set(id);
  }

  int slot(int id) {
    return slots[id];
  }

  int identitySlot(Op op) {
    return identities.computeIfAbsent(op, unseen -> allocateTotals());
  }

  /** Returns where one of the program's arrays starts. A cell has a tile's width. */
  int start(int array) {
    return firstCell + arrayStarts[array] * tile;
  }

  /** Returns where a block finds a node's value. */
  Operand operand(Block block, int id) {
    if (!placed.get(id)) {
      return inPlace(block, id);
    }
    boolean moving = isMoving(block, id);
    return block.mode == Mode.ROW && !moving
        ? Operand.ofPoint(slots[id])
        : Operand.scratch(slots[id], true, moving ? width(block) : 0);
  }

  /** Returns where a value lies that needs no computing. */
  Operand inPlace(Block block, int id) {
    Node node = program.node(id);
    if (node instanceof Node.Contents contents) {
      return Operand.scratch(start(contents.array()), true, tile);
    }
    if (!(node instanceof Node.Read read)) {
      return Operand.scratch(slots[id], false, 0);
    }
    Index index = read.index();
    boolean alongRow = block.mode == Mode.ROW;
    boolean moving = isMoving(block, id);
    int step = moving ? index.factor(block.counter) * block.stride : 0;
    if (node instanceof Node.Table) {
      return Operand.indexed(Source.TABLES, alongRow, step, 0, index, 1);
    }
    if (node instanceof Node.Load load) {
      return alongRow
          ? Operand.ofPoint(start(load.array()) + index.constant() * tile)
          : cell(block, load.array(), index, moving);
    }
    if (alongRow) {
      return Operand.indexed(Source.POINTS, moving, step, 0, index, 1);
    }
    if (pitch > 0) {
      return Operand.inColumn(step * pitch, index, pitch);
    }
    return Operand.indexed(
        Source.SCRATCH,
        true,
        step * tile,
        Aligned.FIRST,
        allTransposed ? index : Index.of(slots[id]),
        tile);
  }

  /** Returns a cell of one of the program's arrays, with one point a lane. */
  Operand cell(Block block, int array, Index index, boolean moving) {
    int step = moving ? index.factor(block.counter) * block.stride * tile : 0;
    return Operand.indexed(Source.SCRATCH, true, step, start(array), index, tile);
  }

  private boolean isMoving(Block block, int id) {
    return block.mode != Mode.ONCE && owners[id] == block.counter;
  }

  /** Returns the scratch array, with its constants in place. Call it when all is allocated. */
  double[] newScratch(boolean forVectors) {
    // Aligning takes megabytes, which only loops over the scratch array repay.
    boolean aligns = forVectors && pitch == 0 && (allTransposed || program.cells() > 0);
    double[] scratch = aligns ? Aligned.allocate(size) : new double[size];
    identities.forEach(
        (op, slot) -> Arrays.fill(scratch, slot, slot + tile * Stripes.COUNT, op.identity()));
    for (int id : program.top()) {
      if (program.node(id) instanceof Node.Constant constant) {
        scratch[slots[id]] = constant.value();
      }
    }
    return scratch;
  }

  private Mode mode(Node.Loop loop) {
    if (!program.isInnermost(loop) || loop instanceof Node.While) {
      return Mode.ONCE;
    }
    if (loop instanceof Node.For statements) {
      return Aliasing.hasIndependentTrips(program, statements) ? Mode.INNER : Mode.ONCE;
    }
    boolean alongRow = ((Node.Reduce) loop).striped() && pitch == 0;
    for (int id : program.block(loop)) {
      Node node = program.node(id);
      alongRow &=
          !(node instanceof Node.Load)
              && !(node instanceof Node.Table table && table.index().factor(loop.counter()) != 1);
    }
    return alongRow ? Mode.ROW : Mode.INNER;
  }

  /** Notes each node's block, and tells whether a loop with one point a lane reads coordinates. */
  private boolean own(Block block) {
    boolean reads = false;
    for (int id : block.nodes) {
      owners[id] = block.counter;
      if (program.node(id) instanceof Node.Loop loop) {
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
