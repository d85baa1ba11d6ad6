package io.ewsa.adaptive.surrogate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.ewsa.engine.RandomStream;
import io.ewsa.kernel.ScalarAlgebra;
import io.ewsa.linalg.Vectors;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Checks the model and its step against derivatives and minima that were worked out by hand. */
class SurrogateTest {
  private final Axes axes = new Axes(3);
  private final Neighbourhood near = new Neighbourhood(3);

  private static double quadratic(double[] u) {
    return 7 + u[0] - 2 * u[2] + 3 * u[0] * u[0] + 5 * u[0] * u[1] - u[2] * u[2];
  }

  private List<Sample> gather(ToDoubleFunction<double[]> function, int count) {
    Random random = new Random(1);
    List<Sample> samples =
        Stream.generate(() -> random.doubles(3).toArray())
            .limit(count)
            .map(u -> new Sample(u, function.applyAsDouble(u)))
            .toList();
    near.gather(samples.get(0), samples, axes, count);
    return samples;
  }

  private Surrogate fit(Prior prior) {
    Surrogate model = new Surrogate(new ScalarAlgebra(), axes, prior, near, near.firstSize());
    model.catchUp();
    return model;
  }

  private Prior revised() {
    Prior prior = new Prior();
    RandomStream random = new RandomStream(1);
    for (int i = 0; i < 40; i++) {
      fit(prior).revisePrior(random);
    }
    return prior;
  }

  private double[] inBox(double[] derivatives, int order) {
    Vectors.scale(derivatives, near.unit() / Math.pow(near.radius(), order));
    return derivatives;
  }

  @Test
  void hasTheDerivativesOfAQuadraticAwayFromItsOrigin() {
    Sample at = gather(SurrogateTest::quadratic, 15).get(4);
    double[] u = at.u();
    Quadratic model = fit(Prior.quadratic()).expandAt(at);
    double[] gradient = {1 + 6 * u[0] + 5 * u[1], 5 * u[0], -2 - 2 * u[2]};
    assertThat(inBox(model.g(), 1)).containsExactly(gradient, within(1e-8));
    double[][] hessian = {{6, 5, 0}, {5, 0, 0}, {0, 0, -2}};
    for (int i = 0; i < 3; i++) {
      assertThat(inBox(model.h()[i], 2)).containsExactly(hessian[i], within(1e-8));
    }
  }

  @Test
  void learnsThatAFunctionIsCubic() {
    Sample at = gather(u -> quadratic(u) + 4 * u[0] * u[1] * u[2], 45).get(4);
    assertThat(fit(new Prior()).evidence()).isGreaterThan(fit(Prior.quadratic()).evidence());
    double[] row = {6, 5 + 4 * at.u()[2], 4 * at.u()[1]};
    assertThat(inBox(fit(revised()).expandAt(at).h()[0], 2)).containsExactly(row, within(0.1));
  }

  @Test
  void leavesOutAPenaltysCliff() {
    List<Sample> all = gather(u -> u[1] > 0.85 ? 1e12 : quadratic(u), 40);
    List<Sample> below = all.stream().filter(each -> each.value() < 1e12).toList();
    assertThat(below).hasSizeLessThan(40);
    assertThat(near.samples()).containsExactlyInAnyOrderElementsOf(below);
  }

  @Test
  void stepsToTheMinimumTheSphereOrAlongAFace() {
    Quadratic bowl = new Quadratic(new double[] {-3, -3}, new double[][] {{2, 1}, {1, 2}});
    assertThat(bowl.descend(9, List.of())).containsExactly(new double[] {1, 1}, within(1e-12));
    assertThat(bowl.descend(Math.sqrt(0.5), List.of()))
        .containsExactly(new double[] {0.5, 0.5}, within(1e-12));
    assertThat(bowl.descend(9, List.of(new Quadratic.Slab(new double[] {2, 0}, -1, 1))))
        .containsExactly(new double[] {0.5, 1.25}, within(1e-12));
  }
}
