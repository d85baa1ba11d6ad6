package io.ewsa.paper;

import static org.assertj.core.api.Assertions.assertThat;

import io.ewsa.problem.Ranking;
import io.ewsa.problem.Score;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StandingsTest {
  private static final double[] AWKWARD = {
    0.0, -0.0, 1, -1, Double.MIN_VALUE, -Double.MIN_VALUE, Double.POSITIVE_INFINITY
  };

  @ParameterizedTest
  @ValueSource(ints = {1, 255, 256, 1000})
  void agreeWithComparisons(int count) {
    Random random = new Random(count);
    Score[] wolves = new Score[count];
    Arrays.setAll(
        wolves,
        i -> new Score(number(random), i % 2 == 0 ? 0 : Math.abs(number(random)), new double[0]));
    Standings standings = Standings.of(wolves);
    assertThat(standings.order()).isEqualTo(Ranking.of(wolves));
    for (int rank = 0; rank < count; rank++) {
      Score wolf = wolves[standings.order()[rank]];
      assertThat(standings.better()[rank])
          .isEqualTo(Arrays.stream(wolves).filter(other -> other.beats(wolf)).count());
    }
  }

  private static double number(Random random) {
    return random.nextBoolean()
        ? AWKWARD[random.nextInt(AWKWARD.length)]
        : Math.scalb(random.nextGaussian(), random.nextInt(80) - 40);
  }
}
