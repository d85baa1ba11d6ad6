package io.ewsa.engine;

import io.ewsa.problem.Score;
import io.ewsa.problem.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** The best few points that lie apart from each other, best first. */
public final class Optima {
  private final int wanted;
  private final double[] scale;
  private final List<Solution> kept = new ArrayList<>();

  /** Two points are the same optimum if no coordinate's difference times its scale reaches 1. */
  public Optima(int wanted, double[] scale) {
    this.wanted = wanted;
    this.scale = scale;
  }

  /** Returns how many the user has asked for. */
  public int wanted() {
    return wanted;
  }

  /** Tells, without its coordinates, whether a point is good enough to be offered. */
  public boolean mayTake(Score score) {
    return wanted > 1
        && score.isFeasible()
        && (kept.size() < wanted || score.beats(kept.get(kept.size() - 1).score()));
  }

  public void offer(Solution found) {
    for (Solution other : kept) {
      if (isSame(found, other) && !found.score().beats(other.score())) {
        return;
      }
    }
    kept.removeIf(other -> isSame(found, other));
    kept.add(found);
    kept.sort(Comparator.comparing(Solution::score));
    if (kept.size() > wanted) {
      kept.remove(wanted);
    }
  }

  /** Returns the kept points and the run's best, those nearest to a given one first. */
  public List<Solution> nearest(Solution to, Solution best, int count) {
    List<Solution> all = ledBy(best);
    all.sort(Comparator.comparingDouble(other -> separation(to, other)));
    return List.copyOf(all.subList(0, Math.min(count, all.size())));
  }

  /** Drops a point that has proved to be no optimum. */
  public void withdraw(Solution found) {
    kept.removeIf(other -> Arrays.equals(other.x(), found.x()));
  }

  /** Returns the best point of the run, followed by the optima that are not the same as it. */
  List<Solution> ledBy(Solution best) {
    List<Solution> all = new ArrayList<>(List.of(best));
    for (Solution other : kept) {
      if (all.size() < wanted && !isSame(best, other)) {
        all.add(other);
      }
    }
    return all;
  }

  private boolean isSame(Solution a, Solution b) {
    return separation(a, b) < 1;
  }

  private double separation(Solution a, Solution b) {
    double largest = 0;
    for (int k = 0; k < scale.length; k++) {
      largest = Math.max(largest, Math.abs(a.x()[k] - b.x()[k]) * scale[k]);
    }
    return largest;
  }

  List<Solution> kept() {
    return List.copyOf(kept);
  }

  /** Returns optima of the same kind that hold the given ones, which are best first. */
  Optima holding(List<Solution> solutions) {
    Optima other = new Optima(wanted, scale);
    other.kept.addAll(solutions);
    return other;
  }
}
