package io.ewsa.kernel.fit;

import io.ewsa.kernel.program.Op;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Writes a model at given nonlinear parameters, with the linear ones solved for within their
 * bounds: variable projection (Golub and Pereyra, 1973).
 */
final class Projection {
  /**
   * Where columns depend on each other, as a product's factors do, a parameter may just happen to
   * be at its bound. Its slope is then below this, at the descent's tolerance.
   */
  private static final double LEAST_PULL = 1e-5;

  private final int[] parameters;

  /** The sum of each column's sizes, by which it is divided lest its squares overflow. */
  private final int[] sizes;

  private final SparseTerms m;
  private final SeparableModel model;
  private final RowPasses passes;
  private final int linears;
  private final int size;
  private final int[] arrays;
  private final GramSchmidt.Columns columns;
  private final GramSchmidt qr;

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
    this.sizes = new int[size];
    this.parameters = model.withNonlinear(m, theta);
    int[] unscaled = Arrays.copyOf(newArrays(linears), linears + 1);
    unscaled[linears] = arrays[size];
    if (linears > 0 || !forSlopes) {
      passes.basis(parameters, forSlopes, passes.into(unscaled));
    }
    if (linears > 0) {
      equilibrate(unscaled, 0, linears);
      qr.extend(0, linears, true);
      solveLinear();
    }
  }

  private int[] newArrays(int count) {
    return IntStream.generate(() -> m.code.array(passes.rows)).limit(count).toArray();
  }

  /** Copies the first of some arrays into a range of the columns. */
  private void equilibrate(int[] unscaled, int from, int to) {
    int[] factors = new int[to];
    for (int j = from; j < to; j++) {
      int array = unscaled[j - from];
      int sum = GramSchmidt.sum(m, passes.rows, row -> m.abs(m.code.load(array, row)));
      sizes[j] = m.larger(m.number(Double.MIN_NORMAL), sum);
      factors[j] = m.divide(m.one, sizes[j]);
    }
    m.code.forEach(
        passes.rows,
        row -> {
          for (int j = from; j < to; j++) {
            int cell = m.code.load(unscaled[j - from], row);
            m.code.store(arrays[j], row, m.multiply(cell, factors[j]));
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
    int[] sides = solved.sides;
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

  /** Returns the merit as the factor has it, which needs no second pass. */
  int estimate() {
    return merit(m.add(columns.dot(size, size), m.dot(excess, excess)));
  }

  /** Huge terms that cancel could otherwise fit the data with their rounding errors. */
  private int merit(int sum) {
    int terms = m.zero;
    for (int l = 0; l < linears; l++) {
      terms = m.add(terms, m.multiply(m.abs(parameters[model.linear[l]]), sizes[l]));
    }
    return m.add(sum, m.multiply(m.scale(Math.ulp(1.0), terms), m.sqrt(sum)));
  }

  Linearisation linearise() {
    int[] unscaled = Arrays.copyOf(newArrays(size - linears), size - linears + 1);
    unscaled[size - linears] = arrays[size];
    passes.slopes(parameters, false, passes.into(unscaled));
    equilibrate(unscaled, linears, size);
    int sum = columns.dot(size, size);
    qr.extend(linears, size, false);
    int[][] r = qr.r;
    for (int l = 0; l < linears; l++) {
      r[l][size] = excess[l];
    }
    int[] held = new int[size];
    int[] along = Arrays.stream(r).mapToInt(row -> row[size]).toArray();
    int least = m.zero;
    for (int j = 1; j < size; j++) {
      int isDependent = m.where(r[j][j], m.zero, m.subtract(sizes[j], m.number(Double.MIN_NORMAL)));
      least = m.where(isDependent, m.scale(LEAST_PULL, m.sqrt(sum)), least);
    }
    for (int j = 0; j < size; j++) {
      int own = j;
      int k = model.free()[j];
      int slope = m.dot(Arrays.stream(r).mapToInt(row -> row[own]).toArray(), along);
      int ahead = m.ifLess(slope, m.zero, upperBound(k), lowerBound(k));
      int pulls = m.ifLess(least, m.abs(slope), m.one, m.zero);
      boolean goesRound = model.box.span(k) >= model.periods[k];
      held[j] = goesRound ? m.zero : m.apply(Op.IF_EQ, parameters[k], ahead, pulls, m.zero);
    }
    return new Linearisation(parameters, sizes, sum, merit(sum), without(held, r));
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
