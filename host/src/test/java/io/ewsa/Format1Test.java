package io.ewsa;

import static org.assertj.core.api.Assertions.assertThat;

import io.ewsa.Format1Fixtures.Calls;
import io.ewsa.Format1Fixtures.Fixture;
import io.ewsa.Format1Fixtures.Saved;
import io.ewsa.run.Run;
import io.ewsa.run.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that 0.1.0 wrote keep opening, whole. */
class Format1Test {
  @TempDir Path folder;

  static Stream<Fixture> withAResult() {
    return Format1Fixtures.all().stream().filter(each -> each.saved().evaluations() > 0);
  }

  static Stream<Fixture> ofPaper() {
    return withAResult().filter(each -> each.file().startsWith("paper"));
  }

  @ParameterizedTest
  @MethodSource("withAResult")
  void itGivesItsSavedResultBeforeAndAfterItIsRewritten(Fixture fixture) throws IOException {
    Saved saved = fixture.saved();
    Path file = fixture.copyTo(folder);
    Optimizer.Builder builder = fixture.settings().get().resume(file).checkpoint(file);
    boolean cut = saved.stopReason() == null || saved.stopReason() == StopReason.CANCELLED;
    for (int format = 1; format <= 2; format++) {
      assertThat(Files.readAllBytes(file)[11]).isEqualTo((byte) format);
      List<Integer> called = Collections.synchronizedList(new ArrayList<>());
      Result result =
          fixture.run(
              cut ? builder.maxEvaluations(saved.evaluations()) : builder,
              (criterion, x) -> called.add(criterion));
      assertThat(called).isEmpty();
      assertThat(result.value()).isEqualTo(saved.value());
      assertThat(result.x()).isEqualTo(saved.x());
      assertThat(List.of(result.evaluations(), result.iterations(), result.tabuHits()))
          .containsExactly(saved.evaluations(), saved.iterations(), saved.tabuHits());
      assertThat(result.stopReason())
          .isEqualTo(cut ? StopReason.MAX_EVALUATIONS : saved.stopReason());
      assertThat(result.optima()).hasSameSizeAs(saved.optima());
      for (int i = 0; i < saved.optima().size(); i++) {
        // 0.1.0 left the points of a cut batch out of a lattice's optima.
        double worst = saved.optima().get(i).value();
        double best = fixture.file().equals("lattice-cut.ewsa") ? saved.value() : worst;
        assertThat(result.optima().get(i).value()).isBetween(best, worst);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("io.ewsa.Format1Fixtures#all")
  void itGoesOnAndPaysForNoValueTwice(Fixture fixture) throws IOException {
    Saved saved = fixture.saved();
    long more = fixture.file().equals("command.ewsa") ? 60 : 1000;
    List<double[]> paid = Collections.synchronizedList(new ArrayList<>());
    Result result =
        fixture.run(
            fixture
                .settings()
                .get()
                .resume(fixture.copyTo(folder))
                .maxEvaluations(saved.evaluations() + more)
                .maxIterations(1_000_000),
            (criterion, x) -> paid.add(criterion == 0 ? x : null));
    paid.removeIf(x -> x == null);
    boolean over =
        saved.stopReason() == StopReason.EXHAUSTED || saved.stopReason() == StopReason.TOLERANCE;
    assertThat(result.evaluations()).isEqualTo(saved.evaluations() + (over ? 0 : more));
    if (saved.evaluations() > 0) {
      assertThat((fixture.maximises() ? -1 : 1) * (result.value() - saved.value())).isNotPositive();
    }
    if (!saved.paid().isEmpty()) {
      assertThat(paid).hasSize(over ? 0 : (int) more).noneMatch(saved::wasPaidFor);
    }
  }

  @ParameterizedTest
  @MethodSource("ofPaper")
  void paperGoesOnWithTheBitsOfAnUnbrokenRun(Fixture fixture) throws IOException {
    Optimizer.Builder longer = fixture.settings().get().maxEvaluations(9000);
    Result whole = fixture.run(longer, Calls.IGNORED);
    Result resumed = fixture.run(longer.resume(fixture.copyTo(folder)), Calls.IGNORED);
    assertThat(CheckpointTest.bits(resumed)).isEqualTo(CheckpointTest.bits(whole));
    assertThat(resumed.history().moments().stream().map(History.Moment::value).toList())
        .isEqualTo(whole.history().moments().stream().map(History.Moment::value).toList());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aReplayThatIsStoppedLeavesTheFileAsItIs(boolean paper) throws IOException {
    Fixture fixture = Format1Fixtures.named(paper ? "paper.ewsa" : "formula.ewsa");
    Path file = fixture.copyTo(folder);
    byte[] before = Files.readAllBytes(file);
    AtomicLong clock = new AtomicLong();
    Settings settings = new Settings();
    settings.paper = paper;
    settings.resume = file;
    settings.checkpoint = file;
    settings.cancelled = () -> true;
    settings.clock = () -> clock.addAndGet(100_000_000);
    Problem problem = fixture.problem().apply(Calls.IGNORED);
    Result result = Result.of(Run.perform(settings, problem.task(1)), List.of());
    assertThat(result.stopReason()).isEqualTo(StopReason.CANCELLED);
    assertThat(result.evaluations()).isBetween(1L, fixture.saved().evaluations() - 1);
    assertThat(file).hasBinaryContent(before);
  }

  @Test
  void aDefaultThatIsSpelledOutIsTheSameSetting() throws IOException {
    Fixture adaptive = Format1Fixtures.named("formula.ewsa");
    Optimizer.Builder spelled = adaptive.settings().get().batchMultiple(1);
    assertThat(adaptive.run(spelled.resume(adaptive.copyTo(folder)), Calls.IGNORED).value())
        .isEqualTo(adaptive.saved().value());
    Fixture paper = Format1Fixtures.named("paper.ewsa");
    spelled = paper.settings().get().wolves(10).visualRange(1.2).velocity(0.2).metric(2);
    assertThat(paper.run(spelled.resume(paper.copyTo(folder)), Calls.IGNORED).value())
        .isEqualTo(paper.saved().value());
  }
}
