package io.ewsa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.ewsa.evaluation.TranslatedFunction;
import io.ewsa.kernel.formula.Formula;
import io.ewsa.opencl.AparapiTranslation;
import io.ewsa.opencl.OpenClBackend;
import io.ewsa.problem.Criterion;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToDoubleFunction;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AparapiTest {
  private static final Bounds BOX = Bounds.cube(3, -5, 5);

  /** Uses fields of each kind, a helper, a branch, Math, and its point as scratch. */
  static class Shifted extends AparapiObjective {
    private static final int[] WEIGHTS = {1, 2, 3};
    final double[] centre = {1.5, -2, 0.25};
    final float[] floors = {0.5f};
    private double scale = 3;

    @Override
    protected double value(double[] x, int d) {
      double sum = floors[0];
      for (int i = 0; i < d && i < centre.length; i++) {
        x[i] -= centre[i];
        sum += WEIGHTS[i] * bump(x[i]);
      }
      return sum;
    }

    private double bump(double z) {
      return z < 0 ? Math.abs(z) : scale * Math.pow(z, 2) + 1 - Math.cos(z);
    }
  }

  private static Optimizer.Builder brief() {
    return Ewsa.builder().seed(1).maxEvaluations(6000);
  }

  /** Returns a problem whose Java side need not be the objective's. */
  private static Problem paired(AparapiObjective objective, ToDoubleFunction<double[]> java) {
    TranslatedFunction function =
        new TranslatedFunction("Paired", java, AparapiTranslation.of(objective));
    return Problem.of(new Criterion.Batched(Formula.Role.OBJECTIVE, function), BOX);
  }

  @Test
  void everyBestPointHasJavasValueUnderConstraintsAndInEitherDirection() {
    Rig.device();
    Shifted objective = new Shifted();
    // Too small a gap for the first check to refuse.
    ToDoubleFunction<double[]> java = x -> objective.value(x.clone(), 3) * (1 + 1e-9);
    Problem problem = paired(objective, java).subjectTo("x[1] + x[2] <= -3");
    Optimizer optimizer =
        brief()
            .maxEvaluations(1500)
            .listener(
                Duration.ZERO,
                best -> assertThat(best.value()).isEqualTo(java.applyAsDouble(best.x())))
            .build();
    for (Result result : List.of(optimizer.minimize(problem), optimizer.maximize(problem))) {
      assertThat(result.value()).isEqualTo(java.applyAsDouble(result.x()));
    }
  }

  @Test
  void aPointThatOnlyTheDeviceFindsGoodIsNeverTheBest() {
    Rig.device();
    Shifted objective = new Shifted();
    ToDoubleFunction<double[]> java =
        x -> {
          double value = objective.value(x.clone(), 3);
          return value < 0.6 ? Double.NaN : value;
        };
    try (Logged logged = new Logged()) {
      assertThat(brief().build().minimize(paired(objective, java)).value()).isBetween(0.6, 1.0);
      assertThat(logged.warnings()).singleElement().asString().contains("but Java gives NaN");
    }
  }

  @Test
  void aMaximumKeepsNaN() {
    Rig.device();
    AparapiObjective objective =
        new AparapiObjective() {
          @Override
          protected double value(double[] x, int d) {
            return Math.max(0.0, 1 + Math.sqrt(x[0] + 4.9)) + x[1] * x[1];
          }
        };
    assertThat(brief().build().minimize(objective.over(BOX)).value()).isBetween(1.0, 1.01);
  }

  @Test
  void itRunsOnTheDeviceAndNotAsJava() {
    Rig.device();
    Shifted objective = new Shifted();
    AtomicLong inJava = new AtomicLong();
    Result result =
        brief()
            .build()
            .minimize(
                paired(
                    objective,
                    x -> {
                      inJava.incrementAndGet();
                      return objective.value(x, 3);
                    }));
    assertThat(inJava.get()).isBetween(9L, result.evaluations() / 10);
    assertThat(result.backend()).isEqualTo(Backend.OPENCL);
    assertThat(result.x()).containsExactly(new double[] {1.5, -2, 0.25}, within(1e-5));
    assertThat(result.value()).isCloseTo(0.5, within(1e-8));
    assertThat(OpenClBackend.liveObjects()).isZero();
  }

  @Test
  void itRunsAsJavaOnAnotherBackEnd() {
    Result result = brief().backend(Backend.SCALAR).build().minimize(new Shifted().over(BOX));
    assertThat(result.backend()).isEqualTo(Backend.SCALAR);
    assertThat(result.value()).isCloseTo(0.5, within(1e-8));
  }

  @Test
  void anAnonymousClassMayCaptureValues() {
    Rig.device();
    double[] target = {Math.PI};
    int power = target.length + 1;
    AparapiObjective objective =
        new AparapiObjective() {
          @Override
          protected double value(double[] x, int d) {
            return Math.pow(x[d - 1] - target[0], power);
          }
        };
    assertThat(
            brief()
                .maxEvaluations(500)
                .backend(Backend.OPENCL)
                .build()
                .minimize(objective.over(BOX))
                .x()[2])
        .isCloseTo(Math.PI, within(1e-5));
  }

  @Test
  void aDeviceThatDisagreesWithJavaFailsTheRun() {
    Rig.device();
    Shifted objective = new Shifted();
    Problem problem = objective.over(BOX);
    objective.centre[1] = 4;
    assertThatThrownBy(() -> brief().build().minimize(problem))
        .isInstanceOf(SearchFailedException.class)
        .hasMessageContaining("but Java gives");
  }

  @Test
  void whatCannotBeTranslatedIsRefusedWithItsReason() {
    double[] shared = new double[1];
    assertRefused(
        "use d for the length",
        new AparapiObjective() {
          @Override
          protected double value(double[] x, int d) {
            return x.length;
          }
        });
    assertRefused(
        "which all points share",
        new AparapiObjective() {
          @Override
          protected double value(double[] x, int d) {
            shared[0] = x[0];
            return shared[0];
          }
        });
    assertRefused(
        "cannot be translated",
        new AparapiObjective() {
          @Override
          protected double value(double[] x, int d) {
            return new StringBuilder().append(x[0]).length();
          }
        });
    assertRefused(
        "cannot be translated",
        new AparapiObjective() {
          @Override
          protected double value(double[] x, int d) {
            return Arrays.stream(x).map(v -> v * v).sum();
          }
        });
  }

  @Test
  void aClassCompiledWithoutDebugInformationIsRefused(@TempDir Path folder) throws Exception {
    Path source =
        Files.writeString(
            folder.resolve("Bare.java"),
            "public class Bare extends io.ewsa.AparapiObjective {"
                + " protected double value(double[] x, int d) { return x[0]; } }");
    String path =
        System.getProperty("java.class.path")
            + File.pathSeparator
            + System.getProperty("jdk.module.path", "");
    ToolProvider javac = ToolProvider.findFirst("javac").orElseThrow();
    assertThat(javac.run(System.out, System.err, "-proc:none", "-cp", path, source.toString()))
        .isZero();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      assertRefused(
          "javac -g",
          loader
              .loadClass("Bare")
              .asSubclass(AparapiObjective.class)
              .getConstructor()
              .newInstance());
    }
  }

  private static void assertRefused(String words, AparapiObjective objective) {
    assertThatThrownBy(() -> objective.over(BOX))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(words);
  }
}
