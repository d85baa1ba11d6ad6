package io.ewsa.cpu.eval;

import io.ewsa.cpu.eval.Layout.Block;
import io.ewsa.cpu.eval.Layout.Mode;
import io.ewsa.cpu.stage.StageShape;
import io.ewsa.kernel.program.Node;
import io.ewsa.kernel.program.Program;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Cuts one block into steps, and reuses a buffer once its value has been read for the last time.
 */
final class BlockPlanner {
  /** The elements of a buffer between two stages of a loop; several fit the first-level cache. */
  private static final int BUFFER = 512;

  /**
   * What the planners of all blocks share.
   *
   * @param stageCost the most instructions to fuse; a stage has at least one operation
   * @param shapes collects the shapes in use
   */
  record Context(
      Program program, Layout layout, int vectorLength, int stageCost, Set<StageShape> shapes) {}

  private final Context context;
  private final Program program;
  private final Layout layout;
  private final Block block;
  private final List<Step> steps = new ArrayList<>();
  private final Map<Integer, Integer> lastReaders = new HashMap<>();
  private final Set<Integer> buffered = new LinkedHashSet<>();
  private final Deque<Integer> freeSlots = new ArrayDeque<>();
  private final List<Integer> pending = new ArrayList<>();
  private int pendingCost;

  private BlockPlanner(Context context, Block block, List<Integer> results) {
    this.context = context;
    this.program = context.program;
    this.layout = context.layout;
    this.block = block;
    for (int id : block.nodes()) {
      noteReads(id, id);
    }
    for (int result : results) {
      lastReaders.put(result, Integer.MAX_VALUE);
    }
  }

  static List<Step> planTop(Context context) {
    return new BlockPlanner(context, context.layout.top(), context.program.outputs()).plan(null);
  }

  private void noteReads(int id, int reader) {
    for (int argument : program.node(id).arguments()) {
      lastReaders.put(argument, reader);
    }
    if (program.node(id) instanceof Node.Reduce loop) {
      for (int inner : program.block(loop)) {
        noteReads(inner, reader);
      }
    }
  }

  /** Plans the block. Its last stage takes the term into the reduction, if one is given. */
  private List<Step> plan(Node.@Nullable Reduce reduction) {
    for (int id : block.nodes()) {
      Node node = program.node(id);
      if (node instanceof Node.Apply apply) {
        // Any argument may be a load, which takes more bytecode than an operation.
        int cost = apply.op().cost() + 2 * apply.op().arity();
        if (pendingCost + cost > context.stageCost) {
          flush(null);
        }
        pending.add(id);
        pendingCost += cost;
      } else if (node instanceof Node.Reduce loop) {
        flush(null);
        steps.add(planLoop(loop, buffer(id)));
        release(id);
      } else if (node instanceof Node.Coordinate coordinate && layout.needsGather(block, id)) {
        steps.add(new Gather(coordinate.index(), block.counter(), buffer(id)));
      }
    }
    flush(reduction);
    return steps;
  }

  private Step planLoop(Node.Reduce loop, int result) {
    Block body = layout.body(loop);
    BlockPlanner planner = new BlockPlanner(context, body, List.of(loop.term()));
    if (body.mode() == Mode.ONCE) {
      List<Step> bodySteps = planner.plan(null);
      return new OuterLoop(loop, bodySteps, layout.operand(body, loop.term()), result, layout.tile);
    }
    int width = layout.width(body);
    Pipeline pipeline =
        new Pipeline(
            planner.plan(loop),
            loop.counter(),
            body.stride(),
            BUFFER / width,
            layout.identitySlot(loop.op()),
            new int[] {layout.allocateTotals(), layout.allocateTotals()});
    if (body.mode() == Mode.ROW) {
      return new RowLoop(loop, pipeline, result, layout);
    }
    return loop.striped()
        ? new StripedLoop(loop, pipeline, result, layout)
        : new InnerLoop(loop, pipeline, result);
  }

  /** Makes a stage of the pending operations. */
  private void flush(Node.@Nullable Reduce reduction) {
    if (pending.isEmpty() && reduction == null) {
      return;
    }
    List<Integer> values = inputs(reduction);
    List<Operand> operands = new ArrayList<>();
    List<StageShape.Input> inputs = new ArrayList<>();
    for (int id : values) {
      operands.add(layout.operand(block, id));
      inputs.add(operands.get(operands.size() - 1).input());
    }
    values.addAll(pending);
    int end = reduction == null ? pending.get(pending.size() - 1) : Integer.MAX_VALUE;
    List<StageShape.Operation> operations = new ArrayList<>();
    List<Integer> stores = new ArrayList<>();
    for (int id : pending) {
      Node.Apply apply = (Node.Apply) program.node(id);
      List<Integer> arguments = new ArrayList<>();
      for (int argument : apply.arguments()) {
        arguments.add(values.indexOf(argument));
      }
      operations.add(new StageShape.Operation(apply.op(), arguments));
      if (lastReaders.getOrDefault(id, id) > end) {
        stores.add(values.indexOf(id));
        buffer(id);
        operands.add(layout.operand(block, id));
      }
    }
    StageShape.Reduction total =
        reduction == null
            ? null
            : new StageShape.Reduction(reduction.op(), values.indexOf(reduction.term()));
    StageShape shape =
        new StageShape(
            inputs, operations, stores, total, block.mode() != Mode.ONCE, block.mode() == Mode.ROW);
    context.shapes.add(shape);
    steps.add(new StageCall(shape, operands, context.vectorLength));
    release(end);
    pending.clear();
    pendingCost = 0;
  }

  private List<Integer> inputs(Node.@Nullable Reduce reduction) {
    Set<Integer> inputs = new LinkedHashSet<>();
    for (int id : pending) {
      inputs.addAll(program.node(id).arguments());
    }
    if (reduction != null) {
      inputs.add(reduction.term());
    }
    for (Integer id : pending) {
      inputs.remove(id);
    }
    return new ArrayList<>(inputs);
  }

  private int buffer(int id) {
    int size = block.mode() == Mode.ONCE ? layout.tile : BUFFER;
    layout.place(id, freeSlots.isEmpty() ? layout.allocate(size) : freeSlots.pop());
    buffered.add(id);
    return layout.slot(id);
  }

  /** Frees the buffers that no node after {@code position} reads. */
  private void release(int position) {
    for (Integer id : List.copyOf(buffered)) {
      if (lastReaders.getOrDefault(id, id) <= position) {
        buffered.remove(id);
        freeSlots.push(layout.slot(id));
      }
    }
  }
}
