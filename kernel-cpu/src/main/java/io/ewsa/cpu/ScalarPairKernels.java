package io.ewsa.cpu;

import io.ewsa.cpu.stage.Power;
import io.ewsa.kernel.Lookout;
import io.ewsa.kernel.Metric;
import io.ewsa.kernel.Sieve;
import io.ewsa.kernel.math.Fma;

/** The reference: one pair at a time. */
final class ScalarPairKernels implements PairKernels {
  /** How many coordinates are added before a partial sum is first tested. */
  private static final int STRETCH = 4;

  private final Rows rows;
  private final Workers workers;
  private final Candidates candidates;

  ScalarPairKernels(Rows rows, Workers workers) {
    this.rows = rows;
    this.workers = workers;
    this.candidates = new Candidates(rows, workers, Candidates::skipWords);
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
    // Side by side, as most pairs are dropped within these and rows lie far apart in memory.
    int depth = Math.min(STRETCH, rows.dimensions);
    double[] heads = new double[wolves.length * depth];
    Workers.Task copyHeads =
        (worker, from, to) -> {
          for (int i = from; i < to; i++) {
            System.arraycopy(rows.points, rows.start(wolves[i]), heads, i * depth, depth);
          }
        };
    boolean sifts = Sieve.repays(lookout);
    if (sifts) {
      candidates.build(lookout, metric, copyHeads);
    } else {
      copyHeads.run(0, 0, wolves.length);
    }
    Candidates.Test test =
        (i, first, bits) -> {
          for (long left = bits; left != 0; left &= left - 1) {
            int j = first + Long.numberOfTrailingZeros(left);
            double head = add(0, heads, i * depth, j * depth, 0, depth, metric);
            if (sees(head, wolves[i], wolves[j], lookout.limit()[i], metric)) {
              return j;
            }
          }
          return -1;
        };
    workers.forEach(
        wolves.length,
        1,
        8.0 * wolves.length + rows.dimensions,
        (worker, from, to) -> {
          for (int i = from; i < to; i++) {
            if (i > 0 && i % Lookout.ENTRIES_A_CHECK == 0) {
              lookout.checkStop().run();
            }
            peers[i] =
                sifts
                    ? candidates.firstSeen(i, lookout.from()[i], lookout.to()[i], test)
                    : firstOfAll(i, lookout.from()[i], lookout.to()[i], test);
          }
        });
    return peers;
  }

  private static int firstOfAll(int entry, int from, int to, Candidates.Test test) {
    int seen = -1;
    for (int first = from; first < to && seen < 0; first += Long.SIZE) {
      seen = test.firstSeen(entry, first, -1L >>> Math.max(0, Long.SIZE - (to - first)));
    }
    return seen;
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
