package io.ewsa.cpu;

import io.ewsa.cpu.stage.Power;
import io.ewsa.kernel.Lookout;
import io.ewsa.kernel.Metric;
import io.ewsa.kernel.math.Fma;
import java.util.Arrays;

/** The reference: one pair at a time. */
final class ScalarPairKernels implements PairKernels {
  /** How many coordinates are added before a partial sum is first tested. */
  private static final int STRETCH = 4;

  private final Rows rows;
  private final Workers workers;

  ScalarPairKernels(Rows rows, Workers workers) {
    this.rows = rows;
    this.workers = workers;
  }

  @Override
  public void distances(int[] wolves, Metric metric, double[] matrix) {
    double cost = 2.0 * wolves.length * rows.dimensions;
    workers.forEach(
        wolves.length,
        1,
        cost,
        (worker, from, to) -> {
          for (int i = from; i < to; i++) {
            for (int j = 0; j < i; j++) {
              double sum =
                  add(
                      0,
                      rows.points,
                      rows.start(wolves[i]),
                      rows.start(wolves[j]),
                      0,
                      rows.dimensions,
                      metric);
              matrix[Metric.matrixRow(i) + j] = root(sum, metric);
            }
          }
        });
  }

  @Override
  public int[] look(Lookout lookout, Metric metric) {
    int[] wolves = lookout.rows();
    int[] peers = new int[wolves.length];
    Arrays.fill(peers, -1);
    // Side by side, as most pairs are dropped within these and rows lie far apart in memory.
    int depth = Math.min(STRETCH, rows.dimensions);
    double[] heads = new double[wolves.length * depth];
    for (int i = 0; i < wolves.length; i++) {
      System.arraycopy(rows.points, rows.start(wolves[i]), heads, i * depth, depth);
    }
    workers.forEach(
        wolves.length,
        1,
        8.0 * wolves.length + rows.dimensions,
        (worker, from, to) -> {
          for (int i = from; i < to; i++) {
            if (i > 0 && i % Lookout.ENTRIES_A_CHECK == 0) {
              lookout.checkStop().run();
            }
            for (int j = lookout.from()[i]; j < lookout.to()[i] && peers[i] < 0; j++) {
              double head = add(0, heads, i * depth, j * depth, 0, depth, metric);
              if (sees(head, wolves[i], wolves[j], lookout.limit()[i], metric)) {
                peers[i] = j;
              }
            }
          }
        });
    return peers;
  }

  private boolean sees(double head, int rowA, int rowB, double limit, Metric metric) {
    double sum = head;
    for (int k = STRETCH; k < rows.dimensions && sum <= limit; k *= 2) {
      sum =
          add(
              sum,
              rows.points,
              rows.start(rowA),
              rows.start(rowB),
              k,
              Math.min(2 * k, rows.dimensions),
              metric);
    }
    return sum <= limit;
  }

  private double add(double start, double[] x, int a, int b, int from, int to, Metric metric) {
    double[] scale = rows.distanceScale;
    Metric.Kind kind = metric.kind();
    double sum = start;
    for (int k = from; k < to; k++) {
      double t = x[a + k] * scale[k] - x[b + k] * scale[k];
      if (kind == Metric.Kind.EUCLIDEAN) {
        sum = Fma.apply(t, t, sum);
      } else if (kind == Metric.Kind.MANHATTAN) {
        sum += Math.abs(t);
      } else if (kind == Metric.Kind.CHEBYSHEV) {
        sum = Math.max(sum, Math.abs(t));
      } else {
        sum += Power.of(Math.abs(t), metric.order());
      }
    }
    return sum;
  }

  private double root(double sum, Metric metric) {
    return switch (metric.kind()) {
      case MANHATTAN, CHEBYSHEV -> sum;
      case EUCLIDEAN -> Math.sqrt(sum);
      case GENERAL -> Power.of(sum, 1 / metric.order());
    };
  }
}
