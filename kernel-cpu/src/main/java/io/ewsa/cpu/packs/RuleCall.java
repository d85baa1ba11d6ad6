package io.ewsa.cpu.packs;

import io.ewsa.cpu.stage.CompiledStage;
import io.ewsa.cpu.stage.RuleShape;
import io.ewsa.cpu.stage.RuleShape.Address;
import io.ewsa.cpu.stage.RuleShape.Advance;
import io.ewsa.kernel.packs.Operand;
import io.ewsa.kernel.packs.Rule;
import io.ewsa.kernel.packs.Schedule;
import io.ewsa.kernel.packs.Table;

/** A rule's generated stage, bound to a workspace. */
final class RuleCall {
  // The ports. A caller sets each partner's coordinates and slot, and the trial's coordinates.
  static final int POSITIONS = 0;
  static final int SLOTS = POSITIONS + Schedule.PARTNERS;
  static final int TRIAL = SLOTS + Schedule.PARTNERS;
  private static final int GENERATION = TRIAL + 1;
  private static final int TABLES = GENERATION + 1;
  private static final int PITCH = TABLES + Table.values().length;

  private static final int[] NO_ROWS = {};

  private final CompiledStage stage;

  RuleCall(Rule rule, Workspace space, int vectorLength) {
    boolean alongRow = rule.step().isPerCoordinate() && !space.inColumns;
    boolean looped = rule.step().isPerCoordinate() && space.inColumns;
    RuleShape shape =
        RuleShape.of(rule, operand -> address(operand, space, alongRow, looped), PITCH, looped);
    stage = new CompiledStage(shape, vectorLength);
  }

  private static Address address(
      Operand operand, Workspace space, boolean alongRow, boolean looped) {
    if (operand instanceof Operand.OfWolf number) {
      int slot = SLOTS + number.who().index();
      return new Address(slot, space.field(number.field()), !alongRow, Advance.NONE);
    }
    if (operand instanceof Operand.OfCoordinate entry) {
      int table = TABLES + entry.table().index();
      return new Address(table, 0, alongRow, looped ? Advance.ONE : Advance.NONE);
    }
    if (operand instanceof Operand.OfGeneration entry) {
      return new Address(GENERATION, entry.slot().index(), false, Advance.NONE);
    }
    int base = operand instanceof Operand.Position of ? POSITIONS + of.who().index() : TRIAL;
    return new Address(base, 0, true, looped ? Advance.PITCH : Advance.NONE);
  }

  /** Returns ports in which all that never changes is set. */
  static int[] ports(Workspace space) {
    int[] ports = new int[PITCH + 1];
    ports[GENERATION] = space.generation;
    for (Table table : Table.values()) {
      ports[TABLES + table.index()] = space.tables + table.index() * space.padded;
    }
    ports[PITCH] = space.pitch;
    return ports;
  }

  void run(double[] work, int[] ports, int lanes, int trips) {
    stage.run(work, work, work, ports, lanes, trips, NO_ROWS, 0, 0);
  }
}
