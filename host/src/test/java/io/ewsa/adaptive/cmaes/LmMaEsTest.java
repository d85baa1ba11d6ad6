package io.ewsa.adaptive.cmaes;

import static io.ewsa.adaptive.cmaes.Landscapes.filled;
import static io.ewsa.adaptive.cmaes.Landscapes.shifted;
import static io.ewsa.adaptive.cmaes.Landscapes.value;
import static org.assertj.core.api.Assertions.assertThat;

import io.ewsa.engine.Solo;
import io.ewsa.linalg.Vectors;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class LmMaEsTest {
  private static final int N = 128;

  private static Solo solo(ToDoubleFunction<double[]> function) {
    return Solo.of(
        Solo.task(Solo.cube(N, -5, 5, false), shifted(N, function)).startingAt(filled(N, 4)),
        context -> new LmMaEs(context, 64, () -> true));
  }

  /** Returns the squared length of z along the diagonal. */
  private static double along(double[] z) {
    double sum = Arrays.stream(z).sum();
    return sum * sum / N;
  }

  private static double ridge(double[] z) {
    return Arrays.stream(z).map(Math::abs).sum() + 10 * Math.abs(Arrays.stream(z).sum());
  }

  /** Steps of one length in all directions would take some 3e5 evaluations. */
  @Test
  void pathsSolveARotatedCigar() {
    Solo solo = solo(z -> along(z) + 300 * Math.max(0, Vectors.dot(z, z) - along(z)));
    assertThat(value(solo.evaluations(80_000).target(1e-6).run())).isLessThan(1e-6);
  }

  @Test
  void stiffDirectionsSolveARotatedDiscus() {
    Solo solo = solo(z -> 1e5 * along(z) + Vectors.dot(z, z));
    assertThat(value(solo.evaluations(120_000).target(1e-6).run())).isLessThan(1e-6);
  }

  @Test
  void followsASharpRidge() {
    assertThat(value(solo(LmMaEsTest::ridge).evaluations(150_000).target(1e-6).run()))
        .isLessThan(1e-6);
  }

  @Test
  void resumesWithTheSameBits() {
    Solo solo = solo(LmMaEsTest::ridge).evaluations(5_000);
    assertThat(solo.runMovingEvery(3).found().get(0).x())
        .containsExactly(solo.run().found().get(0).x());
  }
}
