package io.ewsa.adaptive.coordinate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.ewsa.engine.Outcome;
import io.ewsa.engine.Solo;
import io.ewsa.kernel.math.Box;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CoordinateSearchTest {
  private static final Box UNIT = Solo.cube(1, 0, 1, false);

  /** The start, and then every probe. With one variable, odd ones are near and even ones far. */
  private final List<double[]> seen = new ArrayList<>();

  private Solo solo(Box box, double start, int probes, ToDoubleFunction<double[]> function) {
    seen.clear();
    double[] x0 = new double[box.dimensions()];
    Arrays.fill(x0, start);
    ToDoubleFunction<double[]> recorded =
        x -> {
          seen.add(x.clone());
          return function.applyAsDouble(x);
        };
    return Solo.of(
        Solo.task(box, recorded).startingAt(x0), context -> new CoordinateSearch(context, probes));
  }

  /** Gives each point a value by its number alone. */
  private Solo scripted(Box box, double start, IntToDoubleFunction script) {
    return solo(box, start, 128, x -> script.applyAsDouble(seen.size() - 1));
  }

  private double x(int number) {
    return seen.get(number)[0];
  }

  private static double ellipsoid(double[] x) {
    return IntStream.range(0, x.length)
        .mapToDouble(k -> Math.pow(1e6, k / (x.length - 1.0)) * Math.pow(x[k] - shift(k), 2))
        .sum();
  }

  private static double rastrigin(double[] x) {
    return IntStream.range(0, x.length)
        .mapToDouble(k -> x[k] - shift(k))
        .map(z -> z * z + 10 - 10 * StrictMath.cos(2 * Math.PI * z))
        .sum();
  }

  private static double shift(int k) {
    return 4 * StrictMath.sin(k + 1);
  }

  /** Hooke and Jeeves's exploratory moves, with a step that halves when none pays. */
  private static int evaluationsOfExploratoryMoves(ToDoubleFunction<double[]> f, double[] x) {
    double value = f.applyAsDouble(x);
    int evaluations = 1;
    for (double step = 1; value > 1e-8; ) {
      double before = value;
      for (int k = 0; k < x.length; k++) {
        for (int sign : new int[] {1, -1}) {
          x[k] += sign * step;
          double tried = f.applyAsDouble(x);
          evaluations++;
          if (tried < value) {
            value = tried;
            break;
          }
          x[k] -= sign * step;
        }
      }
      step = value < before ? step : step / 2;
    }
    return evaluations;
  }

  /** It takes 2,250 evaluations, and they take 1,864. */
  @Test
  void keepsUpWithHookeAndJeevesThoughHalfItsProbesAreFar() {
    int theirs = evaluationsOfExploratoryMoves(CoordinateSearchTest::ellipsoid, new double[20]);
    Outcome ours =
        solo(Solo.cube(20, -5, 5, false), 0, 128, CoordinateSearchTest::ellipsoid)
            .target(1e-8)
            .run();
    assertThat(ours.evaluations()).isLessThan(3L * theirs / 2);
  }

  /** It takes 9,914 evaluations. */
  @Test
  void solvesSeparableRastrigin() {
    Outcome outcome =
        solo(Solo.cube(50, -5, 5, false), 0, 32, CoordinateSearchTest::rastrigin)
            .target(1e-8)
            .run();
    assertThat(outcome.evaluations()).isLessThan(15_000);
  }

  @Test
  void aStepThatFailsTurnsRoundAndThenShrinks() {
    scripted(UNIT, 0.5, n -> 0).evaluations(11).run();
    double[] expected = {1, -1, 0.3, -0.3, 0.09};
    for (int i = 0; i < expected.length; i++) {
      assertThat((x(2 * i + 1) - 0.5) / (x(1) - 0.5)).isCloseTo(expected[i], within(1e-9));
    }
  }

  @Test
  void aStepThatPaysGrowsAndForgetsAFailure() {
    scripted(UNIT, 0.5, n -> n == 3 ? -1 : 0).evaluations(9).run();
    double step = x(3) - 0.5;
    assertThat(x(5) - x(3)).isCloseTo(1.5 * step, within(1e-12));
    assertThat(x(7) - x(3)).isCloseTo(-1.5 * step, within(1e-12));
  }

  @Test
  void aStepGrowsToHalfTheWidthAtMost() {
    scripted(UNIT, 0.5, n -> n % 2 == 1 && n < 40 ? -n : 0).evaluations(45).run();
    assertThat(x(39)).isIn(0.0, 1.0);
    assertThat(x(43)).isEqualTo(0.5);
  }

  @Test
  void aJumpIsFollowedByShortSteps() {
    scripted(UNIT, 0.5, n -> n == 2 ? -1 : 0).evaluations(5).run();
    assertThat(Math.abs(x(3) - x(2))).isCloseTo(0.005, within(1e-12));
  }

  /** Two turns shrink a step by 0.3, from 0.05 or so to 4 ulps of 0.5, or to 1e-18 beside 0. */
  @Test
  void aStepThatHasShrunkToNothingStartsAgain() {
    assertThat(turnOfRestart(UNIT, 0.5)).isBetween(54, 56);
    assertThat(turnOfRestart(Solo.cube(1, -0.5, 0.5, false), 0)).isBetween(64, 66);
  }

  private int turnOfRestart(Box box, double start) {
    scripted(box, start, n -> 0).evaluations(201).run();
    return IntStream.range(4, 100)
        .filter(turn -> Math.abs(x(2 * turn + 1) - start) > 0.05)
        .findFirst()
        .orElse(-1);
  }

  @Test
  void anIntegerAlwaysMovesAndNotOnlyToItsNeighbours() {
    scripted(Solo.cube(1, 0, 20, true), 10, n -> 0).evaluations(81).run();
    assertThat(IntStream.range(0, 40).mapToObj(turn -> x(2 * turn + 1)))
        .doesNotContain(10.0)
        .contains(9.0, 11.0)
        .anyMatch(x -> Math.abs(x - 10) > 2);
  }

  /** 89 golden steps leave no gap of 1.2 / 89, where random ones leave 5 / 89. */
  @Test
  void farProbesFillTheRangeEvenly() {
    scripted(Solo.cube(1, 2, 3, false), 2.5, n -> 0).evaluations(179).run();
    double[] far = IntStream.rangeClosed(1, 89).mapToDouble(i -> x(2 * i)).sorted().toArray();
    for (int i = 1; i < far.length; i++) {
      assertThat(far[i] - far[i - 1]).isBetween(0.5 / 89, 1.2 / 89);
    }
  }

  /** Each probe beats all before it, so the far ones are the moves, and the last is the best. */
  @Test
  void joinsAllThatPaidAndTheBestHalfAndEighth() {
    scripted(Solo.cube(16, 0, 1, false), 0.5, n -> -n).evaluations(36).run();
    int number = 33;
    for (int moves : new int[] {16, 8, 2}) {
      double[] expected = seen.get(0).clone();
      for (int probe = 32; probe > 32 - 2 * moves; probe -= 2) {
        expected[moved(probe)] = seen.get(probe)[moved(probe)];
      }
      assertThat(seen.get(number++)).isEqualTo(expected);
    }
  }

  private int moved(int number) {
    return Arrays.mismatch(seen.get(0), seen.get(number));
  }

  @Test
  void eachCycleTakesEveryFreeCoordinateInAnotherOrder() {
    Box box = Solo.cube(11, 0, 1, false);
    box.lower()[10] = 0.5;
    box.upper()[10] = 0.5;
    solo(box, 0.5, 6, x -> 0).evaluations(41).run();
    int[] order = IntStream.rangeClosed(1, 20).map(turn -> moved(2 * turn)).toArray();
    int[] first = Arrays.copyOf(order, 10);
    int[] free = IntStream.range(0, 10).toArray();
    assertThat(first).containsExactlyInAnyOrder(free);
    assertThat(Arrays.copyOfRange(order, 10, 20))
        .containsExactlyInAnyOrder(free)
        .isNotEqualTo(first);
  }

  @Test
  void anotherStreamProbesOtherPoints() {
    List<Double> probes = new ArrayList<>();
    for (int seed = 1; seed <= 5; seed++) {
      scripted(UNIT, 0.5, n -> 0).seed(seed).evaluations(3).run();
      probes.addAll(List.of(x(1), x(2)));
    }
    assertThat(probes).doesNotHaveDuplicates();
  }

  @Test
  void hasNothingToTryWhereNothingCanMove() {
    scripted(Solo.cube(2, 1, 1, false), 1, n -> 0).run();
    assertThat(seen).hasSize(1);
  }

  @Test
  void resumesWithTheSameBits() {
    List<double[][]> runs = new ArrayList<>();
    for (int batches : new int[] {Integer.MAX_VALUE, 1, 7}) {
      Box box = Solo.cube(9, -5, 5, false);
      box.integer()[2] = true;
      solo(box, 0, 8, CoordinateSearchTest::rastrigin).evaluations(1000).runMovingEvery(batches);
      runs.add(seen.toArray(new double[0][]));
    }
    assertThat(runs.get(1)).isDeepEqualTo(runs.get(0));
    assertThat(runs.get(2)).isDeepEqualTo(runs.get(0));
  }
}
