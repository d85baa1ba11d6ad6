package io.ewsa.engine;

import io.ewsa.problem.Score;
import io.ewsa.problem.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The best few points that lie apart from each other, best first. */
public final class Optima {
  private final int wanted;
  private final double[] scale;
  private final boolean tested;
  private final List<Solution> kept = new ArrayList<>();

  /** Two points are the same optimum if no coordinate's difference times its scale reaches 1. */
  public Optima(int wanted, double[] scale) {
    this(wanted, scale, false);
  }

  private Optima(int wanted, double[] scale, boolean tested) {
    this.wanted = wanted;
    this.scale = scale;
    this.tested = tested;
  }

  /**
   * Returns a list for a solver that has tested its offers to be distinct, however close. The run's
   * best point may not have been tested, and so stands for the nearest optimum if that is close.
   */
  public static Optima tested(int wanted, double[] scale) {
    return new Optima(wanted, scale, true);
  }

  /** Tells, without its coordinates, whether a point is good enough to be offered. */
  public boolean mayTake(Score score) {
    Score last = toBeat();
    return wanted > 1 && score.isFeasible() && (last == null || score.beats(last));
  }

  /** Returns the worst score of a full list, or null while there is room. */
  public @Nullable Score toBeat() {
    return kept.size() < wanted ? null : kept.get(kept.size() - 1).score();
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

  /** Drops a point that has proved to be no optimum. */
  public void withdraw(Solution found) {
    kept.removeIf(other -> Arrays.equals(other.x(), found.x()));
  }

  /** Returns the best point of the run, followed by the optima that are not the same as it. */
  List<Solution> ledBy(Solution best) {
    List<Solution> all = new ArrayList<>(List.of(best));
    Solution twin =
        kept.stream()
            .filter(other -> areClose(best, other))
            .min(Comparator.comparingDouble(other -> separation(best, other)))
            .orElse(best);
    for (Solution other : kept) {
      if (all.size() < wanted && !isSame(tested ? twin : best, other)) {
        all.add(other);
      }
    }
    return all;
  }

  private boolean isSame(Solution a, Solution b) {
    return tested ? Arrays.equals(a.x(), b.x()) : areClose(a, b);
  }

  /** Tells whether no coordinate's difference times its scale reaches 1. */
  public boolean areClose(Solution a, Solution b) {
    return separation(a, b) < 1;
  }

  private double separation(Solution a, Solution b) {
    double largest = 0;
    for (int k = 0; k < scale.length; k++) {
      largest = Math.max(largest, Math.abs(a.x()[k] - b.x()[k]) * scale[k]);
    }
    return largest;
  }

  /** Returns the optima as they were offered, best first. */
  public List<Solution> kept() {
    return List.copyOf(kept);
  }

  /** Returns optima of the same kind that hold the given ones, which are best first. */
  Optima holding(List<Solution> solutions) {
    Optima other = new Optima(wanted, scale, tested);
    other.kept.addAll(solutions);
    return other;
  }
}
