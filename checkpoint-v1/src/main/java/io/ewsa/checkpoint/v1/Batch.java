package io.ewsa.checkpoint.v1;

import io.ewsa.kernel.Move;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Collects an iteration's points, and evaluates those that the tabu memory does not already hold.
 */
final class Batch {
  /** After this many batches of nothing but tabu points, one is evaluated all the same. */
  private static final int MOST_BARREN = 200;

  private final Hunt hunt;
  private final boolean remembers;
  private final double[] unknownConstraints;
  private final List<Move> moves = new ArrayList<>();
  private final List<Integer> givenRows = new ArrayList<>();
  private final List<double[]> givenPoints = new ArrayList<>();
  private int barren;

  Batch(Hunt hunt, boolean remembers) {
    this.hunt = hunt;
    this.remembers = remembers && hunt.tabu().isOn();
    this.unknownConstraints = new double[hunt.subject().constraints()];
    Arrays.fill(unknownConstraints, Double.NaN);
  }

  int size() {
    return moves.size();
  }

  /** The move's target is a row that the caller has just taken. */
  void add(Move move) {
    moves.add(move);
  }

  /** Adds a point inside the box. This costs a copy to the device, so hunters add only a few. */
  void add(double[] point) {
    int row = hunt.rows().take();
    givenRows.add(row);
    givenPoints.add(point);
    add(new Move.Probe(hunt.rows().take(), row, 0, point[0]));
  }

  /** Empties the batch. A tabu point comes back unevaluated, as a place that is worse than any. */
  Place[] evaluate() {
    int[] given = new int[givenRows.size()];
    Arrays.setAll(given, givenRows::get);
    hunt.swarm().write(given, givenPoints.toArray(new double[0][]));
    Place[] places = remembers ? evaluateFresh() : evaluateAll();
    givenRows.forEach(hunt.rows()::release);
    moves.clear();
    givenRows.clear();
    givenPoints.clear();
    return places;
  }

  private Place[] evaluateAll() {
    hunt.draw(moves, false);
    return hunt.evaluate(moves.stream().mapToInt(Move::target).toArray(), new long[0]);
  }

  private Place[] evaluateFresh() {
    long[] cells = hunt.draw(moves, true);
    long[] freshCells = new long[cells.length];
    hunt.tabu().mark();
    Place[] places = new Place[cells.length];
    int[] fresh = new int[cells.length];
    int count = 0;
    for (int i = 0; i < cells.length; i++) {
      int row = moves.get(i).target();
      if (barren < MOST_BARREN && hunt.isTabu(cells[i])) {
        places[i] =
            new Place(
                row,
                Double.POSITIVE_INFINITY,
                Double.POSITIVE_INFINITY,
                unknownConstraints,
                cells[i]);
      } else {
        hunt.tabu().add(cells[i]);
        freshCells[count] = cells[i];
        fresh[count++] = row;
      }
    }
    barren = count == 0 ? barren + 1 : 0;
    Place[] evaluated = hunt.evaluate(Arrays.copyOf(fresh, count), freshCells);
    hunt.tabu().unmark();
    for (int i = 0, next = 0; i < places.length; i++) {
      if (places[i] == null) {
        places[i] = evaluated[next++];
      }
    }
    return places;
  }

  void restore(State state) {
    barren = state.between("barren", 0, MOST_BARREN);
  }
}
