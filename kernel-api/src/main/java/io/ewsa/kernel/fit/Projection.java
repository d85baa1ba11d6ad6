package io.ewsa.kernel.fit;

import io.ewsa.kernel.program.Op;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Writes a model at given nonlinear parameters, with the linear ones solved for within their
 * bounds: variable projection (Golub and Pereyra, 1973).
 */
final class Projection {
  private final int[] parameters;

  /** The sum of each basis column's sizes, by which it is divided lest its squares overflow. */
  private final int[] sizes;

  private final SparseTerms m;
  private final SeparableModel model;
  private final RowPasses passes;
  private final int linears;
  private final int size;
  private final int[] arrays;
  private final GramSchmidt.Columns columns;
  private final GramSchmidt qr;
  private int[] sides = {};

  /** The part of the residual that is along the basis, where a bound holds it there. */
  private int[] excess = {};

  /** Call {@link #linearise} on it if it is {@code forSlopes}, and else {@link #estimate}. */
  Projection(
      SparseTerms m, SeparableModel model, RowPasses passes, int[] theta, boolean forSlopes) {
    this.m = m;
    this.model = model;
    this.passes = passes;
    this.linears = model.linear.length;
    this.size = linears + theta.length;
    this.arrays = newArrays(size + 1);
    this.columns = GramSchmidt.inArrays(m, arrays, passes.rows);
    this.qr = new GramSchmidt(m, columns, size);
    this.sizes = new int[linears];
    this.parameters = model.withNonlinear(m, theta);
    int[] unscaled = Arrays.copyOf(newArrays(linears), linears + 1);
    unscaled[linears] = arrays[size];
    if (linears > 0 || !forSlopes) {
      passes.basis(parameters, forSlopes, passes.into(unscaled));
    }
    if (linears > 0) {
      equilibrate(unscaled);
      qr.extend(0, linears, true);
      solveLinear();
    }
  }

  private int[] newArrays(int count) {
    return IntStream.generate(() -> m.code.array(passes.rows)).limit(count).toArray();
  }

  private void equilibrate(int[] unscaled) {
    int[] factors = new int[linears];
    for (int l = 0; l < linears; l++) {
      int array = unscaled[l];
      int sum = GramSchmidt.sum(m, passes.rows, row -> m.abs(m.code.load(array, row)));
      sizes[l] = m.larger(m.number(Double.MIN_NORMAL), sum);
      factors[l] = m.divide(m.one, sizes[l]);
    }
    m.code.forEach(
        passes.rows,
        row -> {
          for (int l = 0; l < linears; l++) {
            int cell = m.code.load(unscaled[l], row);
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

  Linearisation linearise() {
    passes.slopes(parameters, false, passes.into(Arrays.copyOfRange(arrays, linears, size + 1)));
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
    return new Linearisation(parameters, sizes, sum, without(held, r));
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
