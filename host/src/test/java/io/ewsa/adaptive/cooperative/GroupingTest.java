package io.ewsa.adaptive.cooperative;

import static io.ewsa.adaptive.cooperative.Groups.range;
import static org.assertj.core.api.Assertions.assertThat;

import io.ewsa.engine.Batch;
import io.ewsa.engine.Point;
import io.ewsa.engine.Solo;
import io.ewsa.engine.Solver;
import io.ewsa.engine.State;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GroupingTest {
  private static final int D = 150;
  private long spent;

  private record Probing(DifferentialGrouping grouping) implements Solver {
    @Override
    public boolean isReady() {
      return !grouping.isDone();
    }

    @Override
    public void ask(Batch batch) {
      grouping.ask(batch);
    }

    @Override
    public void tell(Point[] points) {
      grouping.tell(points);
    }

    @Override
    public void persist(State state) {}
  }

  private Decomposition probe(ToDoubleFunction<double[]> function, long allowance) {
    List<DifferentialGrouping> made = new ArrayList<>();
    Solo solo =
        Solo.of(
            Groups.task(D, function),
            context -> {
              made.add(new DifferentialGrouping(context, context.task().start(), 64, allowance));
              return new Probing(made.get(0));
            });
    spent = solo.run().evaluations();
    return Decomposition.of(made.get(0).neighbourhoods(), D);
  }

  @Test
  void findsScatteredGroupsOfUnequalWeight() {
    List<int[]> groups = List.of(range(0, D, 5), range(1, D, 10), range(2, D, 5), range(3, 14, 10));
    ToDoubleFunction<double[]> coupled = Groups.sum(groups, 100, Groups::prefixSums);
    Decomposition found = probe(x -> coupled.applyAsDouble(x) + Math.cos(x[4]) + x[9], 1_000_000);
    assertThat(found.blocks()).containsExactlyInAnyOrderElementsOf(groups);
    assertThat(found.isComplete()).isTrue();
    // All pairs would take 75 for each variable.
    assertThat(spent).isLessThan(12 * D);
  }

  @Test
  void roundingIsNoInteraction() {
    List<int[]> singles = IntStream.range(0, D).mapToObj(k -> new int[] {k}).toList();
    assertThat(probe(Groups.sum(singles, 1.2, z -> Math.cosh(z[0])), 1_000_000).blocks()).isEmpty();
  }

  @Test
  void groupsThatOverlapAreSearchedInPairs() {
    List<int[]> groups = List.of(range(0, 50, 1), range(45, 100, 1), range(95, D, 1));
    Decomposition found = probe(Groups.sum(groups, 100, Groups::prefixSums), 1_000_000);
    assertThat(found.blocks()).containsExactlyInAnyOrder(range(0, 100, 1), range(45, D, 1));
    assertThat(found.isComplete()).isFalse();
  }

  @Test
  void eachLinkOfAChainIsInAWindow() {
    List<int[]> links = IntStream.range(1, D).mapToObj(k -> new int[] {k - 1, k}).toList();
    List<int[]> windows = probe(Groups.sum(links, 1, Groups::prefixSums), 1_000_000).blocks();
    assertThat(windows).hasSizeLessThan(D / 5).allMatch(window -> window.length <= 20);
    for (int[] link : links) {
      assertThat(windows).anySatisfy(window -> assertThat(window).contains(link));
    }

    probe(Groups.sum(links, 1, Groups::prefixSums), 1000);
    assertThat(spent).isLessThan(1100);
  }
}
