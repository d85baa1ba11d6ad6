package io.ewsa.engine;

import io.ewsa.problem.Score;
import io.ewsa.problem.Solution;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** The form in which a checkpoint holds solutions. It is part of format 2. */
final class SolutionTable {
  /** Bounds an entry's length. */
  private static final int WORDS_A_BLOCK = 1 << 16;

  private SolutionTable() {}

  /** A row is the value, the violation, the constraints' values and the coordinates. */
  static List<Solution> keep(State state, List<Solution> solutions) {
    Solution first = solutions.isEmpty() ? null : solutions.get(0);
    int[] shape =
        state.keep(
            "shape",
            new int[] {
              solutions.size(),
              first == null ? 0 : first.score().constraints().length,
              first == null ? 0 : first.x().length
            });
    int constraints = shape[1];
    int dimensions = shape[2];
    int width = 2 + constraints + dimensions;
    if (constraints < 0 || dimensions < 0 || width < 0) {
      throw new IllegalStateException("a table of points has an impossible shape");
    }
    int atOnce = Math.max(1, WORDS_A_BLOCK / width);
    List<Supplier<long[]>> blocks = new ArrayList<>();
    for (int start = 0; start < shape[0]; start += atOnce) {
      int from = start;
      int count = Math.min(atOnce, shape[0] - start);
      String name = Integer.toString(start);
      blocks.add(state.keepLarge(name, () -> words(solutions.subList(from, from + count), width)));
      if (state.isRestoring()) {
        state.requireLength(name, blocks.get(start / atOnce).get().length, (long) count * width);
      }
    }
    if (!state.isRestoring()) {
      return solutions;
    }
    return new AbstractList<>() {
      @Override
      public Solution get(int index) {
        long[] words = blocks.get(index / atOnce).get();
        int at = index % atOnce * width;
        double[] head = numbers(words, at, 2);
        return new Solution(
            numbers(words, at + 2 + constraints, dimensions),
            new Score(head[0], head[1], numbers(words, at + 2, constraints)));
      }

      @Override
      public int size() {
        return Math.max(0, shape[0]);
      }
    };
  }

  private static long[] words(List<Solution> solutions, int width) {
    long[] words = new long[solutions.size() * width];
    int at = 0;
    for (Solution solution : solutions) {
      Score score = solution.score();
      double[] head = {score.value(), score.violation()};
      for (double[] part : List.of(head, score.constraints(), solution.x())) {
        for (double number : part) {
          words[at++] = Double.doubleToRawLongBits(number);
        }
      }
    }
    return words;
  }

  private static double[] numbers(long[] words, int from, int count) {
    double[] numbers = new double[count];
    for (int i = 0; i < count; i++) {
      numbers[i] = Double.longBitsToDouble(words[from + i]);
    }
    return numbers;
  }
}
