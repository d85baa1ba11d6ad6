package io.ewsa.cpu.packs;

import io.ewsa.cpu.stage.CompiledStage;
import io.ewsa.cpu.stage.RuleShape;
import io.ewsa.cpu.stage.StageShape;
import io.ewsa.kernel.packs.Operand;
import io.ewsa.kernel.packs.Rule;
import io.ewsa.kernel.packs.Schedule;
import java.util.ArrayList;
import java.util.List;

/** A rule's generated stage, bound to a workspace. */
final class RuleCall {
  private static final int[] NO_ROWS = {};

  /** The offsets that a caller gives: of each partner's coordinates, then of its fields, and so on. */
  static final int POSITIONS = 0;

  static final int FIELDS = POSITIONS + Schedule.PARTNERS;
  static final int TRIAL = FIELDS + Schedule.PARTNERS;
  private static final int FIXED = TRIAL + 1;
  static final int OFFSETS = FIXED + 1;

  private final CompiledStage stage;
  private final int[] bases;
  private final int[] offsetOf;
  private final int[] ports;

  RuleCall(Rule rule, Workspace space, int vectorLength) {
    RuleShape body = RuleShape.of(rule);
    boolean alongRow = rule.step().isPerCoordinate() && !space.inColumns;
    boolean looped = rule.step().isPerCoordinate() && space.inColumns;
    List<Operand> operands = new ArrayList<>(body.reads());
    operands.addAll(body.writes());
    bases = new int[operands.size()];
    offsetOf = new int[operands.size()];
    ports = new int[2 * operands.size()];
    List<StageShape.Input> inputs = new ArrayList<>();
    for (int port = 0; port < bases.length; port++) {
      Operand operand = operands.get(port);
      boolean perLane = true;
      int step = space.pitch;
      offsetOf[port] = FIXED;
      if (operand instanceof Operand.OfWolf number) {
        bases[port] = space.field(number.field());
        offsetOf[port] = FIELDS + number.who().index();
        perLane = !alongRow;
        step = 0;
      } else if (operand instanceof Operand.Position position) {
        offsetOf[port] = POSITIONS + position.who().index();
      } else if (operand instanceof Operand.Trial) {
        offsetOf[port] = TRIAL;
      } else if (operand instanceof Operand.OfCoordinate entry) {
        bases[port] = space.tables + entry.table().index() * space.padded;
        perLane = alongRow;
        step = 1;
      } else {
        bases[port] = space.generation + ((Operand.OfGeneration) operand).slot().index();
        perLane = false;
        step = 0;
      }
      ports[2 * port + 1] = step;
      if (port < body.reads().size()) {
        inputs.add(
            new StageShape.Input(StageShape.Source.SCRATCH, perLane, looped && step > 0, false));
      }
    }
    stage = new CompiledStage(StageShape.of(body, inputs, looped), vectorLength);
  }

  void run(double[] work, int[] offsets, int lanes, int trips) {
    for (int port = 0; port < bases.length; port++) {
      ports[2 * port] = bases[port] + offsets[offsetOf[port]];
    }
    stage.run(work, work, work, ports, lanes, trips, NO_ROWS, 0, 0);
  }
}
