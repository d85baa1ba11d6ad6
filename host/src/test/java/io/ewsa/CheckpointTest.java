package io.ewsa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CheckpointTest {
  private static final String RUGGED =
      "sum(i=1..d, let z = x[i] - 3*sin(i) in z^2 - 10*cos(2*pi*z) + 10 + abs(z*x[1]))";
  private static final Problem SMALL = Problem.of(RUGGED, Bounds.cube(6, -5, 5));

  @TempDir Path folder;

  private record Case(String name, Problem problem, Supplier<Optimizer.Builder> settings) {
    @Override
    public String toString() {
      return name;
    }
  }

  private static Optimizer.Builder seeded() {
    return Ewsa.builder().seed(5).backend(Backend.SCALAR).maxEvaluations(30_000);
  }

  static Stream<Case> cases() {
    Problem constrained = SMALL.subjectTo("x[1]^2 + x[2]^2 <= 4").subjectTo("x[3] == x[4]^2");
    Problem lattice = Problem.of(RUGGED, Bounds.cube(6, -5, 5).asIntegers());
    return Stream.of(
        new Case("defaults", SMALL, CheckpointTest::seeded),
        new Case("constraints", constrained.startingAt(0, 0, 0, 0, 1, 1), CheckpointTest::seeded),
        new Case("optima", SMALL, () -> seeded().optima(5)),
        new Case("lattice", lattice, () -> seeded().tabuLength(300).optima(3)),
        new Case("packs", SMALL, () -> seeded().wolves(600).maxEvaluations(150_000)),
        new Case("diagonal", Problem.of(RUGGED, Bounds.cube(120, -5, 5)), CheckpointTest::seeded),
        new Case("filled", SMALL, () -> seeded().batchMultiple(16).history(50)),
        new Case("tolerance", SMALL, () -> seeded().tolerance(1e-9)),
        new Case(
            "paper",
            SMALL,
            () -> seeded().strategy(Strategy.PAPER).tabuCell(0.2).tabuLength(500).optima(3)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aRunStoppedAgainAndAgainEndsAsAWholeOneDoes(Case each) {
    Result whole = each.settings.get().build().minimize(each.problem);
    Path file = folder.resolve("run");
    Random random = new Random(1);
    Result latest;
    int legs = 0;
    do {
      AtomicLong evaluations = new AtomicLong();
      long stopAt = ++legs * whole.evaluations() / 25 + random.nextInt(50);
      Optimizer.Builder builder =
          each.settings
              .get()
              .checkpoint(file)
              .listener(Duration.ZERO, progress -> evaluations.set(progress.evaluations()))
              .cancelWhen(() -> evaluations.get() >= stopAt);
      latest = (legs == 1 ? builder : builder.resume(file)).build().minimize(each.problem);
    } while (latest.stopReason() == StopReason.CANCELLED);
    assertThat(legs).isGreaterThan(20);
    assertThat(bits(latest)).isEqualTo(bits(whole));
  }

  @Test
  void aRunMovesBetweenBackEnds() {
    Path file = folder.resolve("run");
    Supplier<Optimizer.Builder> paper = () -> Rig.on(Backend.OPENCL).checkpoint(file);
    paper.get().maxEvaluations(1234).build().minimize(SMALL);
    paper.get().backend(Backend.SCALAR).resume(file).maxEvaluations(2345).build().minimize(SMALL);
    assertThat(bits(paper.get().resume(file).maxEvaluations(4000).build().minimize(SMALL)))
        .isEqualTo(bits(Rig.on(Backend.SCALAR).maxEvaluations(4000).build().minimize(SMALL)));
  }

  @EveryStrategy
  void noCallIsMadeTwice(Strategy strategy) {
    Path file = folder.resolve("run");
    AtomicLong calls = new AtomicLong();
    Problem counted =
        Problem.of(
            x -> {
              calls.incrementAndGet();
              return Arrays.stream(x).map(v -> Math.abs(v - 1)).sum();
            },
            Bounds.cube(4, -5, 5));
    Result last =
        seeded().strategy(strategy).maxEvaluations(3).checkpoint(file).build().minimize(counted);
    for (long budget : new long[] {3, 500, 500, 501, 20_000}) {
      Result next =
          Ewsa.builder()
              .strategy(strategy)
              .maxEvaluations(budget)
              .resume(file)
              .checkpoint(file)
              .build()
              .minimize(counted);
      assertThat(next.evaluations()).isEqualTo(budget).isEqualTo(calls.get());
      assertThat(next.seed()).isEqualTo(5);
      assertThat(next.value()).isLessThanOrEqualTo(last.value());
      assertThat(next.elapsed()).isPositive();
      last = next;
    }
  }

  @Test
  void aSpentBudgetGivesTheSavedResult() {
    Path file = folder.resolve("run");
    Result first = seeded().checkpoint(file).build().minimize(SMALL);
    Result again =
        seeded()
            .maxEvaluations(10)
            .maxTime(Duration.ofNanos(1))
            .resume(file)
            .build()
            .minimize(SMALL);
    assertThat(again.x()).isEqualTo(first.x());
    assertThat(again.evaluations()).isEqualTo(first.evaluations());
  }

  @Test
  void aFileOfAnotherRunIsRefusedAndLeftAlone() throws IOException {
    Path file = folder.resolve("run");
    seeded().maxEvaluations(500).checkpoint(file).build().minimize(SMALL);
    byte[] saved = Files.readAllBytes(file);
    Supplier<Optimizer.Builder> resuming = () -> seeded().resume(file).checkpoint(file);
    assertRefused(resuming.get(), Problem.of(RUGGED + "+1", SMALL.bounds()), "objective");
    assertRefused(resuming.get(), Problem.of(RUGGED, Bounds.cube(6, -5, 6)), "bounds");
    assertRefused(resuming.get(), SMALL.subjectTo("x[1] <= 0"), "constraints");
    assertRefused(resuming.get().wolves(7), SMALL, "wolves");
    assertRefused(resuming.get().seed(6), SMALL, "seed 5");
    assertRefused(seeded().checkpoint(file), SMALL, "already holds a run");
    assertThatThrownBy(() -> resuming.get().build().maximize(SMALL))
        .hasMessageContaining("direction");
    assertThat(file).hasBinaryContent(saved);
    seeded().resume(file).build().minimize(Problem.of(RUGGED + " # a comment", SMALL.bounds()));
  }

  @Test
  void everyDamageIsRefused() throws IOException {
    Path file = folder.resolve("run");
    seeded().maxEvaluations(500).checkpoint(file).build().minimize(SMALL);
    byte[] saved = Files.readAllBytes(file);
    Random random = new Random(2);
    for (int round = 0; round < 200; round++) {
      byte[] damaged =
          Arrays.copyOf(saved, round % 2 == 0 ? saved.length : random.nextInt(saved.length));
      if (round % 2 == 0) {
        damaged[random.nextInt(round % 4 == 0 ? 600 : saved.length)] ^=
            (byte) (1 << random.nextInt(8));
      }
      Files.write(file, damaged);
      assertRefused(seeded().resume(file).checkpoint(file), SMALL, "");
      assertThat(file).hasBinaryContent(damaged);
    }
  }

  @Test
  void aFailedWriteKeepsThePreviousCheckpointAndTheResult() {
    Path file = folder.resolve("run");
    Optimizer blocked =
        seeded()
            .checkpoint(file)
            .listener(
                Duration.ofDays(1), progress -> folder.resolve(".run.ewsa-part").toFile().mkdir())
            .build();
    Result whole = seeded().build().minimize(SMALL);
    assertThatThrownBy(() -> blocked.minimize(SMALL))
        .hasMessageContaining("could not be written")
        .isInstanceOfSatisfying(
            SearchFailedException.class,
            e -> assertThat(bits(e.best().orElseThrow())).isEqualTo(bits(whole)));
    assertThat(bits(seeded().resume(file).build().minimize(SMALL))).isEqualTo(bits(whole));
  }

  private void assertRefused(Optimizer.Builder builder, Problem problem, String words) {
    assertThatThrownBy(() -> builder.build().minimize(problem))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll(folder.resolve("run").toString(), words);
  }

  static List<Object> bits(Result result) {
    return List.of(
        result.optima().toString(),
        result.evaluations(),
        result.iterations(),
        result.tabuHits(),
        result.stopReason());
  }
}
