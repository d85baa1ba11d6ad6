package io.ewsa.adaptive.cooperative;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * The blocks to search, from the variables' <em>neighbourhoods</em>: a variable and those that it
 * interacts with.
 *
 * <p>A small connected component is one block. RDG3 cuts a large one into disjoint blocks, but here
 * they overlap, as in Schwarz's alternating method: each is a largest neighbourhood, so a variable
 * that two groups share is searched together with both. Small neighbourhoods, as in a chain, are
 * joined into windows.
 *
 * @param whole how many of the blocks, the first, are whole components
 * @param isComplete whether every component is a block, or a single variable
 */
record Decomposition(List<int[]> blocks, int whole, boolean isComplete) {
  /** Two groups of 100. The host spends n² on each sample of a block. */
  static final int MOST_VARIABLES = 200;

  /** A larger component is cut, if it can be: learning its C takes n² evaluations, many times. */
  private static final int MOST_UNCUT = 100;

  private static final int WINDOW = 16;

  /** A neighbourhood that comes later than this into a window is at its rim, and gets another. */
  private static final int WINDOW_CORE = WINDOW * 3 / 4;

  /** Each neighbourhood is sorted, and has at least two variables. */
  static Decomposition of(List<int[]> neighbourhoods, int dimensions) {
    List<int[]> blocks = new ArrayList<>();
    BitSet cut = new BitSet();
    Graph all = new Graph(neighbourhoods, dimensions);
    BitSet seen = new BitSet();
    for (int e = 0; e < neighbourhoods.size(); e = seen.nextClearBit(e)) {
      BitSet component = all.grow(e, dimensions + 1, dimensions, seen);
      if (component.cardinality() <= MOST_UNCUT) {
        blocks.add(component.stream().toArray());
      } else {
        cut.or(component);
      }
    }
    int whole = blocks.size();
    List<int[]> pieces =
        neighbourhoods.stream()
            .filter(each -> cut.get(each[0]) && each.length <= MOST_VARIABLES)
            .sorted(Comparator.comparingInt(each -> -each.length))
            .toList();
    Graph graph = new Graph(pieces, dimensions);
    BitSet placed = new BitSet();
    for (int e = 0; e < pieces.size(); e = placed.nextClearBit(e)) {
      blocks.add(graph.grow(e, WINDOW, WINDOW_CORE, placed).stream().toArray());
    }
    return new Decomposition(blocks, whole, cut.isEmpty());
  }

  /** Returns, for each variable, the numbers of the sets that hold it. */
  static int[][] holders(List<int[]> sets, int dimensions) {
    int[] counts = new int[dimensions];
    sets.forEach(set -> Arrays.stream(set).forEach(k -> counts[k]++));
    int[][] holders = new int[dimensions][];
    Arrays.setAll(holders, k -> new int[counts[k]]);
    for (int e = sets.size() - 1; e >= 0; e--) {
      for (int k : sets.get(e)) {
        holders[k][--counts[k]] = e;
      }
    }
    return holders;
  }

  private record Graph(List<int[]> sets, int[][] holders) {
    Graph(List<int[]> sets, int dimensions) {
      this(sets, Decomposition.holders(sets, dimensions));
    }

    /**
     * Joins sets, breadth first, until they have so many variables. It marks those that lie within
     * the first, or within the union while that is no larger than the core.
     */
    BitSet grow(int first, int size, int core, BitSet marked) {
      BitSet union = new BitSet();
      BitSet queued = new BitSet();
      List<Integer> queue = new ArrayList<>(List.of(first));
      queued.set(first);
      int count = 0;
      for (int at = 0; at < queue.size(); at++) {
        int[] fresh = Arrays.stream(sets.get(queue.get(at))).filter(k -> !union.get(k)).toArray();
        if (at > 0 && fresh.length > 0 && (count >= size || count + fresh.length > 2 * size)) {
          continue;
        }
        count += fresh.length;
        if (at == 0 || count <= Math.max(core, sets.get(first).length)) {
          marked.set(queue.get(at));
        }
        for (int k : fresh) {
          union.set(k);
          for (int next : holders[k]) {
            if (!queued.get(next)) {
              queued.set(next);
              queue.add(next);
            }
          }
        }
      }
      return union;
    }
  }
}
