package io.ewsa.kernel.fit;

import io.ewsa.kernel.derivative.ForwardMode;
import io.ewsa.kernel.formula.Equation;
import io.ewsa.kernel.math.Box;
import io.ewsa.kernel.program.Index;
import io.ewsa.kernel.program.Node;
import io.ewsa.kernel.program.Op;
import io.ewsa.kernel.program.Program;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One row's residual as {@code offset + Σ cₗ·basisₗ}, where the cₗ are the parameters that enter
 * linearly, and its exact slopes by the others. All are nodes of one graph without loops.
 */
public final class SeparableModel {
  /** The small algebra is written out, and grows with the cube of the parameters. */
  private static final int MOST_PARAMETERS = 16;

  private static final int MOST_COST = 3000;

  // What a node may depend on.
  static final int DATA = 1;
  static final int NONLINEAR = 2;
  static final int LINEAR = 4;

  final Box box;
  final boolean[] logarithmic;
  final double[] periods;
  final int columns;
  final int[] linear;
  final int[] nonlinear;
  final int residual;
  final int offset;
  final int[] basis;
  final int[] slopes;

  private final Inlining inlining;
  private final int[] dependence;

  /**
   * Analyses a program whose coordinates are the parameters and then a row's cells, and whose last
   * output is the residual. A parameter whose range is one number is a constant.
   */
  private SeparableModel(Program row, int columns, Box box, boolean[] logarithmic) {
    int p = box.dimensions();
    this.box = box.closed();
    this.logarithmic = logarithmic;
    this.columns = columns;
    this.inlining = new Inlining(ForwardMode.of(row, p + columns));
    SparseTerms m = inlining.m;
    int[] point = new int[p + columns];
    Arrays.setAll(
        point,
        k -> k < p && !isFree(box, k) ? m.number(box.lower()[k]) : m.code.coordinate(Index.of(k)));
    int value = along(point, -1);
    int[] free = IntStream.range(0, p).filter(k -> isFree(box, k)).toArray();
    BitSet chosen = new BitSet();
    IntStream.of(new Structure(row, free).linearAmong(free)).forEach(chosen::set);
    this.periods = Phases.periods(row, p);
    int[] origin = point.clone();
    chosen.stream().forEach(k -> origin[k] = m.zero);
    this.residual = value;
    this.linear = chosen.stream().toArray();
    this.nonlinear = IntStream.of(free).filter(k -> !chosen.get(k)).toArray();
    this.offset = along(origin, -1);
    this.basis = IntStream.of(linear).map(k -> along(origin, k)).toArray();
    this.slopes = IntStream.of(nonlinear).map(k -> along(point, k)).toArray();
    this.dependence = dependence(chosen);
  }

  /**
   * Returns the model of an equation whose rows have some columns, or null if no kernel takes it.
   *
   * @param names the parameters' own names, or none
   */
  public static @Nullable SeparableModel of(
      Equation equation, Box box, boolean[] logarithmic, List<String> names, List<String> columns) {
    Program row;
    try {
      row = equation.rowProgram(box.dimensions(), names, columns);
    } catch (IllegalArgumentException indexFromColumn) {
      return null;
    }
    return suits(row, box) ? new SeparableModel(row, columns.size(), box, logarithmic) : null;
  }

  /** Tells whether a row's program is small enough, and its parameters few and continuous. */
  private static boolean suits(Program row, Box box) {
    int[] free = IntStream.range(0, box.dimensions()).filter(k -> isFree(box, k)).toArray();
    return free.length > 0
        && free.length <= MOST_PARAMETERS
        && IntStream.of(free).noneMatch(k -> box.integer()[k])
        && row.cells() == 0
        && row.cost() <= MOST_COST;
  }

  private static boolean isFree(Box box, int k) {
    return box.lower()[k] < box.upper()[k];
  }

  /** Returns the residual's slope by a parameter, or for -1 the residual. */
  private int along(int[] point, int parameter) {
    SparseTerms m = inlining.m;
    int[] both = Arrays.copyOf(point, 2 * point.length);
    for (int k = 0; k < point.length; k++) {
      both[point.length + k] = k == parameter ? m.one : m.zero;
    }
    int[] outputs = inlining.at(both);
    return outputs[(parameter < 0 ? outputs.length / 2 : outputs.length) - 1];
  }

  private int[] dependence(BitSet chosen) {
    int[] flags = new int[inlining.m.code.nodeCount()];
    for (int id = 0; id < flags.length; id++) {
      if (node(id) instanceof Node.Coordinate coordinate) {
        int k = coordinate.index().constant();
        flags[id] = k >= box.dimensions() ? DATA : chosen.get(k) ? LINEAR : NONLINEAR;
      }
      for (int argument : node(id).arguments()) {
        flags[id] |= flags[argument];
      }
    }
    return flags;
  }

  /** Returns nodes for all parameters, of which the linear ones are yet to be set. */
  int[] withNonlinear(SparseTerms m, int[] theta) {
    int[] parameters = Arrays.stream(box.lower()).mapToInt(m::number).toArray();
    for (int j = 0; j < theta.length; j++) {
      parameters[nonlinear[j]] = theta[j];
    }
    return parameters;
  }

  Node node(int id) {
    return inlining.m.code.node(id);
  }

  int dependence(int id) {
    return dependence[id];
  }

  /** Returns the parameters that are solved for, and then those that are searched for. */
  public int[] free() {
    return IntStream.concat(IntStream.of(linear), IntStream.of(nonlinear)).toArray();
  }

  /** Tells whether a parameter is a phase whose range holds all of a period, or all but 1 %. */
  boolean wraps(int k) {
    return box.span(k) >= 0.99 * periods[k];
  }

  /** Tells whether every row's residual is 0 where the linear parameters are, as they may be. */
  public boolean collapses() {
    return offset == inlining.m.zero
        && IntStream.of(linear).allMatch(k -> box.lower()[k] <= 0 && box.upper()[k] >= 0);
  }

  /** Returns the parameters that are searched for. */
  public int[] nonlinear() {
    return nonlinear;
  }

  /**
   * Returns the column that a parameter is subtracted from or compared with, as a peak's centre is,
   * or -1. Such a parameter is likely to lie among that column's values.
   */
  public int columnLocating(int parameter) {
    for (int id = 0; id <= residual; id++) {
      if (node(id) instanceof Node.Apply apply
          && (apply.op() == Op.SUBTRACT || apply.op().arity() == 4)) {
        List<Integer> pair = apply.arguments();
        int a = coordinate(pair.get(0));
        int b = coordinate(pair.get(1));
        if (Math.min(a, b) == parameter && Math.max(a, b) >= box.dimensions()) {
          return Math.max(a, b) - box.dimensions();
        }
      }
    }
    return -1;
  }

  /** Returns the columns on which the slope by the j-th nonlinear parameter depends. */
  public IntStream columnsOfSlope(int j) {
    BitSet needed = new BitSet();
    needed.set(slopes[j]);
    for (int id = slopes[j]; id >= 0; id = needed.previousSetBit(id - 1)) {
      node(id).arguments().forEach(needed::set);
    }
    return needed.stream().map(id -> coordinate(id) - box.dimensions()).filter(c -> c >= 0);
  }

  private int coordinate(int id) {
    return node(id) instanceof Node.Coordinate read ? read.index().constant() : -1;
  }
}
