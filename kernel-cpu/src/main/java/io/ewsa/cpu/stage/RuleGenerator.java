package io.ewsa.cpu.stage;

import static io.ewsa.cpu.stage.StageGenerator.LANES;
import static io.ewsa.cpu.stage.StageGenerator.PORTS;
import static io.ewsa.cpu.stage.StageGenerator.SCRATCH;
import static io.ewsa.cpu.stage.StageGenerator.TRIPS;

import io.ewsa.cpu.stage.RuleShape.Address;
import io.ewsa.cpu.stage.RuleShape.Advance;
import io.ewsa.kernel.packs.Operand;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** Writes the class of a rule's stage: a loop over the lanes, perhaps around one over the trips. */
final class RuleGenerator {
  private final RuleShape shape;
  private final int vectorLength;
  private final Emitter emitter;

  // Local variables of the generated code.
  private final int[] bases;
  private final Map<Operand, Integer> scalars = new HashMap<>();
  private int lane;
  private int trip;
  private int travelled;

  RuleGenerator(RuleShape shape, int vectorLength, Emitter emitter) {
    this.shape = shape;
    this.vectorLength = vectorLength;
    this.emitter = emitter;
    this.bases = new int[shape.bases()];
  }

  int writeRun(int attempt) {
    emitter.idle(SCRATCH, attempt);
    for (int base = 0; base < bases.length; base++) {
      bases[base] = isUsed(base) ? emitter.readInt(PORTS, emitter.intConstant(base)) : -1;
    }
    int pitch = emitter.readInt(PORTS, emitter.intConstant(bases.length));
    // A number may enter a loop, though a vector may not. HotSpot then lifts its broadcast out.
    shape
        .reads()
        .forEach(
            (operand, address) -> {
              if (!address.perLane() && address.advance() == Advance.NONE) {
                scalars.put(operand, emitter.readDouble(SCRATCH, position(address)));
              }
            });
    emitter.begin(false);
    lane = emitter.intConstant(0);
    Label nextLanes = emitter.mark();
    trip = emitter.intConstant(0);
    travelled = emitter.intConstant(0);
    Label nextTrip = emitter.mark();
    writeTrip();
    if (shape.looped()) {
      emitter.code.visitVarInsn(
          Opcodes.ILOAD, emitter.intOperation(Opcodes.IADD, travelled, pitch));
      emitter.code.visitVarInsn(Opcodes.ISTORE, travelled);
      emitter.repeat(nextTrip, trip, 1, TRIPS);
    }
    emitter.repeat(nextLanes, lane, vectorLength, LANES);
    emitter.pushSuccess();
    return Opcodes.IRETURN;
  }

  private boolean isUsed(int base) {
    return shape.reads().values().stream().anyMatch(address -> address.base() == base)
        || shape.writes().values().stream().anyMatch(address -> address.base() == base);
  }

  private void writeTrip() {
    Map<Operand, Integer> values = new HashMap<>();
    Map<Operand, Integer> results = new LinkedHashMap<>();
    shape
        .rule()
        .write(
            emitter,
            new Operand.Store<>() {
              @Override
              public Integer get(Operand operand) {
                return values.computeIfAbsent(operand, RuleGenerator.this::load);
              }

              @Override
              public void set(Operand operand, Integer value) {
                results.put(operand, value);
              }
            });
    results.forEach(
        (operand, value) ->
            emitter.store(
                value, SCRATCH, position(Objects.requireNonNull(shape.writes().get(operand)))));
  }

  private Integer load(Operand operand) {
    Address address = Objects.requireNonNull(shape.reads().get(operand));
    Integer scalar = scalars.get(operand);
    return scalar != null
        ? emitter.broadcast(scalar)
        : emitter.load(SCRATCH, position(address), address.perLane());
  }

  private int position(Address address) {
    int position = bases[address.base()];
    if (address.perLane()) {
      position = emitter.intOperation(Opcodes.IADD, position, lane);
    }
    if (address.advance() != Advance.NONE) {
      int moved = address.advance() == Advance.ONE ? trip : travelled;
      position = emitter.intOperation(Opcodes.IADD, position, moved);
    }
    return address.displacement() == 0
        ? position
        : emitter.intPlus(position, address.displacement());
  }
}
