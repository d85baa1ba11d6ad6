package io.ewsa.adaptive.cmaes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.ewsa.engine.Context;
import io.ewsa.engine.Entries;
import io.ewsa.engine.Point;
import io.ewsa.engine.Solo;
import io.ewsa.engine.Solver;
import io.ewsa.kernel.math.Box;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Gives {@link Tutorial} the solver's samples, and compares m, σ, the paths and C after each
 * generation.
 */
class UpdateRulesTest {
  /** Relative. The two sum in different orders, and every case passes at a hundredth of this. */
  private static final double TOLERANCE = 1e-8;

  /** Each limit on the negative weights binds in one row, and the last has a diagonal C. */
  @ParameterizedTest
  @CsvSource({"2,6,25", "10,10,60", "4,40,15", "30,14,30", "101,17,25"})
  void followsTheTutorial(int n, int lambda, int generations) {
    // A σ that is far too small makes p_σ long, so that h_σ is 0 for a while.
    Tutorial tutorial = compare(n, lambda, generations, 0.95, 1e-4);
    assertThat(tutorial.stalls).isBetween(1, generations - 1);
  }

  @Test
  void capsStepsThatClampingMadeLong() {
    Tutorial tutorial = compare(4, 40, 6, 1.3, 0.01);
    assertThat(tutorial.clippedSteps).isPositive();
    assertThat(tutorial.cappedGrowths).isPositive();
  }

  /** Coordinate 0 is fixed, and coordinate k spans [0, k]. The start is in widths of the box. */
  private static Tutorial compare(int n, int lambda, int generations, double start, double sigma) {
    Box box = Solo.cube(n + 1, 0, 0, false);
    Arrays.setAll(box.upper(), k -> k);
    double[] mean = Arrays.stream(box.upper()).map(width -> start * width).toArray();
    Tutorial tutorial = new Tutorial(inWidths(mean), sigma, lambda, n > 100);
    Solo.of(
            Solo.task(box, x -> Arrays.stream(inWidths(x)).map(u -> (u - 0.88) * (u - 0.88)).sum()),
            context -> {
              Solver run = new CmaEs(context, lambda, mean, sigma);
              return new Watched(run, () -> {}, points -> check(context, run, points, tutorial));
            })
        .evaluations((long) lambda * generations)
        .run();
    return tutorial;
  }

  private static void check(Context context, Solver run, Point[] points, Tutorial tutorial) {
    Arrays.sort(points);
    double[][] x = context.rows().coordinates(points);
    tutorial.update(Arrays.stream(x).map(UpdateRulesTest::inWidths).toArray(double[][]::new));

    Entries fields = Watched.fields(run);
    assertThat(Watched.reals(fields, "sigma")[0] / tutorial.sigma).isCloseTo(1, within(TOLERANCE));
    assertThat(inWidths(Watched.reals(fields, "mean")))
        .containsExactly(tutorial.m.toArray(), within(TOLERANCE * tutorial.sigma));
    assertThat(Watched.reals(fields, "pSigma"))
        .containsExactly(tutorial.pSigma.toArray(), within(TOLERANCE));
    assertThat(Watched.reals(fields, "pC"))
        .containsExactly(tutorial.pC.toArray(), within(TOLERANCE));
    for (int i = 0; i < tutorial.m.getDimension(); i++) {
      double variance = tutorial.c.getEntry(i, i);
      if (fields.names().contains("deviations")) {
        double deviation = Watched.reals(fields, "deviations")[i];
        assertThat(deviation * deviation / variance).isCloseTo(1, within(TOLERANCE));
      } else {
        int n = tutorial.m.getDimension();
        assertThat(Arrays.copyOfRange(Watched.reals(fields, "c." + i), i, n))
            .containsExactly(
                Arrays.copyOfRange(tutorial.c.getRow(i), i, n), within(TOLERANCE * variance));
      }
    }
  }

  private static double[] inWidths(double[] x) {
    double[] u = new double[x.length - 1];
    Arrays.setAll(u, i -> x[i + 1] / (i + 1));
    return u;
  }
}
