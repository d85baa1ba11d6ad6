package io.ewsa.adaptive.cmaes;

import static org.assertj.core.api.Assertions.assertThat;

import io.ewsa.engine.Entries;
import io.ewsa.engine.Point;
import io.ewsa.engine.State;
import io.ewsa.problem.Score;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class StopCriteriaTest {
  private StopCriteria criteria = new StopCriteria(2, 6);

  @Test
  void equalValuesEndARunThoughOneSampleStrays() {
    assertThat(areMet(1, 1, 1, 1, 1, 1 + 1e-12, 9)).isFalse();
    assertThat(areMet(1, 1, 1, 1, 1, 1 + 1e-15, 9)).isTrue();
  }

  @Test
  void aRunEndsThatCannotCatchUp() {
    assertThat(areMet(0, 1, 1, 1, 1, 1.001, 9)).isFalse();
    assertThat(areMet(0, 1, 1, 1, 1, 1.00001, 9)).isTrue();
  }

  @Test
  void equalValuesDoNotEndARunWhileViolationsDiffer() {
    Score[] ranked = {new Score(1, 1, new double[0]), new Score(1, 2, new double[0])};
    assertThat(criteria.areMetBy(ranked, ranked[0])).isFalse();
  }

  @Test
  void aRunEndsLongAfterItsLastRecordEvenIfRestored() {
    for (int generation = 0; generation <= 160; generation++) {
      assertThat(areMet(0, generation < 50 ? 2 : 1, 3)).isFalse();
    }
    Entries saved = new Entries();
    criteria.persist(State.savingTo(saved, point -> 0));
    criteria = new StopCriteria(2, 6);
    criteria.persist(State.restoringFrom(saved, List.<Point>of()::get));
    assertThat(areMet(0, 1, 3)).isTrue();
  }

  @Test
  void aDeviationMustBeOfUse() {
    assertThat(DoubleStream.of(1e-17, 11, Double.NaN)).allMatch(StopCriteria::isOutOfRange);
    assertThat(DoubleStream.of(1e-15, 9)).noneMatch(StopCriteria::isOutOfRange);
  }

  private boolean areMet(double bestOfSearch, double... values) {
    Score[] ranked =
        DoubleStream.of(values).mapToObj(StopCriteriaTest::score).toArray(Score[]::new);
    return criteria.areMetBy(ranked, score(bestOfSearch));
  }

  private static Score score(double value) {
    return new Score(value, 0, new double[0]);
  }
}
