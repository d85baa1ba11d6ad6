package io.ewsa.adaptive.cooperative;

import io.ewsa.engine.Batch;
import io.ewsa.engine.Context;
import io.ewsa.engine.State;
import io.ewsa.problem.Score;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the variables' neighbourhoods by recursive differential grouping, after Sun, Li, Ernst and
 * Omidvar, "Decomposition for Large-scale Optimization Problems with Overlapping Components"
 * (2019). A variable interacts with a set if the effect of moving it changes when the set has
 * moved, by more than rounding could explain. A set that does is halved. It departs thus:
 *
 * <ul>
 *   <li>The moves start at the best point and not in a corner, and have {@link Displacements} of
 *       like effect.
 *   <li>It looks for the neighbours of one variable at a time, the <em>seed</em>, and not for those
 *       of a growing set. That shows where groups overlap. A neighbour that has no others needs no
 *       search of its own.
 * </ul>
 */
final class DifferentialGrouping {
  private enum Phase {
    /** Each variable is tested against all the others. */
    SCREENING,
    /** The seed is tested against ever smaller parts of the candidates. */
    HALVING,
    /** Each of its neighbours is tested against the candidates outside the neighbourhood. */
    CLOSING,
    DONE
  }

  /** A test is a variable, and where its set starts and ends among the candidates. */
  private static final int TEST = 3;

  private final Context context;
  private final int testsABatch;
  private final Displacements moves;
  private final List<int[]> neighbourhoods = new ArrayList<>();

  /** Whether a variable has a neighbour that may not be known yet. */
  private final boolean[] open;

  /** Whether a variable interacts, and has not been a seed. */
  private final boolean[] sought;

  /** Whether a variable is in a neighbourhood. */
  private final boolean[] met;

  private Phase phase = Phase.SCREENING;
  private int[] candidates;
  private int[] tests;

  /** The variables whose tests have been positive in this phase. */
  private int[] found = {};

  /** The seed of each neighbourhood, and then the present one. */
  private int[] seeds = {};

  private long left;

  /** Starts at the best point, and gives up after about so many evaluations. */
  DifferentialGrouping(Context context, double[] base, int pointsABatch, long allowance) {
    int d = context.space().dimensions();
    this.context = context;
    this.testsABatch = Math.max(1, pointsABatch / 2);
    this.moves = new Displacements(context, base, pointsABatch);
    this.open = new boolean[d];
    this.sought = new boolean[d];
    this.met = new boolean[d];
    this.left = allowance;
    this.candidates = context.space().continuous();
    this.tests = againstAll(candidates);
  }

  boolean isDone() {
    return phase == Phase.DONE;
  }

  /** Returns the size of the base's value if its rounding may have hidden interactions, else 0. */
  double obscuringValue() {
    return moves.obscuringValue();
  }

  /** If it gave up, the last one has all the variables that were still in doubt. */
  List<int[]> neighbourhoods() {
    return neighbourhoods;
  }

  void ask(Batch batch) {
    if (!moves.areKnown()) {
      moves.ask(batch);
      return;
    }
    for (int at = 0; at < Math.min(tests.length, TEST * testsABatch); at += TEST) {
      double[] without = moves.moved(candidates, tests[at + 1], tests[at + 2], tests[at]);
      batch.point(without);
      batch.point(moves.alsoMoved(without, tests[at]));
    }
  }

  void tell(Score[] scores) {
    left -= scores.length;
    if (!moves.areKnown()) {
      moves.tell(scores);
      return;
    }
    IntStream.Builder halves = IntStream.builder();
    IntStream.Builder positive = IntStream.builder();
    for (int t = 0; t < scores.length / 2; t++) {
      int k = tests[TEST * t];
      int from = tests[TEST * t + 1];
      int to = tests[TEST * t + 2];
      if (!moves.interacts(k, scores[2 * t].value(), scores[2 * t + 1].value())) {
        continue;
      }
      if (phase == Phase.HALVING && to - from > 1) {
        int middle = (from + to) / 2;
        halves.add(k).add(from).add(middle).add(k).add(middle).add(to);
      } else {
        positive.add(phase == Phase.HALVING ? candidates[from] : k);
      }
    }
    IntStream waiting = Arrays.stream(tests, scores.length / 2 * TEST, tests.length);
    tests = IntStream.concat(waiting, halves.build()).toArray();
    found = IntStream.concat(Arrays.stream(found), positive.build()).toArray();
    while (tests.length == 0 && !isDone()) {
      advance();
    }
  }

