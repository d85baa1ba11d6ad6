package io.ewsa.cpu.stage;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Writes the class of a stage: perhaps a loop over the points, around a loop over the lanes, around
 * a loop over the trips.
 */
final class StageGenerator {
  // The local variables of Stage.run.
  private static final int POINTS = 1;
  private static final int TABLES = 2;
  static final int SCRATCH = 3;
  static final int PORTS = 4;
  static final int LANES = 5;
  static final int TRIPS = 6;
  private static final int ROW_STARTS = 7;
  private static final int POINT = 8;
  private static final int END_POINT = 9;

  /** The code of such a stage is written three times. */
  private static final int MOST_COST_IN_PAIRS = 32;

  private final StageShape shape;
  private final int vectorLength;
  private final MethodVisitor code;
  private final Emitter emitter;

  private StageGenerator(StageShape shape, int vectorLength, Emitter emitter) {
    this.shape = shape;
    this.vectorLength = vectorLength;
    this.code = emitter.code;
    this.emitter = emitter;
  }

  static Stage generate(StageShape shape, int vectorLength, int attempt) {
    return Generated.implement(
        Stage.class,
        vectorLength,
        emitter -> new StageGenerator(shape, vectorLength, emitter).writeRun(attempt));
  }

  private int writeRun(int attempt) {
    emitter.idle(SCRATCH, attempt);
    int[] starts = new int[shape.ports()];
    int[] steps = new int[shape.ports()];
    for (int port = 0; port < starts.length; port++) {
      starts[port] = isConstant(port) ? LANES : readPorts(2 * port);
      steps[port] = moves(port) ? readPorts(2 * port + 1) : -1;
    }
    emitter.begin(takesAngles());
    Label nextPoint = emitter.mark();
    int[] pointStarts = starts.clone();
    for (int port = 0; port < starts.length && shape.alongRows(); port++) {
      pointStarts[port] = startForPoint(port, starts[port]);
    }
    int lane = emitter.intConstant(0);
    Label done = new Label();
    if (runsInPairs()) {
      writePairs(pointStarts, steps, lane, done);
    }
    Label nextLanes = emitter.mark();
    writeLanes(pointStarts, steps, lane, 1);
    emitter.repeat(nextLanes, lane, vectorLength, LANES);
    code.visitLabel(done);
    if (shape.alongRows()) {
      emitter.repeat(nextPoint, POINT, 1, END_POINT);
    }
    emitter.pushSuccess();
    return Opcodes.IRETURN;
  }

  /** A short trip is mostly the loop's own work, and waits for the running total. */
  private boolean runsInPairs() {
    return vectorLength > 1
        && shape.looped()
        && !shape.alongRows()
        && !takesAngles()
        && shape.cost() <= MOST_COST_IN_PAIRS;
  }

  /** Runs two vectors a trip while there are two, and jumps to {@code done} if none is left. */
  private void writePairs(int[] starts, int[] steps, int lane, Label done) {
    Label single = new Label();
    int lastSingle = emitter.intPlus(LANES, -vectorLength);
    jumpUnlessBelow(lane, lastSingle, single);
    Label nextPair = emitter.mark();
    writeLanes(starts, steps, lane, 2);
    emitter.repeat(nextPair, lane, 2 * vectorLength, lastSingle);
    jumpUnlessBelow(lane, LANES, done);
    code.visitLabel(single);
  }

  private void jumpUnlessBelow(int value, int limit, Label target) {
    code.visitVarInsn(Opcodes.ILOAD, value);
    code.visitVarInsn(Opcodes.ILOAD, limit);
    code.visitJumpInsn(Opcodes.IF_ICMPGE, target);
  }

  private int startForPoint(int port, int start) {
    if (port >= shape.inputs().size() + shape.stores().size()) {
      return emitter.intOperation(
          Opcodes.IADD, start, emitter.intOperation(Opcodes.IMUL, POINT, LANES));
    }
    if (port >= shape.inputs().size() || !shape.inputs().get(port).ofPoint()) {
      return start;
    }
    boolean inRow = shape.inputs().get(port).source() == StageShape.Source.POINTS;
    return emitter.intOperation(
        Opcodes.IADD, start, inRow ? emitter.readInt(ROW_STARTS, POINT) : POINT);
  }

