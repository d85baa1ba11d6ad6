package io.ewsa.kernel.fit;

import io.ewsa.kernel.program.Index;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Writes what a {@link Projection} does in a third of the time, by a Cholesky factor of JᵀJ. It
 * squares the condition number and heeds no bound, so the host must check where it ends.
 */
final class NormalEquations {
  private final SparseTerms m;
  private final int size;
  private final int[][] r;
  private final int[] inverse;

  private NormalEquations(SparseTerms m, int size) {
    this.m = m;
    this.size = size;
    this.r = new int[size + 1][size + 1];
    this.inverse = new int[size];
    for (int[] row : r) {
      Arrays.fill(row, m.zero);
    }
  }

  static Linearisation at(SparseTerms m, SeparableModel model, RowPasses passes, int[] theta) {
    int linears = model.linear.length;
    int size = linears + theta.length;
    NormalEquations normal = new NormalEquations(m, size);
    int[] parameters = model.withNonlinear(m, theta);
    if (linears > 0) {
      int[] columns = IntStream.concat(IntStream.range(0, linears), IntStream.of(size)).toArray();
      normal.gather(columns, 0, linears, sink -> passes.basis(parameters, true, sink));
      normal.factor(0, linears);
      int[] solved =
          GramSchmidt.solve(
              m, normal.r, linears, (j, sum) -> m.multiply(sum, normal.inverse[j]), size);
      for (int l = 0; l < linears; l++) {
        parameters[model.linear[l]] = solved[l];
        // The residual is now orthogonal to the basis.
        normal.r[l][size] = m.zero;
      }
    }
    int[] all = IntStream.rangeClosed(0, size).toArray();
    normal.gather(all, linears, size + 1, sink -> passes.slopes(parameters, true, sink));
    normal.factor(linears, size);
    int[] ones = IntStream.generate(() -> m.one).limit(size).toArray();
    int sum = normal.r[size][size];
    return new Linearisation(parameters, ones, sum, sum, Arrays.copyOf(normal.r, size));
  }

  private interface Pass {
    void write(RowPasses.Sink sink);
  }

  /** Sums in one pass the products that {@link #factor} needs of the columns in a range. */
  private void gather(int[] columns, int from, int to, Pass pass) {
    int[][] pairs =
        IntStream.range(0, columns.length)
            .boxed()
            .flatMap(b -> IntStream.rangeClosed(0, b).mapToObj(a -> new int[] {a, b}))
            .filter(pair -> isNeeded(columns[pair[0]], columns[pair[1]], from, to))
            .toArray(int[][]::new);
    int sums = m.hold(IntStream.generate(() -> m.zero).limit(pairs.length).toArray());
    pass.write(
        (row, values) -> {
          for (int i = 0; i < pairs.length; i++) {
            m.code.addTo(sums, Index.of(i), m.multiply(values[pairs[i][0]], values[pairs[i][1]]));
          }
        });
    int[] found = m.getAll(sums, pairs.length);
    for (int i = 0; i < pairs.length; i++) {
      r[columns[pairs[i][0]]][columns[pairs[i][1]]] = found[i];
    }
  }

  private boolean isNeeded(int j, int k, int from, int to) {
    int own = k == size ? j : k;
    return from <= own && own < to;
  }

  private void factor(int from, int to) {
    for (int j = 0; j < to; j++) {
      if (j >= from) {
        r[j][j] = m.sqrt(rest(j, j));
        inverse[j] = m.divide(m.one, r[j][j]);
        r[j][size] = m.multiply(rest(j, size), inverse[j]);
      }
      for (int k = Math.max(j + 1, from); k < to; k++) {
        r[j][k] = m.multiply(rest(j, k), inverse[j]);
      }
    }
  }

  private int rest(int j, int k) {
    int rest = r[j][k];
    for (int i = 0; i < j; i++) {
      rest = m.subtract(rest, m.multiply(r[i][j], r[i][k]));
    }
    return rest;
  }
}