  private void advance() {
    int[] positive = found;
    found = new int[0];
    if (phase == Phase.HALVING) {
      close(positive);
      return;
    }
    for (int k : positive) {
      open[k] = true;
      sought[k] |= phase == Phase.SCREENING;
    }
    int[] doubtful = IntStream.range(0, open.length).filter(k -> open[k]).toArray();
    if (doubtful.length == 0 || left <= 0) {
      if (doubtful.length > 1) {
        neighbourhoods.add(doubtful);
      }
      phase = Phase.DONE;
      return;
    }
    // A variable of one group comes before one that groups share, whose search costs more.
    int[] unmet = Arrays.stream(doubtful).filter(k -> !met[k]).toArray();
    int[] choices = unmet.length > 0 ? unmet : doubtful;
    int seed = choices[context.random().below(choices.length)];
    seeds = Arrays.copyOf(seeds, neighbourhoods.size() + 1);
    seeds[seeds.length - 1] = seed;
    open[seed] = false;
    sought[seed] = false;
    candidates = IntStream.range(0, open.length).filter(k -> sought[k]).toArray();
    tests = againstAll(new int[] {seed});
    phase = Phase.HALVING;
  }

  /** The earlier seeds were no candidates, as each knows its neighbours already. */
  private void close(int[] neighbours) {
    int seed = seeds[seeds.length - 1];
    IntStream earlier =
        IntStream.range(0, seeds.length)
            .filter(
                e ->
                    e == neighbourhoods.size()
                        || Arrays.binarySearch(neighbourhoods.get(e), seed) >= 0)
            .map(e -> seeds[e]);
    int[] members = IntStream.concat(earlier, Arrays.stream(neighbours)).sorted().toArray();
    if (members.length > 1) {
      neighbourhoods.add(members);
    }
    int[] doubtful = Arrays.stream(members).filter(k -> open[k]).toArray();
    for (int k : members) {
      met[k] = true;
      open[k] = false;
    }
    candidates =
        IntStream.range(0, open.length)
            .filter(k -> (sought[k] || met[k]) && Arrays.binarySearch(members, k) < 0)
            .toArray();
    tests = againstAll(doubtful);
    phase = Phase.CLOSING;
  }

  private int[] againstAll(int[] variables) {
    int count = candidates.length;
    return Arrays.stream(variables)
        .filter(k -> count > 0)
        .flatMap(k -> IntStream.of(k, 0, count))
        .toArray();
  }

  void persist(State state) {
    moves.persist(state.part("moves"));
    keepSets(state.part("neighbourhoods"), neighbourhoods);
    state.fill("open", open);
    state.fill("sought", sought);
    state.fill("met", met);
    phase = state.keep("phase", phase);
    candidates = state.keep("candidates", candidates);
    tests = state.keep("tests", tests);
    found = state.keep("found", found);
    seeds = state.keep("seeds", seeds);
    left = state.keep("left", left);
  }

  static void keepSets(State state, List<int[]> sets) {
    int[] sizes = state.keep("sizes", sets.stream().mapToInt(set -> set.length).toArray());
    int[] members = state.keep("members", sets.stream().flatMapToInt(Arrays::stream).toArray());
    if (state.isRestoring()) {
      sets.clear();
      int from = 0;
      for (int size : sizes) {
        sets.add(Arrays.copyOfRange(members, from, from + size));
        from += size;
      }
    }
  }
}
