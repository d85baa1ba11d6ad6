package io.ewsa.adaptive.enumeration;

import static org.assertj.core.api.Assertions.assertThat;

import io.ewsa.engine.Batch;
import io.ewsa.engine.Context;
import io.ewsa.engine.Outcome;
import io.ewsa.engine.Point;
import io.ewsa.engine.Solo;
import io.ewsa.engine.Solver;
import io.ewsa.engine.State;
import io.ewsa.kernel.math.Box;
import io.ewsa.problem.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class LatticeScanTest {
  /** 7 × 12 × 2 points, and a real variable that cannot move. */
  private static final Box UNEVEN =
      new Box(
          new double[] {-3, 0.25, 100, 0},
          new double[] {3, 0.25, 111, 1},
          new boolean[] {true, false, true, true});

  private final List<List<Double>> seen = new ArrayList<>();

  private Task recorded(Box box) {
    seen.clear();
    return Solo.task(
        box,
        x -> {
          seen.add(Arrays.stream(x).boxed().toList());
          return x[0];
        });
  }

  private Solo eager(Box box) {
    return Solo.of(recorded(box), context -> new LatticeScan(context, 16, 0)).rememberingPoints();
  }

  @Test
  void evaluatesWhatNestedLoopsListExactlyOnce() {
    List<List<Double>> all = new ArrayList<>();
    for (double a = -3; a <= 3; a++) {
      for (double b = 100; b <= 111; b++) {
        all.add(List.of(a, 0.25, b, 0.0));
        all.add(List.of(a, 0.25, b, 1.0));
      }
    }
    Outcome outcome = eager(UNEVEN).run();
    assertThat(seen).containsExactlyInAnyOrderElementsOf(all);
    assertThat(outcome.stop()).isEqualTo("EXHAUSTED");
    assertThat(outcome.tabuHits()).isZero();
  }

  @Test
  void walksALatticeOfOnePoint() {
    assertThat(eager(Solo.cube(2, 4, 4, true)).run().stop()).isEqualTo("EXHAUSTED");
    assertThat(seen).containsExactly(List.of(4.0, 4.0));
  }

  @Test
  void theOrderHasAFullPeriodAtEverySize() {
    for (int size = 1; size <= 300; size++) {
      assertThat(LongStream.range(0, size).map(new Permutation(size, size)::at).sorted().toArray())
          .isEqualTo(LongStream.range(0, size).toArray());
    }
    Permutation largest = new Permutation(Long.MAX_VALUE, 1);
    assertThat(LongStream.range(0, 1000).map(largest::at).filter(n -> n >= 0).distinct().count())
        .isEqualTo(1000);
  }

  /** χ² with 2 degrees of freedom exceeds 13.8 once in a thousand. */
  @Test
  void anyPointIsAsLikelyToComeFirst() {
    int[] counts = new int[3];
    for (int key = 0; key < 50_000; key++) {
      counts[(int) new Permutation(3, key).at(0)]++;
    }
    assertThat(chiSquared(counts)).isLessThan(13.8);
  }

  /** χ² with 99 degrees of freedom is outside these bounds twice in a thousand. */
  @Test
  void theFirstPointsFavourNoRegion() {
    eager(Solo.cube(2, 0, 999, true)).evaluations(2000).run();
    int[] counts = new int[100];
    seen.forEach(x -> counts[x.get(0).intValue() / 100 * 10 + x.get(1).intValue() / 100]++);
    assertThat(chiSquared(counts)).isBetween(61.1, 148.2);
  }

  private static double chiSquared(int[] counts) {
    double mean = Arrays.stream(counts).average().orElseThrow();
    return Arrays.stream(counts).mapToDouble(n -> (n - mean) * (n - mean) / mean).sum();
  }

  @Test
  void scattersOverALatticeTooLargeToNumber() {
    Outcome outcome = eager(Solo.cube(64, 0, 1, true)).evaluations(500).run();
    assertThat(outcome.stop()).isEqualTo("MAX_EVALUATIONS");
    assertThat(new HashSet<>(seen)).hasSize(500);
    assertThat(seen.stream().mapToDouble(x -> x.get(63)).sum()).isBetween(200.0, 300.0);
  }

  @Test
  void hasNothingToTryWhereAVariableIsReal() {
    Task task = recorded(Solo.cube(2, 0, 3, false)).startingAt(new double[] {1, 1});
    Solo.of(task, context -> new LatticeScan(context, 16, 0)).run();
    assertThat(seen).hasSize(1);
  }

  @Test
  void stepsInAfterBarrenBatchesAndGoesOnOnceMostIsKnown() {
    StringBuilder turns = new StringBuilder();
    Task task = recorded(UNEVEN).startingAt(new double[] {0, 0.25, 100, 0});
    Outcome outcome =
        Solo.of(task, context -> new Stuck(context, new LatticeScan(context, 30), turns))
            .rememberingPoints()
            .run();
    assertThat(turns).hasToString("..........S".repeat(3) + "SSS");
    assertThat(seen).hasSize(168).doesNotHaveDuplicates();
    assertThat(outcome.stop()).isEqualTo("EXHAUSTED");
  }

  @Test
  void resumesWithTheSameOrderWhichFollowsTheSeed() {
    eager(UNEVEN).run();
    List<List<Double>> whole = List.copyOf(seen);
    for (int batches : new int[] {1, 7}) {
      assertThat(eager(UNEVEN).runMovingEvery(batches).tabuHits()).isZero();
      assertThat(seen).isEqualTo(whole);
    }
    eager(UNEVEN).seed(2).run();
    assertThat(seen).isNotEqualTo(whole);
  }

  /** Proposes the best point again and again, unless the scan is urgent. */
  private record Stuck(Context context, LatticeScan scan, StringBuilder turns) implements Solver {
    @Override
    public void ask(Batch batch) {
      assertThat(turns.length()).isLessThan(1000);
      turns.append(scan.isUrgent() ? 'S' : '.');
      if (scan.isUrgent()) {
        scan.ask(batch);
        assertThat(scan.isExhausted()).as("exhausted before it is told").isFalse();
      } else {
        batch.point(context.bestSolution().x());
      }
    }

    @Override
    public void tell(Point[] points) {
      if (turns.charAt(turns.length() - 1) == 'S') {
        scan.tell(points);
      }
    }

    @Override
    public boolean isExhausted() {
      return scan.isExhausted();
    }

    @Override
    public void persist(State state) {
      scan.persist(state);
    }
  }
}
