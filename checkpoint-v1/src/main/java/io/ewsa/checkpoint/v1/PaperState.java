package io.ewsa.checkpoint.v1;

import io.ewsa.checkpoint.v1.Recovered.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A run of {@code paper} between two iterations, which may be well before {@link
 * Format1#evaluations}.
 *
 * @param run has one pack, and nothing paid
 * @param visited the places that the next iteration will make tabu beside its own
 * @param randomPosition how many keys the host's random stream has given
 * @param nanos how long the run had taken by then
 */
public record PaperState(Recovered run, List<Visit> visited, long randomPosition, long nanos) {
  /** An evaluated place, without its coordinates. */
  public record Visit(double value, double violation, long cell) {}

  /** Returns the wolves in order, with the very coordinates that the back end held. */
  public List<Point> wolves() {
    return run.packs().get(0);
  }

  static PaperState of(State state, Subject subject, Choices choices) {
    Map<Integer, double[]> saved = new HashMap<>();
    state.forEachBlock(
        (rows, points) -> {
          for (int i = 0; i < rows.length; i++) {
            saved.put(rows[i], points[i]);
          }
        });
    State strategy = state.part("strategy");
    List<Point> wolves = new ArrayList<>();
    for (Place wolf : strategy.heldPlaces("wolves")) {
      wolves.add(new Found(Objects.requireNonNull(saved.get(wolf.row())).clone(), wolf).export());
    }
    State.require(
        wolves.size() == (choices.wolves() > 0 ? choices.wolves() : 10),
        "it has the wrong number of wolves");
    Place best = state.place("best");
    double[] bestPoint = subject.mend(Objects.requireNonNull(saved.get(best.row())).clone());
    Chronicle chronicle = new Chronicle(subject.historyCapacity());
    chronicle.restore(state.part("history"), subject.dimensions());
    Recovered run =
        new Recovered(
            true,
            state.count("evaluations"),
            state.count("iterations"),
            state.count("tabuHits"),
            state.part("tabu").words("places").clone(),
            state.part("tabu").flag("forgot"),
            new Found(bestPoint, best).export(),
            strategy.part("optima").foundList("kept").stream().map(Found::export).toList(),
            List.of(wolves),
            List.of(),
            List.of(),
            state.part("referee").gain(),
            chronicle.entries(),
            chronicle.stride());
    return new PaperState(
        run,
        Arrays.stream(strategy.places("visited"))
            .map(place -> new Visit(place.value(), place.violation(), place.cell()))
            .toList(),
        state.part("dice").word("position"),
        state.part("referee").count("nanos"));
  }
}
