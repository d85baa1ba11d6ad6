package io.ewsa.checkpoint.v1;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** The best few places that lie apart from each other, best first. */
final class Optima {
  private final int wanted;
  private final double[] scale;
  private List<Found> kept = new ArrayList<>();

  /** Two places are the same optimum if no coordinate's difference times its scale reaches 1. */
  Optima(int wanted, double[] scale) {
    this.wanted = wanted;
    this.scale = scale;
  }

  /** Tells, without its coordinates, whether a place is good enough to be offered. */
  boolean mayTake(Place place) {
    return wanted > 1
        && place.isFeasible()
        && (kept.size() < wanted || place.beats(kept.get(kept.size() - 1).place()));
  }

  List<Found> kept() {
    return kept;
  }

  void offer(Found found) {
    for (Found other : kept) {
      if (isSame(found, other) && !found.place().beats(other.place())) {
        return;
      }
    }
    kept.removeIf(other -> isSame(found, other));
    kept.add(found);
    kept.sort(Comparator.comparing(Found::place));
    if (kept.size() > wanted) {
      kept.remove(wanted);
    }
  }

  /** Returns the kept places and the run's best, those nearest to a given place first. */
  List<Found> nearest(Found to, Found best, int count) {
    List<Found> all = ledBy(best);
    all.sort(Comparator.comparingDouble(other -> separation(to, other)));
    return List.copyOf(all.subList(0, Math.min(count, all.size())));
  }

  /** Drops a place that has proved to be no optimum. */
  void withdraw(Found found) {
    kept.removeIf(other -> Arrays.equals(other.point(), found.point()));
  }

  /** Returns the best place of the run, followed by the optima that are not the same as it. */
  private List<Found> ledBy(Found best) {
    List<Found> all = new ArrayList<>(List.of(best));
    for (Found other : kept) {
      if (all.size() < wanted && !isSame(best, other)) {
        all.add(other);
      }
    }
    return all;
  }

  private boolean isSame(Found a, Found b) {
    return separation(a, b) < 1;
  }

  private double separation(Found a, Found b) {
    double largest = 0;
    for (int k = 0; k < scale.length; k++) {
      largest = Math.max(largest, Math.abs(a.point()[k] - b.point()[k]) * scale[k]);
    }
    return largest;
  }

  void restore(State state) {
    kept = state.foundList("kept");
  }
}
