package io.ewsa.kernel.formula;

import io.ewsa.kernel.math.Box;
import io.ewsa.kernel.program.Op;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Bounds a model's value in one row, over all parameters inside a box. Values that exist only at a
 * real parameter's bound, or only where it is whole, do not count, as no fit can move there. The
 * model must have been compiled, which checks its names and calls.
 */
final class IntervalEvaluation {
  /** A step in from a bound of 0, which a product does not lose to underflow. */
  private static final double HAIR = 1e-150;

  private final Box box;
  private final List<String> parameters;

  /** The columns that no binding hides. */
  private final Set<String> cells;

  private final Map<String, Interval> bindings = new HashMap<>();

  IntervalEvaluation(Box box, List<String> parameters, Map<String, double[]> columns, int row) {
    this.box = box;
    this.parameters = parameters;
    this.cells = new HashSet<>(columns.keySet());
    columns.forEach((name, column) -> bindings.put(name, Interval.between(column[row])));
  }

  Interval of(Expr expr) {
    if (expr instanceof Expr.Literal literal) {
      return Interval.between(literal.value());
    }
    if (expr instanceof Expr.Name name) {
      return resolve(name.name());
    }
    if (expr instanceof Expr.Subscript subscript) {
      Interval index = of(subscript.parts().get(0));
      return index.isKnown() && index.low() >= 1 && index.low() <= box.dimensions()
          ? range((int) index.low() - 1)
          : Interval.ANY;
    }
    if (expr instanceof Expr.Chain chain) {
      Interval total = of(chain.first());
      for (Expr.Link link : chain.links()) {
        total = total.apply(link.op(), of(link.operand()));
      }
      return total;
    }
    if (expr instanceof Expr.Let let) {
      return with(let.name(), of(let.value()), let.body());
    }
    if (expr instanceof Expr.Reduction loop) {
      return reduce(loop);
    }
    if (expr instanceof Expr.Choice choice) {
      Boolean holds = holds(choice.condition());
      return holds == null
          ? of(choice.then()).or(of(choice.otherwise()))
          : of(holds ? choice.then() : choice.otherwise());
    }
    Op op =
        expr instanceof Expr.Invocation call
            ? Objects.requireNonNull(Functions.named(call.function().name()))
            : ((Expr.Call) expr).op();
    List<Expr> parts = expr.parts();
    Interval total = op.arity() == 1 ? of(parts.get(0)).apply(op) : of(parts.get(0));
    if (op == Op.POW
        && total.high() < 0
        && !total.mayBeInfinite()
        && !total.isNeverFinite()
        && isContinuous(parts.get(1))) {
      return Interval.NOT_FINITE;
    }
    for (Expr part : parts.subList(1, parts.size())) {
      total = total.apply(op, of(part));
    }
    return total;
  }

  private Interval resolve(String name) {
    Interval bound = bindings.get(name);
    if (bound != null) {
      return bound;
    }
    int position = parameters.indexOf(name);
    return position >= 0
        ? range(position)
        : Interval.between(Objects.requireNonNull(Constant.named(name)).value(box.dimensions()));
  }

  private Interval range(int parameter) {
    double low = Math.max(-Double.MAX_VALUE, box.lower()[parameter]);
    double high = Math.min(Double.MAX_VALUE, box.upper()[parameter]);
    double above = Math.nextUp(low + HAIR);
    double below = Math.nextDown(high - HAIR);
    return box.integer()[parameter] || above > below
        ? Interval.between(low, high)
        : Interval.between(above, below);
  }

  /** Tells whether it is arithmetic on a real parameter, and so is whole only here and there. */
  private boolean isContinuous(Expr expr) {
    if (expr instanceof Expr.Name name) {
      int k = parameters.indexOf(name.name());
      return k >= 0
          && !bindings.containsKey(name.name())
          && !box.integer()[k]
          && !of(expr).isKnown();
    }
    boolean arithmetic =
        expr instanceof Expr.Chain || (expr instanceof Expr.Call call && call.op() == Op.NEGATE);
    return arithmetic && expr.parts().stream().anyMatch(this::isContinuous) && !of(expr).isKnown();
  }

  private Interval with(String name, Interval value, Expr body) {
    Interval shadowed = bindings.put(name, value);
    boolean wasCell = cells.remove(name);
    Interval result = of(body);
    if (wasCell) {
      cells.add(name);
    }
    bindings.compute(name, (key, own) -> shadowed);
    return result;
  }

  /** A sum or a product is never finite if no term is. */
  private Interval reduce(Expr.Reduction loop) {
    Interval first = of(loop.range().first());
    Interval last = of(loop.range().last());
    boolean runs = first.isKnown() && last.isKnown() && first.low() <= last.low();
    return runs
            && (loop.op() == Op.ADD || loop.op() == Op.MULTIPLY)
            && with(loop.range().counter(), first.or(last), loop.body()).isNeverFinite()
        ? Interval.NOT_FINITE
        : Interval.ANY;
  }

  /** Returns null unless the row's cells settle it. */
  private @Nullable Boolean holds(Expr.Condition condition) {
    if (condition instanceof Expr.Not not) {
      Boolean inner = holds(not.condition());
      return inner == null ? null : !inner;
    }
    boolean all = true;
    if (condition instanceof Expr.Comparison chain) {
      for (int i = 1; i < chain.parts().size(); i++) {
        Expr.Relation relation = chain.relations().get(i - 1);
        int swap = relation.swapped() ? 1 : 0;
        Expr first = chain.parts().get(i - 1 + swap);
        Expr second = chain.parts().get(i - swap);
        if (!isGiven(first) || !isGiven(second)) {
          return null;
        }
        all &= relation.op().fold(new double[] {of(first).low(), of(second).low(), 1, 0}) == 1;
      }
      return all;
    }
    for (Expr.Condition part : ((Expr.All) condition).conditions()) {
      Boolean inner = holds(part);
      if (inner == null) {
        return null;
      }
      all &= inner;
    }
    return all;
  }

  /** Bounds that meet leave room for NaN, unless the row alone gives the value. */
  private boolean isGiven(Expr expr) {
    Set<String> names = new HashSet<>();
    return !FreeNames.collect(expr, new ArrayList<>(), names)
        && cells.containsAll(names)
        && of(expr).isKnown();
  }
}
