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
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Cuts one block into steps, and reuses a buffer once its value has been read for the last time. A
 * load is read where it lies, and gets a buffer only if it is needed after its cell has changed.
 */
final class BlockPlanner {
  /** The elements of a buffer between two stages of a loop; several fit the first-level cache. */
  private static final int BUFFER = 512;

  /** What a store adds to a stage, with the load of its value. */
  private static final int STORE_COST = 4;

  /** The position of deferred additions, after every node. */
  private static final int DEFERRED = Integer.MAX_VALUE - 1;

  /**
   * What the planners of all blocks share.
   *
   * @param stageCost the most instructions to fuse; a stage has at least one operation
   * @param embedsConstants whether code may hold constants, though it is then shared less
   * @param shapes collects the shapes that usually run
   */
  record Context(
      Program program,
      Layout layout,
      int vectorLength,
      int stageCost,
      boolean embedsConstants,
      Set<StageShape> shapes) {}

  private final Context context;
  private final Program program;
  private final Layout layout;
  private final Block block;
  private final List<Step> steps = new ArrayList<>();
  private final Map<Integer, Integer> lastReaders = new HashMap<>();
  private final Set<Integer> buffered = new LinkedHashSet<>();
  private final Deque<Integer> freeSlots = new ArrayDeque<>();

  /** The loads that are read in place, and whose cells may still change. */
  private final List<Integer> exposed = new ArrayList<>();

  /** Additions that must keep their order from trip to trip. They run last, as one step. */
  private final List<Node.Store> deferred;

  private final Set<Integer> deferredArrays = new HashSet<>();

  // The next stage: its operations, its stores, and the loads that it copies to buffers.
  private final List<Integer> operations = new ArrayList<>();
  private final List<Node.Store> stores = new ArrayList<>();
  private final List<Integer> copies = new ArrayList<>();
  private final Set<Integer> atHand = new HashSet<>();
  private int cost;

  /** A stage that takes angles may run twice, so it must not overwrite its own inputs. */
  private boolean takesAngles;

  private boolean overwritesInput;

  private BlockPlanner(Context context, Block block, List<Integer> results) {
    this.context = context;
    this.program = context.program;
    this.layout = context.layout;
    this.block = block;
    for (int id : block.nodes()) {
      noteReads(id, id);
    }
    this.deferred =
        block.mode() == Mode.INNER
            ? Aliasing.entangled(program, block.nodes(), block.counter())
            : List.of();
    for (Node.Store store : deferred) {
      deferredArrays.add(store.array());
      lastReaders.put(store.value(), DEFERRED);
    }
    for (int result : results) {
      lastReaders.put(result, Integer.MAX_VALUE);
    }
  }

  static Step[] planTop(Context context) {
    return new BlockPlanner(context, context.layout.top(), context.program.outputs()).plan(null);
  }

  private void noteReads(int id, int reader) {
    for (int argument : program.node(id).arguments()) {
      lastReaders.put(argument, reader);
    }
    if (program.node(id) instanceof Node.Loop loop) {
      for (int inner : program.block(loop)) {
        noteReads(inner, reader);
      }
    }
  }

  private boolean isReadFrom(int id, int position) {
    return lastReaders.getOrDefault(id, -1) >= position;
  }

  /** Plans the block. Its last stage takes the term into the reduction, if one is given. */
  private Step[] plan(Node.@Nullable Reduce reduction) {
    for (int id : block.nodes()) {
      Node node = program.node(id);
      if (node instanceof Node.Apply apply) {
        boolean angles = StageShape.takesAngle(apply.op());
        makeRoom(id, costOf(apply), angles && overwritesInput);
        cost += costOf(apply);
        operations.add(id);
        atHand.add(id);
        atHand.addAll(apply.arguments());
        takesAngles |= angles;
      } else if (node instanceof Node.Store store && !deferredArrays.contains(store.array())) {
        planStore(id, store);
      } else if (node instanceof Node.Loop loop) {
        rescue(id, id);
        flush(id, null);
        steps.add(planLoop(id, loop));
        release(id + 1);
      } else if (node instanceof Node.Read read) {
        planRead(id, read);
      }
    }
    planDeferred();
    flush(Integer.MAX_VALUE, reduction);
    return steps.toArray(new Step[0]);
  }

