package io.ewsa.adaptive.niching;

import io.ewsa.engine.State;
import io.ewsa.problem.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Points on the floors of curved valleys, each with the listed optimum that stands for its valley.
 * A floor can be followed only over a short way, so a new end is joined through these.
 */
final class Valleys {
  private static final int MOST_POINTS = 128;

  private List<Solution> points = new ArrayList<>();
  private List<Solution> owners = new ArrayList<>();

  List<Solution> points() {
    return points;
  }

  /** Returns the optimum that stands for a point, which may be itself. */
  Solution ownerOf(Solution point) {
    for (int i = 0; i < points.size(); i++) {
      if (Arrays.equals(points.get(i).x(), point.x())) {
        return owners.get(i);
      }
    }
    return point;
  }

  /** Has an optimum stand for all that another has stood for. */
  void handOver(Solution from, Solution to) {
    owners.replaceAll(owner -> Arrays.equals(owner.x(), from.x()) ? to : owner);
  }

  void add(Solution point, Solution owner) {
    if (points.size() == MOST_POINTS) {
      points.remove(0);
      owners.remove(0);
    }
    points.add(point);
    owners.add(owner);
  }

  void persist(State state) {
    points = state.keepSolutions("points", points);
    owners = state.keepSolutions("owners", owners);
  }
}
