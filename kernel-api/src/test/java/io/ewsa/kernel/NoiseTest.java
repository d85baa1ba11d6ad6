package io.ewsa.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.ewsa.kernel.math.SplitMix;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoiseTest {
  private static final int COUNT = 400_000;
  private static final long KEY = SplitMix.at(1, 0);

  @Test
  void splitMixIsTheGeneratorOfSplittableRandom() {
    assertThat(SplitMix.at(0, 0)).isEqualTo(0xE220A8397B1DCDAFL);
    SplittableRandom reference = new SplittableRandom(42);
    for (int i = 0; i < 100; i++) {
      assertThat(SplitMix.at(42, i)).isEqualTo(reference.nextLong());
    }
  }

  @ParameterizedTest
  @CsvSource({"1,0,1", "2,1,2", "3,0,15", "4,3,96"})
  void normalMoments(int power, double expected, double variance) {
    double sum =
        IntStream.range(0, COUNT).mapToDouble(k -> Math.pow(Noise.normal(KEY, k), power)).sum();
    assertThat(sum / COUNT).isCloseTo(expected, within(4 * Math.sqrt(variance / COUNT)));
  }

  /** The quantiles are those of any table of the normal distribution. */
  @ParameterizedTest
  @CsvSource({
    "0.001,-3.090232",
    "0.025,-1.959964",
    "0.25,-0.674490",
    "0.9,1.281552",
    "0.99,2.326348"
  })
  void normalIsTheQuantileOfUniform(double probability, double quantile) {
    int counter =
        IntStream.range(0, 100_000_000)
            .filter(k -> Math.abs(Noise.uniform(KEY, k) - probability) < 3e-7)
            .findFirst()
            .orElseThrow();
    assertThat((double) Noise.normal(KEY, counter))
        .isCloseTo(quantile, within(1e-3 * Math.abs(quantile) + 0x1p-13));
  }

  @ParameterizedTest
  @CsvSource({"0,1", "0,2", "0,1024", "1,0", "4294967296,0"})
  void neighboursAreIndependent(long keyStep, int counterStep) {
    int[] cells = new int[256];
    for (int k = 0; k < COUNT; k++) {
      int row = (int) (16 * Noise.uniform(KEY, k));
      cells[16 * row + (int) (16 * Noise.uniform(KEY + keyStep, k + counterStep))]++;
    }
    double expected = COUNT / 256.0;
    double chiSquare =
        Arrays.stream(cells).mapToDouble(n -> Math.pow(n - expected, 2) / expected).sum();
    assertThat(chiSquare).isCloseTo(255, within(4 * Math.sqrt(2 * 255)));
  }
}