  private void makeRoom(int id, int more, boolean mustPart) {
    if (mustPart || cost + more > context.stageCost) {
      flush(id, null);
    }
  }

  /** A load takes more bytecode than an operation, and the result may have to be stored. */
  private int costOf(Node.Apply apply) {
    long loads = apply.arguments().stream().distinct().filter(id -> !atHand.contains(id)).count();
    return Math.max(2, apply.op().cost() + 2 * (int) loads);
  }

  private void planRead(int id, Node.Read read) {
    if (layout.needsGather(block, id)) {
      Operand source = layout.inPlace(block, id);
      steps.add(
          block.mode() == Mode.ROW
              ? Gather.alongRow(read.index(), block.counter(), buffer(id))
              : Gather.acrossPoints(source, block, buffer(id), layout.tile));
    } else if (read instanceof Node.Load load && !load.settled()) {
      // A stage loads all its inputs before it stores.
      makeRoom(id, 0, stores.stream().anyMatch(store -> Aliasing.mayMeet(load, store)));
      exposed.add(id);
    }
  }

  private void planStore(int id, Node.Store store) {
    boolean overwrites = store.adds() || !threatened(id).isEmpty();
    makeRoom(id, STORE_COST, overwrites && takesAngles);
    cost += STORE_COST;
    overwritesInput |= overwrites;
    rescue(id, id + 1);
    stores.add(store);
  }

  private void planDeferred() {
    if (deferred.isEmpty()) {
      return;
    }
    int more = STORE_COST * deferred.size();
    if (more <= context.stageCost
        && deferred.stream().allMatch(store -> store.index().isLinearIn(block.counter()))) {
      makeRoom(DEFERRED, more, takesAngles);
      stores.addAll(deferred);
      return;
    }
    flush(DEFERRED, null);
    steps.add(
        new Accumulation(
            block.counter(),
            deferred.stream()
                .map(store -> layout.operand(block, store.value()))
                .toArray(Operand[]::new),
            deferred.stream()
                .map(store -> layout.cell(block, store.array(), store.index(), false))
                .toArray(Operand[]::new)));
  }

  private List<Integer> threatened(int statement) {
    Node node = program.node(statement);
    return exposed.stream()
        .filter(id -> Aliasing.overwrites(program, node, (Node.Load) program.node(id)))
        .toList();
  }

  /** Has the next stage copy the loads that a statement overwrites, and that are read later. */
  private void rescue(int statement, int later) {
    for (Integer id : threatened(statement)) {
      if (isReadFrom(id, later)) {
        copies.add(id);
        cost += STORE_COST;
      }
      exposed.remove(id);
    }
  }

  private Step planLoop(int id, Node.Loop loop) {
    Block body = layout.body(loop);
    // What seldom runs is seldom compiled.
    Context own =
        program.extent(loop.counter()).meanTrips() > 0
            ? context
            : new Context(
                program,
                layout,
                context.vectorLength,
                context.stageCost,
                context.embedsConstants,
                new HashSet<>());
    Step[] inner =
        new BlockPlanner(own, body, loop.arguments())
            .plan(loop instanceof Node.Reduce sum ? sum : null);
    if (!(loop instanceof Node.Counted counted)) {
      return new WhileLoop(layout.start(((Node.While) loop).array()), inner, context.vectorLength);
    }
    Address first = new Address(counted.first());
    Address last = new Address(counted.last());
    // A lone stage needs no buffers.
    int mostTrips =
        body.mode() == Mode.ONCE
            ? 1
            : inner.length == 1 ? Integer.MAX_VALUE / 2 : BUFFER / layout.width(body);
    if (!(loop instanceof Node.Reduce sum)) {
      return new ForLoop(loop.counter(), first, last, inner, mostTrips);
    }
    Pipeline pipeline =
        new Pipeline(
            inner,
            loop.counter(),
            body.stride(),
            mostTrips,
            layout.identitySlot(sum.op()),
            new int[] {layout.allocateTotals(), layout.allocateTotals()});
    if (body.mode() == Mode.ROW) {
      return new RowLoop(sum, pipeline, buffer(id), layout);
    }
    return sum.striped()
        ? new StripedLoop(sum, pipeline, buffer(id), layout)
        : new SequentialLoop(first, last, pipeline, buffer(id));
  }

