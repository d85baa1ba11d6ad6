package io.ewsa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ewsa.kernel.ComputeBackend;
import io.ewsa.kernel.Lookout;
import io.ewsa.kernel.Metric;
import io.ewsa.kernel.Sieve;
import io.ewsa.kernel.Swarm;
import io.ewsa.kernel.SwarmSpec;
import io.ewsa.kernel.math.Box;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A look wide enough to be sifted finds the peers of a loop over all pairs. */
class SieveTest {
  enum Layout {
    /** Over several turns of the bins, with every other wolf near an earlier one. */
    SPREAD,
    /** Whole numbers, so that many pairs are at exactly the limit, or at the same place. */
    LATTICE,
    /** So far from zero that the bins run out. */
    FAR,
    /** Close in every coordinate, so that the sieve leaves nearly all. */
    CROWDED
  }

  @ParameterizedTest
  @ValueSource(strings = {"scalar", "simd", "opencl-cpu"})
  void findsTheSamePeers(String name) {
    ComputeBackend backend = Rig.backend(name);
    for (Layout layout : Layout.values()) {
      check(backend, layout, 3, 601, 1, 2, 3, Double.POSITIVE_INFINITY);
      check(backend, layout, 21, 1100, 2);
    }
  }

  static void check(ComputeBackend backend, Layout layout, int d, int n, double... orders) {
    double[][] points = points(layout, d, n);
    try (Swarm swarm = backend.open(spec(d, n))) {
      swarm.write(Rig.range(n), points);
      for (double order : orders) {
        Random random = new Random(1);
        Lookout lookout =
            new Lookout(
                Rig.range(n),
                random.ints(n, 0, 70).toArray(),
                random.ints(n, 60, n + 1).toArray(),
                random.doubles(n).map(u -> u < 0.7 ? 1 : u < 0.8 ? 0 : u).toArray());
        // A wolf that is in its own view would see itself, and often end the look early.
        for (int i = 0; i < n; i++) {
          lookout.to()[i] = i < n / 2 ? lookout.to()[i] : i;
        }
        assertThat(Sieve.repays(lookout)).isTrue();
        int[] expected = peers(points, lookout, order);
        assertThat(Arrays.stream(expected).distinct().count()).isGreaterThan(5);
        assertThat(swarm.look(lookout, new Metric(order)))
            .as("%s at d = %d, by order %s", layout, d, order)
            .isEqualTo(expected);
      }
    }
  }

  /** At 20 coordinates, these pairs take a device several launches. */
  @ParameterizedTest
  @ValueSource(strings = {"scalar", "simd", "opencl-cpu"})
  void aLongLookCanBeAbandoned(String name) {
    int n = 30_000;
    try (Swarm swarm = Rig.backend(name).open(spec(20, n))) {
      swarm.write(Rig.range(n), points(Layout.SPREAD, 20, n));
      Lookout lookout =
          new Lookout(
              Rig.range(n),
              new int[n],
              Rig.range(n),
              Rig.filled(n, 1),
              () -> {
                throw new CancellationException();
              });
      assertThatThrownBy(() -> swarm.look(lookout, Metric.EUCLIDEAN))
          .isInstanceOf(CancellationException.class);
    }
  }

  private static SwarmSpec spec(int d, int n) {
    Box box = new Box(Rig.filled(d, -1e13), Rig.filled(d, 1e13), new boolean[d]);
    return new SwarmSpec(box, n, null, Rig.filled(d, 1), Rig.filled(d, 1));
  }

  private static double[][] points(Layout layout, int d, int n) {
    Random random = new Random(d);
    double[][] points = new double[n][d];
    for (int i = 0; i < n; i++) {
      double[] near = i % 2 == 1 ? points[random.nextInt(i)] : null;
      int moved = random.nextInt(d);
      for (int k = 0; k < d; k++) {
        double u = 2 * random.nextDouble() - 1;
        double step = layout == Layout.LATTICE ? Math.rint(1.4 * u) : 1.05 * u;
        points[i][k] =
            near != null
                ? near[k] + (k == moved ? step : 0)
                : switch (layout) {
                  case SPREAD -> 40 * u;
                  case LATTICE -> Math.rint(12 * u);
                  case FAR -> (k == 0 ? -1e12 : 0x1p28 * 1.004) + 9 * u;
                  case CROWDED -> d < 10 ? 2 * u : 0.4 * u;
                };
      }
    }
    return points;
  }

  private static int[] peers(double[][] points, Lookout lookout, double order) {
    int[] peers = new int[points.length];
    Arrays.fill(peers, -1);
    for (int i = 0; i < points.length; i++) {
      for (int j = lookout.from()[i]; j < lookout.to()[i] && peers[i] < 0; j++) {
        double sum = 0;
        for (int k = 0; k < points[i].length && sum <= 1; k++) {
          double gap = Math.abs(points[i][k] - points[j][k]);
          sum = Double.isInfinite(order) ? Math.max(sum, gap) : sum + Math.pow(gap, order);
        }
        peers[i] = sum <= lookout.limit()[i] ? j : -1;
      }
    }
    return peers;
  }
}
