package io.ewsa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a run has done and kept when it is stopped, or something breaks, in mid-batch. */
class InterruptedRunTest {
  private static final Bounds BOX = Bounds.cube(10, -5, 5);
  private static final Problem SPHERE = Problem.of(InterruptedRunTest::sphere, BOX);

  private final AtomicInteger calls = new AtomicInteger();

  private static double sphere(double[] x) {
    return Arrays.stream(x).map(v -> v * v).sum();
  }

  private ToDoubleFunction<double[]> counted(ToDoubleFunction<double[]> function) {
    return x -> {
      calls.incrementAndGet();
      return function.applyAsDouble(x);
    };
  }

  private static Optimizer.Builder seeded() {
    return Ewsa.builder().seed(1).threads(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 5})
  void noCallStartsAfterAStopInTheFirstBatch(int allowed) {
    Result result =
        seeded()
            .cancelWhen(() -> calls.get() >= allowed)
            .build()
            .minimize(Problem.of(counted(InterruptedRunTest::sphere), BOX));
    assertThat(result.stopReason()).isEqualTo(StopReason.CANCELLED);
    assertThat(result.evaluations()).isEqualTo(Math.max(1, allowed)).isEqualTo(calls.get());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aConstraintHeedsAStopToo(boolean formula) {
    Problem problem =
        (formula ? Problem.of("sum(i=1..d, x[i]^2)", BOX) : SPHERE)
            .subjectToAtMostZero(counted(x -> -1))
            .startingAt(new double[10]);
    Result result = seeded().cancelWhen(() -> calls.get() >= 5).build().minimize(problem);
    assertThat(calls).hasValue(5);
    assertThat(result.evaluations()).isEqualTo(formula ? 5 : 4);
  }

  @Test
  void aLongLookHeedsAStop() {
    AtomicInteger askedSinceReport = new AtomicInteger();
    Optimizer.Builder large = seeded().strategy(Strategy.PAPER).wolves(3000);
    Result result =
        large
            .listener(Duration.ZERO, progress -> askedSinceReport.set(0))
            .cancelWhen(() -> askedSinceReport.incrementAndGet() > 10)
            .build()
            .minimize(TestFunction.SPHERE.problem(30));
    assertThat(result.stopReason()).isEqualTo(StopReason.CANCELLED);
    assertThat(result.evaluations()).as("scattered and preyed once").isEqualTo(6000);
  }

  @Test
  void answersFromTheEndOfACutBatchAreKept(@TempDir Path folder) {
    Path file = folder.resolve("run");
    Problem backwards =
        SPHERE.evaluatedBy(
            () ->
                (points, answers) -> {
                  for (int i = points.length - 1; i >= 0 && answers.areWanted(); i--) {
                    calls.incrementAndGet();
                    answers.put(i, sphere(points[i]));
                  }
                });
    Optimizer.Builder saving = seeded().maxEvaluations(3000).checkpoint(file);
    Result cut = saving.cancelWhen(() -> calls.get() >= 21).build().minimize(backwards);
    Result again = seeded().maxEvaluations(21).resume(file).build().minimize(backwards);
    assertThat(calls).hasValue(21);
    assertThat(again.x()).isEqualTo(cut.x());
    assertThat(again.evaluations()).isEqualTo(cut.evaluations()).isEqualTo(21);

    Result ended = saving.cancelWhen(() -> false).resume(file).build().minimize(backwards);
    assertThat(calls).hasValue(3000);
    assertThat(ended.x()).isEqualTo(seeded().maxEvaluations(3000).build().minimize(SPHERE).x());
  }

  @Test
  void whatEscapesKeepsItsTypeAndCarriesTheBestPoint() {
    RuntimeException thrown = new UnsupportedOperationException();
    Optimizer listening =
        seeded()
            .listener(
                Duration.ZERO,
                progress -> {
                  throw thrown;
                })
            .build();
    assertCarriesBest(catchThrowable(() -> listening.minimize(SPHERE)), thrown);

    Error error = new LinkageError();
    Problem breaking =
        Problem.of(
            x -> {
              if (calls.incrementAndGet() == 8) {
                throw error;
              }
              return sphere(x);
            },
            BOX);
    assertThat(assertCarriesBest(catchThrowable(() -> seeded().build().minimize(breaking)), error))
        .isEqualTo(7);

    RuntimeException unclosed = new IllegalStateException();
    Problem stuck =
        SPHERE.evaluatedBy(
            () ->
                new Evaluator() {
                  @Override
                  public void evaluate(double[][] points, Answers answers) {
                    for (int i = 0; i < points.length; i++) {
                      answers.put(i, sphere(points[i]));
                    }
                  }

                  @Override
                  public void close() {
                    throw unclosed;
                  }
                });
    Throwable caught = catchThrowable(() -> seeded().maxEvaluations(300).build().minimize(stuck));
    assertThat(assertCarriesBest(caught, unclosed)).isEqualTo(300);
  }

  /** Returns the evaluations of the result that it carries. */
  private static long assertCarriesBest(Throwable caught, Throwable thrown) {
    assertThat(caught).isSameAs(thrown);
    assertThat(caught.getSuppressed()).singleElement().isInstanceOf(SearchFailedException.class);
    Result best = ((SearchFailedException) caught.getSuppressed()[0]).best().orElseThrow();
    assertThat(best.value()).isEqualTo(sphere(best.x()));
    return best.evaluations();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, -1, 1000})
  void anAnswerInTheWrongPlaceIsNamed(int wrong) {
    Evaluator muddled =
        (points, answers) -> {
          for (int i = 0; i < points.length; i++) {
            answers.put(i == 1 ? wrong : i, 7);
          }
        };
    String[] words = {"answered position " + wrong, "no value for position 1"};
    assertThatThrownBy(() -> seeded().build().minimize(SPHERE.evaluatedBy(() -> muddled)))
        .isInstanceOf(SearchFailedException.class)
        .hasMessageContainingAll(words);
    assertThatThrownBy(() -> muddled.evaluate(new double[3][10])).hasMessageContainingAll(words);
  }
}
