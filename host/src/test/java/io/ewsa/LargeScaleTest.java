package io.ewsa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whole searches of more than 100 coupled variables, without gradients. */
class LargeScaleTest {
  /** Thirty groups of four, each a sharp valley that no single variable can follow. */
  private static final String VALLEYS =
      "sum(g=1..30, sum(i=0..3, 4^i * abs(sum(j=0..i, x[g + 30*j] - sin(g + j)))))";

  private static final String RIDGE =
      "sum(i=1..d, abs(x[i] - 3*sin(i))) + 10*abs(sum(i=1..d, x[i] - 3*sin(i)))";

  private static Optimizer.Builder on(Backend backend) {
    return Rig.on(backend).strategy(Strategy.ADAPTIVE).gradients(false).threads(1);
  }

  static Stream<UnaryOperator<Optimizer.Builder>> options() {
    return Stream.of(
        builder -> builder.batchMultiple(16), builder -> builder.wolves(8).tabuCell(0.01));
  }

  @ParameterizedTest
  @MethodSource("options")
  void groupsAreSolvedBesideOtherKindsOfVariable(UnaryOperator<Optimizer.Builder> option) {
    assumeTrue(Rig.LONG);
    double[] lower = Rig.filled(122, -5);
    double[] upper = Rig.filled(122, 5);
    lower[0] = -1e7;
    lower[120] = 5;
    Bounds.Builder bounds = Bounds.builder();
    for (int k = 0; k < 121; k++) {
      bounds.real("v" + k, lower[k], upper[k]);
    }
    Problem problem =
        Problem.of(VALLEYS + " + abs(x[122] - x[121] + 2)", bounds.integer("n", 0, 9).build());
    Result result =
        option
            .apply(on(Backend.SIMD))
            .maxEvaluations(400_000)
            .target(1e-3)
            .build()
            .minimize(problem);
    assertThat(result.stopReason()).isEqualTo(StopReason.TARGET);
  }

  @Test
  void backEndsGiveTheSameBits() {
    Problem problem = Problem.of(RIDGE, Bounds.cube(101, -5, 5));
    assertThat(on(Backend.SIMD).maxEvaluations(30_000).build().minimize(problem).x())
        .containsExactly(on(Backend.SCALAR).maxEvaluations(30_000).build().minimize(problem).x());
  }

  @Test
  void aSharpRidgeOfAThousandVariables() {
    assumeTrue(Rig.LONG);
    Optimizer optimizer = on(Backend.SIMD).maxEvaluations(3_000_000).target(1e-6).build();
    assertThat(optimizer.minimize(Problem.of(RIDGE, Bounds.cube(1000, -5, 5))).stopReason())
        .isEqualTo(StopReason.TARGET);
  }
}