  /** Writes the loop over the trips, for some vectors from a lane on. */
  private void writeLanes(int[] starts, int[] steps, int lane, int vectors) {
    emitter.forgetConstants();
    int[] positions = new int[starts.length];
    for (int port = 0; port < starts.length; port++) {
      code.visitVarInsn(Opcodes.ILOAD, starts[port]);
      if (isPerLane(port)) {
        addVariable(lane);
      }
      positions[port] = emitter.keepInt();
    }
    StageShape.Reduction reduction = shape.reduction();
    Integer[] totals = new Integer[vectors];
    for (int v = 0; v < vectors && reduction != null; v++) {
      totals[v] = emitter.load(SCRATCH, ofVector(positions, v)[starts.length - 2], true);
    }
    Integer[][] sums = new Integer[vectors][starts.length];
    int[] summed = IntStream.range(0, starts.length).filter(this::totals).toArray();
    for (int v = 0; v < vectors; v++) {
      for (int port : summed) {
        sums[v][port] = emitter.load(SCRATCH, ofVector(positions, v)[port], true);
      }
    }
    int trip = emitter.intConstant(0);
    Label nextTrip = emitter.mark();
    for (int v = 0; v < vectors; v++) {
      List<Integer> values = writeTrip(ofVector(positions, v), sums[v]);
      if (reduction != null) {
        List<Integer> pair = List.of(emitter.carried(totals[v]), values.get(reduction.term()));
        emitter.assign(totals[v], reduction.op().expand(emitter, pair));
      }
    }
    if (shape.looped()) {
      advance(positions, steps);
      emitter.repeat(nextTrip, trip, 1, TRIPS);
    }
    for (int v = 0; v < vectors && reduction != null; v++) {
      emitter.store(emitter.carried(totals[v]), SCRATCH, ofVector(positions, v)[starts.length - 1]);
    }
    for (int v = 0; v < vectors; v++) {
      for (int port : summed) {
        emitter.store(emitter.carried(sums[v][port]), SCRATCH, ofVector(positions, v)[port]);
      }
    }
  }

  private int[] ofVector(int[] positions, int vector) {
    int[] own = positions.clone();
    for (int port = 0; port < own.length && vector > 0; port++) {
      own[port] = isPerLane(port) ? emitter.intPlus(own[port], vector * vectorLength) : own[port];
    }
    return own;
  }

  private List<Integer> writeTrip(int[] positions, Integer[] sums) {
    int inputs = shape.inputs().size();
    List<Integer> values = new ArrayList<>();
    // Even what never changes is loaded here: HotSpot may allocate a vector that enters a loop.
    for (int port = 0; port < inputs; port++) {
      values.add(load(port, positions[port]));
    }
    for (StageShape.Operation operation : shape.operations()) {
      List<Integer> arguments = new ArrayList<>();
      for (int argument : operation.arguments()) {
        arguments.add(values.get(argument));
      }
      values.add(operation.op().expand(emitter, arguments));
    }
    for (int i = 0; i < shape.stores().size(); i++) {
      StageShape.Store store = shape.stores().get(i);
      Integer value = values.get(store.value());
      int position = positions[inputs + i];
      if (store.totals()) {
        emitter.assign(sums[inputs + i], emitter.add(emitter.carried(sums[inputs + i]), value));
      } else {
        emitter.store(
            store.adds() ? emitter.add(emitter.load(SCRATCH, position, true), value) : value,
            SCRATCH,
            position);
      }
    }
    return values;
  }

  private void advance(int[] positions, int[] steps) {
    for (int port = 0; port < positions.length; port++) {
      if (moves(port)) {
        code.visitVarInsn(Opcodes.ILOAD, positions[port]);
        addVariable(steps[port]);
        code.visitVarInsn(Opcodes.ISTORE, positions[port]);
      }
    }
  }

  private boolean takesAngles() {
    return shape.operations().stream().anyMatch(each -> StageShape.takesAngle(each.op()));
  }

  private boolean isConstant(int port) {
    return port < shape.inputs().size() && shape.inputs().get(port).constant() != null;
  }

  private boolean isPerLane(int port) {
    return port >= shape.inputs().size() || shape.inputs().get(port).perLane();
  }

  private boolean moves(int port) {
    int inputs = shape.inputs().size();
    return port < inputs
        ? shape.inputs().get(port).moving()
        : shape.looped() && port < inputs + shape.stores().size() && !totals(port);
  }

  private boolean totals(int port) {
    int store = port - shape.inputs().size();
    return store >= 0 && store < shape.stores().size() && shape.stores().get(store).totals();
  }

  private Integer load(int port, int position) {
    StageShape.Input input = shape.inputs().get(port);
    if (input.constant() != null) {
      return emitter.constant(input.constant());
    }
    int array =
        switch (input.source()) {
          case POINTS -> POINTS;
          case TABLES -> TABLES;
          case SCRATCH -> SCRATCH;
        };
    return emitter.load(array, position, input.perLane());
  }

  private int readPorts(int index) {
    return emitter.readInt(PORTS, emitter.intConstant(index));
  }

  private void addVariable(int variable) {
    code.visitVarInsn(Opcodes.ILOAD, variable);
    code.visitInsn(Opcodes.IADD);
  }
}
