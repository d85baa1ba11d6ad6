package io.ewsa.checkpoint.v1;

import io.ewsa.kernel.Move;
import io.ewsa.kernel.Swarm;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One run, as the search sees it. Evaluations are counted here, and the best is kept. A method that
 * evaluates does not return if the run ended in its batch, and the caller holds what it returns.
 */
final class Hunt {
  private static final int COORDINATES_AT_ONCE = 1 << 21;

  private final Format1 file;
  private final Subject subject;
  private final Swarm swarm;
  private final BooleanSupplier goOn;
  private final Scorer scorer;
  private final RowPool rows;
  private final TabuMemory tabu;
  private final Dice dice;
  private @Nullable Place best;
  private long evaluations;
  private long iterations;
  private long tabuHits;

  // What has been evaluated of a batch that is not yet whole.
  private final List<Place> unfinished = new ArrayList<>();
  private long[] unfinishedCells = {};

  Hunt(
      Format1 file, Subject subject, Choices choices, Swarm swarm, int rows, BooleanSupplier goOn) {
    this.file = file;
    this.subject = subject;
    this.swarm = swarm;
    this.goOn = goOn;
    this.rows = new RowPool(rows);
    this.tabu = new TabuMemory(choices.tabuLength());
    this.dice = new Dice(file.seed());
    this.scorer = new Scorer(file, subject, choices.sign(), swarm, this::pulse);
  }

  /** Returns how many points to draw or read between two pulses. */
  static int pointsAtOnce(Subject subject) {
    return Math.max(1, COORDINATES_AT_ONCE / Math.max(32, subject.dimensions()));
  }

  Subject subject() {
    return subject;
  }

  Swarm swarm() {
    return swarm;
  }

  RowPool rows() {
    return rows;
  }

  TabuMemory tabu() {
    return tabu;
  }

  Dice dice() {
    return dice;
  }

  long plannedEvaluations() {
    return file.plannedEvaluations();
  }

  long plannedIterations() {
    return file.plannedIterations();
  }

  long evaluations() {
    return evaluations;
  }

  long iterations() {
    return iterations;
  }

  long tabuHits() {
    return tabuHits;
  }

  boolean hasBest() {
    return best != null;
  }

  /** Returns the best place evaluated; of equals, the first. */
  Place best() {
    return Objects.requireNonNull(best);
  }

  List<Recovered.Paid> paid() {
    return scorer.paid();
  }

  List<Place> cutBatch() {
    return unfinished;
  }

  /** Returns the tabu memory without the cells of points that were drawn but never evaluated. */
  TabuMemory tabuOfEvaluated() {
    TabuMemory memory = tabu.atMark();
    for (int i = 0; i < unfinished.size() && unfinishedCells.length > 0; i++) {
      memory.add(unfinishedCells[i]);
    }
    return memory;
  }

  double[] pointAt(int row) {
    return subject.mend(swarm.read(new int[] {row})[0]);
  }

  /** Asks the tabu memory, and counts a hit. */
  boolean isTabu(long cell) {
    boolean hit = tabu.contains(cell);
    tabuHits += hit ? 1 : 0;
    return hit;
  }

  /** Ends the replay if the caller wants it to. */
  void pulse() {
    if (!CallerFailure.around(goOn::getAsBoolean)) {
      throw new Stop(false);
    }
  }

  /** Tells whether the file knows of no further evaluation. */
  boolean isCaughtUp() {
    return evaluations >= file.evaluations() && evaluations > file.lastJournalled();
  }

  /** Draws the moves, and returns their cells if those are wanted. */
  long[] draw(List<Move> moves, boolean wantsCells) {
    long[] cells = new long[wantsCells ? moves.size() : 0];
    int atOnce = pointsAtOnce(subject);
    for (int start = 0; start < moves.size(); start += atOnce) {
      pulse();
      List<Move> some = moves.subList(start, Math.min(moves.size(), start + atOnce));
      if (wantsCells) {
        System.arraycopy(swarm.drawAndFingerprint(some), 0, cells, start, some.size());
      } else {
        swarm.draw(some);
      }
    }
    return cells;
  }

  /** Evaluates a point inside the box. */
  Place evaluate(double[] point) {
    int[] row = {rows.take()};
    swarm.write(row, new double[][] {point});
    return evaluate(row, new long[0])[0];
  }

  /**
   * Evaluates rows that the caller holds.
   *
   * @param cells those that the rows have just added to the tabu memory, or empty
   */
  Place[] evaluate(int[] batch, long[] cells) {
    unfinishedCells = new long[cells.length];
    scorer.score(
        batch,
        evaluations,
        (place, position) -> {
          if (cells.length > 0) {
            unfinishedCells[unfinished.size()] = cells[position];
          }
          unfinished.add(place);
          record(place);
        });
    if (unfinished.size() < batch.length) {
      throw new Stop(true);
    }
    Place[] places = unfinished.toArray(new Place[0]);
    unfinished.clear();
    return places;
  }

  private void record(Place place) {
    evaluations++;
    if (best == null || place.beats(best)) {
      rows.share(place);
      if (best != null) {
        rows.release(best);
      }
      best = place;
    }
  }

  void countIteration() {
    iterations++;
  }

  /** Restores what the run has found, which the search needs in order to be set up again. */
  void restoreFinds(State state, int rowCount) {
    evaluations = state.count("evaluations");
    iterations = state.count("iterations");
    tabuHits = state.count("tabuHits");
    best = state.heldPlaces("best")[0];
    tabu.restore(state.part("tabu"));
    for (long row : state.words("rows")) {
      State.require(row >= 0 && row < rowCount, "it holds too many points");
    }
    State.require(state.words("rows").length <= rowCount, "it holds too many points");
    state.forEachBlock(swarm::write);
  }

  /** Restores what setting up the search disturbs. */
  void restoreAccounts(State state) {
    rows.restore(state.part("pool"));
    dice.restore(state.part("dice"));
  }
}
