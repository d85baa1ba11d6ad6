package io.ewsa.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;

class NormalInverseTest {
  private static final double[] ONES = {1, 1, 1, 1};
  private static final double[] T = {0, 1, 2, 3};

  private static NormalInverse.Inverse inverse(IntConsumer onWork, double[]... columns) {
    IncrementalQr qr = new IncrementalQr(columns.length, onWork);
    qr.add(Arrays.stream(columns).map(double[]::clone).toArray(double[][]::new), columns[0].length);
    return new NormalInverse(qr.r(), columns.length, onWork).inverse();
  }

  @Test
  void aParabolaHasTheInverseOfItsNormalEquations() {
    // JᵀJ is [4 6 14; 6 14 36; 14 36 98]. Its determinant is 80, and its minors 76, 196 and 20.
    NormalInverse.Inverse inverse = inverse(work -> {}, ONES, T, new double[] {0, 1, 4, 9});
    assertThat(inverse.rank()).isEqualTo(3);
    assertThat(inverse.diagonal()).containsExactly(new double[] {0.95, 2.45, 0.25}, within(1e-13));
  }

  @Test
  void onlyTheColumnsInADependenceAreUndetermined() {
    NormalInverse.Inverse inverse =
        inverse(work -> {}, T, new double[4], new double[] {0, 1e-9, 2e-9, 3e-9}, ONES);
    assertThat(inverse.rank()).isEqualTo(2);
    assertThat(Arrays.copyOf(inverse.diagonal(), 3)).containsOnly(Double.NaN);
    assertThat(inverse.diagonal()[3]).isCloseTo(0.7, within(1e-13));
  }

  @Test
  void theWorkIsCubic() {
    int size = 100;
    Random random = new Random(1);
    double[][] columns = new double[size][];
    Arrays.setAll(columns, j -> random.doubles(size).toArray());
    AtomicLong work = new AtomicLong();
    assertThat(inverse(work::addAndGet, columns).rank()).isEqualTo(size);
    assertThat(work.get()).isBetween(500_000L, 3_000_000L);
  }
}
