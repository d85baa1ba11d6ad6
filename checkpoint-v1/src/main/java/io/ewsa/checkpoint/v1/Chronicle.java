package io.ewsa.checkpoint.v1;

import io.ewsa.checkpoint.v1.Recovered.Moment;
import io.ewsa.kernel.Swarm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Notes how a run goes, in bounded memory: when it is full, it keeps every second iteration. */
final class Chronicle {
  private static final int TRACKED_WOLVES = 10;
  private static final int FIGURES = 7;

  /** The first eighth of the entries is never thinned, as most happens early. */
  private static final int EARLY_SHARE = 8;

  private final int capacity;
  private final List<Moment> entries = new ArrayList<>();
  private long stride = 1;

  /** With a capacity of 0 it notes nothing. */
  Chronicle(int capacity) {
    this.capacity = capacity;
  }

  List<Moment> entries() {
    return List.copyOf(entries);
  }

  long stride() {
    return stride;
  }

  void noteIteration(Hunt hunt, Packs packs, long nanos) {
    if (capacity > 0 && isKept(hunt.iterations())) {
      entries.add(entry(hunt, packs.wolves(), nanos));
      while (entries.size() >= capacity) {
        stride = Math.multiplyExact(stride, 2);
        entries.removeIf(entry -> !isKept(entry.iteration()));
      }
    }
  }

  private boolean isKept(long iteration) {
    return iteration <= capacity / EARLY_SHARE || iteration % stride == 0;
  }

  private Moment entry(Hunt hunt, Place[] wolves, long nanos) {
    Place best = hunt.best();
    int[] rows = Arrays.stream(wolves).filter(Place::isSomewhere).mapToInt(Place::row).toArray();
    double lastSpread = entries.isEmpty() ? Double.NaN : entries.get(entries.size() - 1).spread();
    double[] trail = new double[trailLength(hunt.subject().dimensions())];
    Arrays.fill(trail, Double.NaN);
    for (int i = 0; 2 * i < trail.length && i <= wolves.length; i++) {
      Place place = i == 0 ? best : wolves[i - 1];
      if (place.isSomewhere()) {
        System.arraycopy(hunt.pointAt(place.row()), 0, trail, 2 * i, 2);
      }
    }
    return new Moment(
        hunt.iterations(),
        hunt.evaluations(),
        nanos,
        best.value(),
        best.violation(),
        hunt.tabuHits(),
        rows.length == 0 ? lastSpread : spread(hunt.swarm(), rows),
        trail);
  }

  private static int trailLength(int dimensions) {
    return dimensions == 2 ? 2 * (1 + TRACKED_WOLVES) : 0;
  }

  /** The root mean square distance of the wolves from their centre. */
  private static double spread(Swarm swarm, int[] rows) {
    double[] weights = new double[rows.length];
    Arrays.fill(weights, 1.0 / rows.length);
    Swarm.Moments moments = swarm.moments(rows, weights, rows[0]);
    double squares = 0;
    for (int k = 0; k < moments.first().length; k++) {
      squares += moments.second()[k] - moments.first()[k] * moments.first()[k];
    }
    return Math.sqrt(Math.max(0, squares));
  }

  /** A run may be resumed with a history or without, whatever it had before. */
  void restore(State state, int dimensions) {
    stride = state.word("stride");
    double[] numbers = state.reals("entries");
    int width = FIGURES + trailLength(dimensions);
    State.require(stride > 0 && numbers.length % width == 0, "its history is garbled");
    for (int at = 0; capacity > 0 && at < numbers.length; at += width) {
      long last = entries.isEmpty() ? -1 : entries.get(entries.size() - 1).iteration();
      State.require((long) numbers[at] > last, "its history is out of order");
      entries.add(
          new Moment(
              (long) numbers[at],
              (long) numbers[at + 1],
              (long) numbers[at + 2],
              numbers[at + 3],
              numbers[at + 4],
              (long) numbers[at + 5],
              numbers[at + 6],
              Arrays.copyOfRange(numbers, at + FIGURES, at + width)));
    }
  }
}
