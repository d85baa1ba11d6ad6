package io.ewsa.adaptive.niching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.ewsa.adaptive.cmaes.LocalCmaEs;
import io.ewsa.adaptive.local.QuasiNewton;
import io.ewsa.engine.Outcome;
import io.ewsa.engine.Solo;
import io.ewsa.kernel.math.Box;
import io.ewsa.problem.Solution;
import io.ewsa.problem.Task;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs niching alone, with real local searches. */
class NichingTest {
  private static final Box SQUARE = Solo.cube(2, -5, 5, false);
  private static final String HIMMELBLAU = "(x[1]^2 + x[2] - 11)^2 + (x[1] + x[2]^2 - 7)^2";

  private static Solo solo(Task task) {
    return Solo.of(
        task,
        context ->
            new Niching(
                context,
                QuasiNewton.factory(context, 128),
                LocalCmaEs.factories(context),
                128,
                1,
                true));
  }

  private static List<Solution> found(Task task, int optima, int evaluations) {
    return solo(task).optima(optima).evaluations(evaluations).run().found();
  }

  @Test
  void findsHimmelblausFourMinimaAndNoFifth() {
    double[][] published = {
      {3, 2}, {-2.805118, 3.131312}, {-3.779310, -3.283186}, {3.584428, -1.848126}
    };
    List<Solution> found = found(Solo.task(SQUARE, HIMMELBLAU), 6, 2000);
    assertThat(found).hasSize(4);
    for (double[] minimum : published) {
      assertThat(found)
          .anySatisfy(each -> assertThat(each.x()).containsExactly(minimum, within(2e-6)));
    }
  }

  @Test
  void theBestLocalMinimaFollowTheGlobalOnes() {
    String camel = "(4 - 2.1*x[1]^2 + x[1]^4/3)*x[1]^2 + x[1]*x[2] + (4*x[2]^2 - 4)*x[2]^2";
    List<Solution> found = found(Solo.task(Solo.cube(2, -2, 2, false), camel), 10, 5000);
    assertThat(found.stream().mapToDouble(each -> each.score().value()).toArray())
        .containsExactly(
            new double[] {-1.031628, -1.031628, -0.215464, -0.215464, 2.104250, 2.104250},
            within(1e-6));
  }

  /** The minima are where 10 ln x is π/2 + 2πk. The first three are within 1/1000 of the box. */
  @Test
  void keepsVincentsCloseMinimaApart() {
    Task vincent = Solo.task(Solo.cube(1, 0.25, 1000, false), "-sin(10*log(x[1]))");
    double[] turns =
        found(vincent, 13, 10_000).stream()
            .mapToDouble(each -> (10 * Math.log(each.x()[0]) - Math.PI / 2) / (2 * Math.PI))
            .sorted()
            .toArray();
    assertThat(turns)
        .containsExactly(new double[] {-2, -1, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10}, within(1e-5));
  }

  /** Li, Engelbrecht and Epitropakis (2013) list 18 optima of 186.7309088. */
  @Test
  void findsShubertsEighteenAmongHundredsOfLocalMinima() {
    Task shubert =
        Solo.task(Solo.cube(2, -10, 10, false), "prod(i=1..d, sum(j=1..5, j*cos((j+1)*x[i] + j)))");
    List<Solution> found = found(shubert, 19, 30_000);
    assertThat(found).filteredOn(each -> each.score().value() < -186.7309088).hasSize(18);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "(x[1] - 2*x[2])^2; 1",
        "(x[1]^2 + x[2]^2 - 4)^2; 1",
        "(x[1]*x[2] - 1)^2; 2",
        "(x[1]^2 + x[2]^2 - 4)^2 * (x[1]^2 + x[2]^2 - 9)^2; 2",
        "max(0, x[1]^2 + x[2]^2 - 4); 1",
        "floor(x[1] - 2)^2 + floor(x[2] + 1)^2; 1",
        "abs(x[1] - 1) + 10*abs(x[1]^2 - x[2]); 1",
        "x[1]^4 - 4*x[1]^3 + 6*x[1]^2 - 4*x[1] + 1 + x[2]^6; 1",
        "1e6*((x[1] - 1)^2 - 1e-6)^2 + x[2]^2; 2",
        "-x[1]^2 - x[2]^2; 4",
        "1e-30*(" + HIMMELBLAU + "); 4",
        "1e9 + " + HIMMELBLAU + "; 4",
        "0*sqrt(x[1]) + " + HIMMELBLAU + "; 2"
      })
  void listsEachValleyOnce(String formula, int valleys) {
    assertThat(found(Solo.task(SQUARE, formula), 20, 20_000)).hasSize(valleys);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "x[1] + x[2]; 0.3*x[1] + 0.3*x[2] >= 0.7; 1",
        "x[1]^2 + x[2]^2; x[1]^2 + x[2]^2 >= 4; 1",
        "-(x[1]*x[2])^2; x[1]^2 + x[2]^2 <= 2; 4"
      })
  void listsEachValleyOnAConstraintOnce(String formula, String constraint, int valleys) {
    assertThat(found(Solo.task(SQUARE, formula, constraint), 20, 12_000)).hasSize(valleys);
  }

  @Test
  void noiseMakesNoCloseOptima() {
    Task noisy =
        Solo.task(
            SQUARE,
            x ->
                x[0] * x[0]
                    + x[1] * x[1]
                    + 1e-7 * new SplittableRandom(Arrays.hashCode(x)).nextDouble());
    assertThat(found(noisy, 20, 10_000)).hasSize(1);
  }

  @Test
  void movesIntegersToTheBottomToo() {
    Box box = new Box(new double[] {-5, -50}, new double[] {5, 50}, new boolean[] {false, true});
    Task task = Solo.task(box, "(x[1] - 1)^2 + (x[2]^2 - 400)^2");
    assertThat(found(task, 20, 5000).stream().map(each -> each.x()[1]))
        .containsExactlyInAnyOrder(-20.0, 20.0);
  }

  /** A descent stops in the first ripple, of which there are 21 sizes. */
  @Test
  void evolutionsReachTheBottomsOfFractalFunnels() {
    String ripples = "sum(i=1..d, sum(k=0..20, 0.5^k * (1 - cos(0.5*3^k*(x[i] - 0.7)))))";
    Task task = Solo.task(Solo.cube(2, -4, 16, false), ripples);
    assertThat(found(task, 4, 40_000)).filteredOn(each -> each.score().value() < 1e-5).hasSize(4);
  }

  @Test
  void hasTheSameBitsThroughSnapshots() {
    // A ring, and a kinked minimum at its centre, take it through every phase.
    Task task = Solo.task(SQUARE, "min((x[1]^2 + x[2]^2 - 9)^2, 1 + 20*abs(x[1]) + 20*abs(x[2]))");
    Solo solo = solo(task).optima(3).evaluations(4000);
    Outcome whole = solo.run();
    Outcome moved = solo.runMovingEvery(3);
    assertThat(whole.found()).hasSize(2);
    assertThat(moved.found().stream().map(Solution::x).toArray())
        .isEqualTo(whole.found().stream().map(Solution::x).toArray());
    assertThat(moved.iterations()).isEqualTo(whole.iterations());
    assertThat(moved.tabuHits()).isEqualTo(whole.tabuHits()).isPositive();
  }
}
