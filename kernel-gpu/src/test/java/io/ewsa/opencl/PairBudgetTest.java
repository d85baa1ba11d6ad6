package io.ewsa.opencl;

import static org.assertj.core.api.Assertions.assertThat;

import io.ewsa.kernel.Lookout;
import io.ewsa.kernel.Metric;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PairBudgetTest {
  private static final int TILE = 16;

  /** A slab of 16 Euclidean terms compiles to 265 instructions for gfx906. */
  @ParameterizedTest
  @CsvSource({"65536,2,1", "8191,17,2", "9000,100000,6250"})
  void aLookOnAGpuIsCoveredByShortLaunches(int wolves, int dimensions, int slabs) {
    int[] ranks = IntStream.range(0, wolves).toArray();
    Lookout lookout = new Lookout(ranks, new int[wolves], ranks, new double[wolves]);
    int[] covered = new int[wolves];
    for (PairBudget.Launch launch :
        new PairBudget(true, TILE, dimensions, Metric.Kind.EUCLIDEAN).cut(lookout)) {
      assertThat(265.0 * slabs * launch.entries() * launch.across() * TILE)
          .isLessThanOrEqualTo(Session.MOST_INSTRUCTIONS_A_LAUNCH);
      for (int i = launch.start(); i < launch.start() + launch.entries(); i++) {
        assertThat(covered[i]).isEqualTo(launch.skipped() * TILE);
        covered[i] += launch.across() * TILE;
      }
    }
    assertThat(IntStream.of(ranks).filter(i -> covered[i] < i)).isEmpty();
  }
}
