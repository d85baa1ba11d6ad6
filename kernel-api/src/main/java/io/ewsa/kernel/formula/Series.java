package io.ewsa.kernel.formula;

import io.ewsa.kernel.program.Op;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One {@code fit} statement: its sum of squares, and what to plot it against. */
final class Series {
  private static final int MOST_ROWS = 10_000_000;

  final Statement.Fit statement;
  final Family rows;

  /** The time of an ode that the model reads, or the one cell of data that it reads; or null. */
  final Expr.@Nullable Subscript input;

  final boolean isWeightedByHand;

  private final Lowering lowering;

  /** Later declarations may hide a built-in name, so this one marks the statement's place. */
  private final String place;

  Series(Statement.Fit statement, Lowering lowering, List<Dynamics.Solved> odes) {
    this.statement = statement;
    this.lowering = lowering;
    this.rows = new Family(lowering, statement.ranges(), MOST_ROWS, "rows");
    if (rows.size() == 0) {
      throw lowering.source.errorAt(statement.offset(), "The fit has no rows, as a range is empty");
    }
    this.place = "#" + statement.offset();
    lowering.scope.declare(place, new Symbol.Unusable("is no name"));
    Map<String, Expr.Subscript> times = new LinkedHashMap<>();
    Map<String, Expr.Subscript> data = new LinkedHashMap<>();
    collectInputs(statement.right(), odes, times, data);
    Map<String, Expr.Subscript> found = times.isEmpty() ? data : times;
    this.input = found.size() == 1 ? found.values().iterator().next() : null;
    this.isWeightedByHand =
        new CommonFactors(
                leaf -> leaf instanceof Expr.Subscript cell && varies(cell) && isData(cell),
                name -> statement.ranges().stream().anyMatch(range -> range.counter().equals(name)))
            .existIn(statement.left(), statement.right());
  }

  private boolean isData(Expr.Subscript cell) {
    Symbol symbol = lowering.scope.find(cell.array().name());
    return symbol instanceof Symbol.Table || symbol instanceof Symbol.Numbers;
  }

  Value sumOfSquares() {
    Expr residual = new Expr.Call(Op.SUBTRACT, List.of(statement.left(), statement.right()));
    Expr square = new Expr.Call(Op.POW, List.of(residual, new Expr.Literal(2)));
    return lowering.lower(Expr.Reduction.over(Op.ADD, statement.ranges(), square));
  }

  /** Returns the output that has an expression's value in each row. */
  int output(Expr expr) {
    return lowering.scope.before(place, () -> rows.output(expr));
  }

  /** Under a loop, a binding or a condition, a cell may not have one value in each row. */
  private void collectInputs(
      Expr expr,
      List<Dynamics.Solved> odes,
      Map<String, Expr.Subscript> times,
      Map<String, Expr.Subscript> data) {
    if (expr instanceof Expr.Subscript cell && varies(cell)) {
      if (isData(cell)) {
        data.put(cell.label(), cell);
      }
      for (Dynamics.Solved ode : odes) {
        Expr.Subscript time = timeOf(ode, cell);
        if (time != null) {
          times.put(time.label(), time);
        }
      }
    } else if (expr instanceof Expr.Call
        || expr instanceof Expr.Chain
        || expr instanceof Expr.Invocation) {
      expr.parts().forEach(part -> collectInputs(part, odes, times, data));
    }
  }

  private boolean varies(Expr.Subscript cell) {
    Set<String> names = new HashSet<>();
    FreeNames.collect(cell, new ArrayList<>(), names);
    return statement.ranges().stream().anyMatch(range -> names.contains(range.counter()));
  }

  private Expr.@Nullable Subscript timeOf(Dynamics.Solved ode, Expr.Subscript state) {
    if (!ode.states().containsKey(state.array().name())) {
      return null;
    }
    Expr times = ode.statement().times().expr();
    if (!(lowering.references.whole(times) instanceof Symbol.Array array)
        || array.shape().firsts()[0] != 1) {
      return null;
    }
    return times instanceof Expr.Subscript column
        ? new Expr.Subscript(column.array(), column.column(), state.indices())
        : new Expr.Subscript((Expr.Name) times, null, state.indices());
  }
}