  /** Makes a stage of what is pending. Nodes from {@code position} on come after it. */
  private void flush(int position, Node.@Nullable Reduce reduction) {
    if (operations.isEmpty() && stores.isEmpty() && copies.isEmpty() && reduction == null) {
      return;
    }
    List<Integer> values = inputs(reduction);
    List<Operand> operands = new ArrayList<>();
    for (int id : values) {
      operands.add(layout.operand(block, id));
    }
    List<StageShape.Input> inputs = new ArrayList<>();
    for (int i = 0; i < operands.size(); i++) {
      inputs.add(input(values.get(i), operands.get(i)));
    }
    values.addAll(operations);
    List<StageShape.Operation> applied = new ArrayList<>();
    for (int id : operations) {
      Node.Apply apply = (Node.Apply) program.node(id);
      applied.add(
          new StageShape.Operation(
              apply.op(), apply.arguments().stream().map(values::indexOf).toList()));
    }
    List<StageShape.Store> written = new ArrayList<>();
    copies.addAll(operations);
    for (int id : copies) {
      if (reduction == null && isReadFrom(id, position)) {
        written.add(new StageShape.Store(values.indexOf(id), false, false));
        buffer(id);
        operands.add(layout.operand(block, id));
      }
    }
    for (Node.Store store : stores) {
      boolean totals =
          store.adds()
              && block.mode() == Mode.INNER
              && store.index().factor(block.counter()) == 0
              && !deferredArrays.contains(store.array());
      written.add(new StageShape.Store(values.indexOf(store.value()), store.adds(), totals));
      operands.add(layout.cell(block, store.array(), store.index(), true));
    }
    StageShape.Reduction total =
        reduction == null
            ? null
            : new StageShape.Reduction(reduction.op(), values.indexOf(reduction.term()));
    StageShape shape =
        new StageShape(
            inputs, applied, written, total, block.mode() != Mode.ONCE, block.mode() == Mode.ROW);
    context.shapes.add(shape);
    steps.add(new StageCall(shape, operands, context.vectorLength));
    release(position);
    operations.clear();
    stores.clear();
    copies.clear();
    atHand.clear();
    cost = 0;
    takesAngles = false;
    overwritesInput = false;
  }

  /** A stage that runs a trip at a time spends much of it on finding its operands. */
  private StageShape.Input input(int id, Operand operand) {
    boolean embeds = context.embedsConstants && block.mode() == Mode.ONCE && block.counter() >= 0;
    return embeds && program.node(id) instanceof Node.Constant constant
        ? StageShape.Input.of(constant.value())
        : operand.input();
  }

  private List<Integer> inputs(Node.@Nullable Reduce reduction) {
    Set<Integer> inputs = new LinkedHashSet<>();
    for (int id : operations) {
      inputs.addAll(program.node(id).arguments());
    }
    stores.forEach(store -> inputs.add(store.value()));
    inputs.addAll(copies);
    if (reduction != null) {
      inputs.add(reduction.term());
    }
    operations.forEach(inputs::remove);
    return new ArrayList<>(inputs);
  }

  private int buffer(int id) {
    int size = block.mode() == Mode.ONCE ? layout.tile : BUFFER;
    layout.place(id, freeSlots.isEmpty() ? layout.allocate(size) : freeSlots.pop());
    buffered.add(id);
    return layout.slot(id);
  }

  /** Frees the buffers that no node from {@code position} on reads. */
  private void release(int position) {
    for (Integer id : List.copyOf(buffered)) {
      if (!isReadFrom(id, position)) {
        buffered.remove(id);
        freeSlots.push(layout.slot(id));
      }
    }
    exposed.removeIf(id -> !isReadFrom(id, position));
  }
}
