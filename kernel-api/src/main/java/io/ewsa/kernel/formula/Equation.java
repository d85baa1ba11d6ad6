package io.ewsa.kernel.formula;

import io.ewsa.kernel.math.Box;
import io.ewsa.kernel.program.Index;
import io.ewsa.kernel.program.Op;
import io.ewsa.kernel.program.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A model, {@code left = right}, that is meant to hold in each row of some columns. */
public final class Equation {
  /** The column of each row's factor. No formula can spell a name with every closing quote. */
  public static final String ROOT_WEIGHT = "`\"” root weight";

  private final Source source;
  private final Expr left;
  private final Expr right;
  private final Map<String, double[]> columns;
  private final List<String> parameters;

  Equation(
      Source source,
      Expr left,
      Expr right,
      Map<String, double[]> columns,
      List<String> parameters) {
    this.source = source;
    this.left = left;
    this.right = right;
    this.columns = columns;
    this.parameters = parameters;
  }

  public static Equation parse(String text) {
    Tokens tokens = Formula.tokens(text);
    Parser parser = new Parser(tokens);
    Expr left = parser.expression();
    if (!tokens.accept("=")) {
      throw tokens.expected("'=' between the two sides of the model");
    }
    Expr right = parser.expression();
    tokens.expectEnd("an operator");
    return new Equation(tokens.source, left, right, Map.of(), List.of());
  }

  /** Returns the names that no {@code let} or loop binds, in order. */
  public Set<String> freeNames() {
    Set<String> names = new LinkedHashSet<>();
    FreeNames.collect(residual(false), new ArrayList<>(), names);
    return names;
  }

  /**
   * Returns the equation over some columns of one length, which it keeps.
   *
   * @param names the parameters' own names in order, or none
   */
  public Equation over(Map<String, double[]> data, List<String> names) {
    return new Equation(source, left, right, data, names);
  }

  /** Returns the equation whose residuals are multiplied by these factors, which it keeps. */
  public Equation weightedBy(double[] rootWeights) {
    Map<String, double[]> all = new LinkedHashMap<>(columns);
    all.put(ROOT_WEIGHT, rootWeights);
    return new Equation(source, left, right, all, parameters);
  }

  /** Returns the data, with any {@link #ROOT_WEIGHT}. */
  public Map<String, double[]> columns() {
    return columns;
  }

  /**
   * Returns the program of one row. Its coordinates are the parameters and then the row's cells of
   * some columns. Its outputs are the left side, the right side and the residual, which is weighted
   * if {@link #ROOT_WEIGHT} is among the columns. Derivatives take the cells as constants.
   *
   * @throws IllegalArgumentException if the equation has a mistake, or an index or a range depends
   *     on a column
   */
  public Program rowProgram(int dimensions, List<String> names, List<String> columnNames) {
    ProgramBuilder program = new ProgramBuilder();
    Scope scope = Scope.ofVariables(dimensions, names, null);
    Map<String, Value> cells = new HashMap<>();
    for (String name : columnNames) {
      Index at = Index.of(dimensions + cells.size());
      cells.put(
          name, new Value.Computed(program.code.apply(Op.FROZEN, program.code.coordinate(at))));
    }
    Lowering lowering = new Lowering(source, scope, program);
    List<Expr> outputs = List.of(left, right, residual(cells.containsKey(ROOT_WEIGHT)));
    return program.build(
        scope.withOnly(cells, () -> lowering.lowerAll(outputs)).stream()
            .map(program::node)
            .toList());
  }

  /** Returns the columns that the right side reads. */
  public List<String> inputs() {
    return columnsOf(right);
  }

  /** Returns the columns that the left side reads. */
  public List<String> observations() {
    return columnsOf(left);
  }

  private List<String> columnsOf(Expr side) {
    Set<String> names = new LinkedHashSet<>();
    FreeNames.collect(side, new ArrayList<>(), names);
    return names.stream().filter(columns::containsKey).toList();
  }

  /**
   * Tells whether interval arithmetic proves that a row's left side is finite for no parameters in
   * the box. The equation must have been compiled.
   */
  public boolean neverHasLeftSide(int row, Box box) {
    return new IntervalEvaluation(box, parameters, columns, row).of(left).isNeverFinite();
  }

