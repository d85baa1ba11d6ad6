package io.ewsa.kernel.fit;

import static io.ewsa.kernel.fit.SeparableModel.DATA;
import static io.ewsa.kernel.fit.SeparableModel.LINEAR;
import static io.ewsa.kernel.fit.SeparableModel.NONLINEAR;

import io.ewsa.kernel.program.Index;
import io.ewsa.kernel.program.Node;
import io.ewsa.kernel.program.Op;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes the loops that work a model out in every row. A costly value is kept in an array by the
 * first pass that can compute it: one of the data alone once, and one of the nonlinear parameters
 * while the linear ones are solved for.
 */
final class RowPasses {
  /** Anything cheaper is computed again sooner than it is stored and loaded. */
  private static final int LEAST_KEPT_COST = 12;

  final int rows;

  private final SparseTerms m;
  private final SeparableModel model;
  private final FitLayout layout;

  /** For each kept node, its array. */
  private final Map<Integer, Integer> kept = new TreeMap<>();

  /** Writes the pass over the data alone. */
  RowPasses(SparseTerms m, SeparableModel model, FitLayout layout) {
    this.rows = layout.rows();
    this.m = m;
    this.model = model;
    this.layout = layout;
    BitSet seen = new BitSet();
    IntStream.concat(IntStream.of(model.residual), IntStream.of(model.slopes))
        .forEach(id -> keep(id, lastPass(), seen));
    IntStream.concat(IntStream.of(model.offset), IntStream.of(model.basis))
        .forEach(id -> keep(id, NONLINEAR, seen));
    write(DATA, true, new int[0], (row, values) -> {});
  }

  /** Finds what a pass takes from earlier ones. */
  private void keep(int id, int pass, BitSet seen) {
    int visit = 8 * id + pass;
    if (seen.get(visit) || (model.dependence(id) & DATA) == 0) {
      return;
    }
    seen.set(visit);
    if (model.node(id) instanceof Node.Apply apply) {
      boolean keeps = passOf(id) < pass && apply.op().cost() >= LEAST_KEPT_COST;
      if (keeps) {
        kept.computeIfAbsent(id, unseen -> m.code.array(rows));
      }
      apply.arguments().forEach(each -> keep(each, keeps ? passOf(id) : pass, seen));
    }
  }

  private int passOf(int id) {
    return Integer.highestOneBit(model.dependence(id));
  }

  /** Takes some columns' values in a row. */
  interface Sink {
    void take(Index row, int[] values);
  }

  /** Returns the sink that stores each column in an array. */
  Sink into(int[] arrays) {
    return (row, values) -> {
      for (int i = 0; i < values.length; i++) {
        m.code.store(arrays[i], row, values[i]);
      }
    };
  }

  /** Gives the basis, and then the offset. */
  void basis(int[] parameters, boolean forSlopes, Sink sink) {
    write(NONLINEAR, forSlopes, parameters, sink, model.basis, new int[] {model.offset});
  }

  /** Gives perhaps the basis again, the slopes, and then the residual. */
  void slopes(int[] parameters, boolean withBasis, Sink sink) {
    int[] basis = withBasis ? model.basis : new int[0];
    write(lastPass(), false, parameters, sink, basis, model.slopes, new int[] {model.residual});
  }

  private int lastPass() {
    return model.linear.length > 0 ? LINEAR : NONLINEAR;
  }

  private void write(int pass, boolean keeps, int[] parameters, Sink sink, int[]... nodes) {
    m.code.forEach(
        rows,
        row -> {
          Row values = new Row(pass, parameters, row);
          kept.forEach(
              (id, array) -> {
                if (keeps && passOf(id) == pass) {
                  m.code.store(array, row, values.of(id));
                }
              });
          sink.take(row, Stream.of(nodes).flatMapToInt(IntStream::of).map(values::of).toArray());
        });
  }

  /** The model's nodes in one pass. The assembler lifts those that no row changes out of it. */
  private final class Row {
    private final int pass;
    private final int[] parameters;
    private final Index row;
    private final Map<Integer, Integer> written = new HashMap<>();

    Row(int pass, int[] parameters, Index row) {
      this.pass = pass;
      this.parameters = parameters;
      this.row = row;
    }

    int of(int id) {
      Integer value = written.get(id);
      if (value == null) {
        value = write(id);
        written.put(id, value);
      }
      return value;
    }

    private int write(int id) {
      Node node = model.node(id);
      Integer array = kept.get(id);
      if (array != null && passOf(id) < pass) {
        return m.code.load(array, row);
      }
      if (node instanceof Node.Constant constant) {
        return m.number(constant.value());
      }
      if (node instanceof Node.Coordinate coordinate) {
        int k = coordinate.index().constant();
        int column = k - model.box.dimensions();
        return column < 0 ? parameters[k] : m.code.coordinate(row.plus(layout.column(column)));
      }
      Node.Apply apply = (Node.Apply) node;
      Integer[] arguments = apply.arguments().stream().map(this::of).toArray(Integer[]::new);
      boolean oneDivisor =
          apply.op() == Op.DIVIDE
              && (model.dependence(id) & DATA) != 0
              && (model.dependence(apply.arguments().get(1)) & DATA) == 0;
      return oneDivisor
          ? m.multiply(arguments[0], m.divide(m.one, arguments[1]))
          : m.apply(apply.op(), arguments);
    }
  }
}
