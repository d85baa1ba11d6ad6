package io.ewsa.kernel.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the names in a formula stand for. */
final class Scope {
  /** Folding keeps a number a row for each part of a formula, so it takes rows in blocks. */
  static final int MOST_KNOWN_ROWS = 1 << 14;

  private static final int MOST_LISTED = 12;

  final int dimensions;

  /** Columns, and what {@code let} and loops bind. */
  final Map<String, Value> bindings = new HashMap<>();

  /** The loops around the place that is being lowered. */
  final List<Loop> enclosing = new ArrayList<>();

  private final List<String> names;
  private final double @Nullable [] point;
  private final ProgramBuilder program;

  /** With a {@code point}, the variables are constants. */
  Scope(int dimensions, List<String> names, double @Nullable [] point, ProgramBuilder program) {
    this.dimensions = dimensions;
    this.names = names;
    this.point = point;
    this.program = program;
  }

  /** Opens a loop over some rows, in which each column's name stands for its cell. */
  Loop bindRows(Map<String, double[]> columns, int from, int to) {
    int count = to - from;
    Loop rows =
        new Loop(program.loopCount(), Grid.constant(1), Grid.constant(count), 1, count, count);
    program.declare(rows);
    program.makeRoomForData((long) count * columns.size());
    enclosing.add(rows);
    columns.forEach(
        (name, cells) ->
            bindings.put(
                name,
                new Grid(
                    List.of(rows),
                    count == cells.length ? cells : Arrays.copyOfRange(cells, from, to))));
    return rows;
  }

  /** Returns null for a name that is not defined. */
  @Nullable Value resolve(String name, Folding folding) {
    Value bound = bindings.get(name);
    if (bound != null) {
      return bound;
    }
    int position = names.indexOf(name);
    if (position >= 0) {
      return variable(Grid.constant(position + 1), folding);
    }
    Constant constant = Constant.named(name);
    return constant == null ? null : Grid.constant(constant.value(dimensions));
  }

  /** The index counts from one. */
  Value variable(Value.Known index, Folding folding) {
    double[] known = point;
    // A grid also has cells that no run reaches, where the index may be anything.
    Grid values =
        known == null
            ? null
            : folding.tabulate(
                index.loops(), 1, at -> known[Math.floorMod((int) index.at(at) - 1, dimensions)]);
    return values != null ? values : program.coordinate(index);
  }

  String describeVariables() {
    if (names.isEmpty()) {
      return dimensions == 1
          ? "the variable is x[1]"
          : "the variables are x[1] to x[" + dimensions + "]";
    }
    String first = String.join(", ", names.subList(0, Math.min(names.size(), MOST_LISTED)));
    return "the variables are " + first + (names.size() > MOST_LISTED ? ", ..." : "");
  }
}
