package io.ewsa.kernel;

/**
 * Dense linear algebra on the host's arrays, in double precision. Nothing is fused, and every sum
 * has the order given here, so all back ends give the same bits. One thread uses it at a time.
 *
 * <p>A matrix is an array of rows from {@link #matrix}. A symmetric or triangular one has its upper
 * triangle, and zeros below it.
 */
public interface Algebra {
  /** Rows are padded to a multiple of this, the lanes of the widest vector. */
  int BLOCK = 8;

  /** Returns zeros. The rows are padded to whole blocks, and the padding is never read back. */
  static double[][] matrix(int rows, int columns) {
    return new double[rows][(columns + BLOCK - 1) / BLOCK * BLOCK];
  }

  /**
   * Returns a diagonal entry of a Cholesky factor. A pivot below a few roundings of the matrix's
   * own entry is noise, and is raised, so the factor can always be solved with. The second floor is
   * for a zero row.
   */
  static double rootOfPivot(double pivot, double entry) {
    return Math.sqrt(Math.max(pivot, Math.max(1e-15 * entry, 1e-280)));
  }

  /**
   * Returns {@code aᵀ b}. Term k goes to partial sum {@code k % 4}, or to the first if it is past
   * the last whole four. The four sums are added pairwise.
   */
  double dot(double[] a, double[] b);

  /**
   * Overwrites the first columns of P with {@code Aᵀ B}. An entry starts at zero, and takes {@code
   * a[j][i] * b[j][k]} for each j in order. A has a column for each row of P.
   */
  void multiply(double[][] p, double[][] a, double[][] b, int columns);

  /**
   * The rank-k update {@code C ← kept C + Aᵀ B}, of a product that is symmetric. An entry is
   * scaled, and then takes {@code a[j][i] * b[j][k]} for each j in order.
   */
  void update(double[][] c, double kept, double[][] a, double[][] b);

  /**
   * Overwrites U with the Cholesky factor, {@code C = Uᵀ U}. An entry of C loses {@code u[j][i] *
   * u[j][k]} for each {@code j < i} in order. Then the diagonal one becomes its {@link
   * #rootOfPivot}, and the rest of the row is multiplied by the reciprocal of that.
   */
  void factor(double[][] c, double[][] u);

  /**
   * Solves {@code Uᵀ X = B} in place, for the first columns of B. An entry loses {@code u[j][i] *
   * x[j][k]} for each {@code j < i} in order, and is multiplied by {@code 1 / u[i][i]}.
   */
  void solve(double[][] u, double[][] b, int columns);
}
