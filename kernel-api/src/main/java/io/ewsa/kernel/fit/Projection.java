package io.ewsa.kernel.fit;

import io.ewsa.kernel.program.Op;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Writes a model at given nonlinear parameters, with the linear ones solved for within their
 * bounds: variable projection (Golub and Pereyra, 1973). Its factor has the linear parameters
 * first, so that the rest of it is that of Kaufman's Jacobian.
 */
final class Projection {
  /** Every parameter, in the model's order. */
  final int[] parameters;

  /** The sum of each basis column's sizes, by which it is divided lest its squares overflow. */
  final int[] sizes;

  private final SparseTerms m;
  private final SeparableModel model;
  private final Workspace space;
  private final int linears;
  private final int size;
  private final int[] arrays;
  private final GramSchmidt.Columns columns;
  private final GramSchmidt qr;
  private int[] sides = {};

  /** The part of the residual that is along the basis, where a bound holds it there. */
  private int[] excess = {};

  /** The arrays and passes that a program's projections share. */
  record Workspace(RowPasses passes, int rows, int[] unscaled, int[] columns) {
    static Workspace of(SparseTerms m, SeparableModel model, FitLayout layout) {
      int rows = layout.rows();
      return new Workspace(
          new RowPasses(m, model, layout),
          rows,
          IntStream.generate(() -> m.code.array(rows)).limit(model.linear.length).toArray(),
          IntStream.generate(() -> m.code.array(rows)).limit(layout.free() + 1L).toArray());
    }
  }

  /** Call {@link #factor} on it if it is {@code forSlopes}, and else {@link #estimate}. */
  Projection(SparseTerms m, SeparableModel model, Workspace space, int[] theta, boolean forSlopes) {
    this.m = m;
    this.model = model;
    this.space = space;
    this.linears = model.linear.length;
    this.size = linears + theta.length;
    this.arrays = space.columns;
    this.columns = GramSchmidt.inArrays(m, arrays, space.rows);
    this.qr = new GramSchmidt(m, columns, size);
    this.sizes = new int[linears];
    this.parameters = Arrays.stream(model.box.lower()).mapToInt(m::number).toArray();
    for (int j = 0; j < theta.length; j++) {
      parameters[model.nonlinear[j]] = theta[j];
    }
    if (linears > 0 || !forSlopes) {
      int[] filled = Arrays.copyOf(space.unscaled, linears + 1);
      filled[linears] = arrays[size];
      space.passes.basis(parameters, filled, forSlopes);
    }
    if (linears > 0) {
      equilibrate();
      qr.extend(0, linears, true);
      solveLinear();
    }
  }

  private void equilibrate() {
    int[] factors = new int[linears];
    for (int l = 0; l < linears; l++) {
      int array = space.unscaled[l];
      int sum = GramSchmidt.sum(m, space.rows, row -> m.abs(m.code.load(array, row)));
      sizes[l] = m.larger(m.number(Double.MIN_NORMAL), sum);
      factors[l] = m.divide(m.one, sizes[l]);
    }
    m.code.forEach(
        space.rows,
        row -> {
          for (int l = 0; l < linears; l++) {
            int cell = m.code.load(space.unscaled[l], row);
            m.code.store(arrays[l], row, m.multiply(cell, factors[l]));
          }
        });
  }

  private void solveLinear() {
    int[][] system = new int[linears][];
    int[] lower = new int[linears];
    int[] upper = new int[linears];
    for (int l = 0; l < linears; l++) {
      system[l] = Arrays.copyOf(qr.r[l], linears + 1);
      system[l][linears] = qr.r[l][size];
      lower[l] = m.multiply(lowerBound(model.linear[l]), sizes[l]);
      upper[l] = m.multiply(upperBound(model.linear[l]), sizes[l]);
    }
    BoundedSolve solved = new BoundedSolve(m, system, qr.solve(linears), lower, upper);
    sides = solved.sides;
    excess = BoundedSolve.residual(m, system, solved.x);
    for (int l = 0; l < linears; l++) {
      int k = model.linear[l];
      int inside = m.clamp(m.divide(solved.x[l], sizes[l]), lowerBound(k), upperBound(k));
      parameters[k] =
          m.ifLess(sides[l], m.zero, lowerBound(k), m.where(sides[l], upperBound(k), inside));
    }
  }

  private int lowerBound(int k) {
    return m.number(model.box.lower()[k]);
  }

  private int upperBound(int k) {
    return m.number(model.box.upper()[k]);
  }

  /** Returns the sum of squares as the factor has it, which needs no second pass. */
  int estimate() {
    return m.add(columns.dot(size, size), m.dot(excess, excess));
  }

  /**
   * The sum of squares, and the rows of R with Qᵀr last. A parameter that a bound holds has a row
   * and a column of zeros.
   */
  record Factor(int sum, int[][] r) {}

  Factor factor() {
    space.passes.slopes(parameters, Arrays.copyOfRange(arrays, linears, size + 1));
    int sum = columns.dot(size, size);
    qr.extend(linears, size, false);
    int[][] r = qr.r;
    for (int l = 0; l < linears; l++) {
      r[l][size] = excess[l];
    }
    int[] held = Arrays.copyOf(sides, size);
    int[] along = Arrays.stream(r).mapToInt(row -> row[size]).toArray();
    for (int j = linears; j < size; j++) {
      int own = j;
      int k = model.nonlinear[j - linears];
      int slope = m.dot(Arrays.stream(r).mapToInt(row -> row[own]).toArray(), along);
      int ahead = m.ifLess(slope, m.zero, upperBound(k), lowerBound(k));
      held[j] = m.apply(Op.IF_EQ, parameters[k], ahead, m.one, m.zero);
    }
    return new Factor(sum, without(held, r));
  }

  private int[][] without(int[] held, int[][] r) {
    int[] packed = FitLayout.pack(r);
    int cells = m.hold(packed);
    m.repeat(
        m.dot(held, held),
        0,
        running -> {
          int[][] masked = FitLayout.unpack(m.getAll(cells, packed.length), size, m.zero);
          for (int[] row : masked) {
            for (int j = 0; j < size; j++) {
              row[j] = m.where(held[j], m.zero, row[j]);
            }
          }
          m.update(cells, running, FitLayout.pack(GramSchmidt.of(m, masked).r));
          return m.zero;
        });
    return FitLayout.unpack(m.getAll(cells, packed.length), size, m.zero);
  }
}
