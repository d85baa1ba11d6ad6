package io.ewsa.bench.jmh;

import io.ewsa.kernel.Algebra;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The dense algebra of one generation of CMA-ES, with n variables. */
@State(Scope.Benchmark)
public class AlgebraBenchmark extends Defaults {
  @Param("100")
  public int n;

  @Param("18")
  public int samples;

  private Algebra algebra;
  private double[][] y;
  private double[][] c;
  private double[][] u;
  private double[][] z;

  @Setup
  public void setUp(Kernels kernels) {
    algebra = kernels.create().algebra();
    y = Algebra.matrix(samples, n);
    c = Algebra.matrix(n, n);
    u = Algebra.matrix(n, n);
    z = Algebra.matrix(n, samples);
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < n; i++) {
      c[i][i] = 1;
      for (double[] sample : y) {
        sample[i] = random.nextGaussian();
      }
    }
    algebra.update(c, 1, y, y);
    algebra.factor(c, u);
  }

  @Benchmark
  public void update() {
    algebra.update(c, 1, y, y);
  }

  @Benchmark
  public void factor() {
    algebra.factor(c, u);
  }

  @Benchmark
  public void solve() {
    for (double[] row : z) {
      Arrays.fill(row, 0, samples, 1);
    }
    algebra.solve(u, z, samples);
  }
}