  /** As {@link #neverHasLeftSide}. */
  public boolean neverHasRightSide(int row, Box box) {
    return new IntervalEvaluation(box, parameters, columns, row).of(right).isNeverFinite();
  }

  /** Returns {@code 0 = right}, with no weights, over the columns that the right side reads. */
  public Equation rightSideOver(Map<String, double[]> data) {
    Map<String, double[]> unweighted = new LinkedHashMap<>(data);
    unweighted.remove(ROOT_WEIGHT);
    return new Equation(source, new Expr.Literal(0), right, unweighted, parameters);
  }

  /** Tells whether both sides are multiplied, or divided, by the same thing of columns. */
  public boolean isWeightedByHand() {
    return new CommonFactors(
            leaf -> leaf instanceof Expr.Name name && columns.containsKey(name.name()),
            name -> !parameters.contains(name))
        .existIn(left, right);
  }

  public int rows() {
    return columns.values().iterator().next().length;
  }

  public Formula sumOfSquares() {
    Expr residual = residual(columns.containsKey(ROOT_WEIGHT));
    Expr square = new Expr.Call(Op.POW, List.of(residual, new Expr.Literal(2)));
    return Formula.of(source, square, Formula.Role.OBJECTIVE, this);
  }

  /**
   * Returns the left side in the rows from {@code from} up to {@code to}, by {@link StrictMath}.
   */
  public double[] left(double[] point, int from, int to) {
    return values(left, point, from, to);
  }

  public double[] right(double[] point, int from, int to) {
    return values(right, point, from, to);
  }

  /** Returns the parameters' own names in order, or none. */
  public List<String> parameters() {
    return parameters;
  }

  /**
   * Returns the program of the left side in some rows, and then of the right. Unlike a {@link
   * #rowProgram}, it takes any model.
   */
  public Program sidesProgram(int dimensions, int from, int to) {
    ProgramBuilder program = new ProgramBuilder();
    Scope scope = Scope.ofVariables(dimensions, parameters, null);
    Loop rows = scope.bindRows(program, columns, from, to);
    List<Value> sides = new Lowering(source, scope, program).lowerAll(List.of(left, right));
    int[] arrays = {program.code.array(to - from), program.code.array(to - from)};
    Index row = Index.ofCounter(rows.counter).plus(-1);
    program.repeat(
        List.of(rows),
        () -> {
          program.code.store(arrays[0], row, program.node(sides.get(0)));
          program.code.store(arrays[1], row, program.node(sides.get(1)));
        });
    return program.build(Arrays.stream(arrays).mapToObj(program.code::contents).toList());
  }

  private Expr residual(boolean weighted) {
    Expr difference = new Expr.Call(Op.SUBTRACT, List.of(left, right));
    return weighted
        ? new Expr.Call(Op.MULTIPLY, List.of(difference, new Expr.Name(ROOT_WEIGHT, 0)))
        : difference;
  }

  /** With every name known, folding works the expression out; in halves, where it is too large. */
  private double[] values(Expr expr, double[] point, int from, int to) {
    double[] values = new double[to - from];
    if (values.length <= Scope.MOST_KNOWN_ROWS) {
      ProgramBuilder program = new ProgramBuilder();
      Scope scope = Scope.ofVariables(point.length, parameters, point);
      Loop rows = scope.bindRows(program, columns, from, to);
      if (new Lowering(source, scope, program).lower(expr) instanceof Value.Known known) {
        int[] counters = program.counters();
        for (int i = 0; i < values.length; i++) {
          counters[rows.counter] = i + 1;
          values[i] = known.at(counters);
        }
        return values;
      }
    }
    if (values.length == 1) {
      Arrays.fill(values, Double.NaN);
      return values;
    }
    int middle = from + values.length / 2;
    System.arraycopy(values(expr, point, from, middle), 0, values, 0, middle - from);
    System.arraycopy(values(expr, point, middle, to), 0, values, middle - from, to - middle);
    return values;
  }
}
