package io.ewsa.checkpoint.v1;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A lone wolf that escapes from its den, descends, and moves in if the new basin is better:
 * monotonic basin hopping (Leary, 2000). When it has long found none, it starts anywhere afresh.
 */
final class Scout implements Hunter {
  private static final double[] VALLEY_TESTS = {0.5, 0.1, 0.9};
  private static final int NEIGHBOURS_TESTED = 4;

  private final AdaptivePlan plan;
  private final Terrain terrain;
  private final Hunt hunt;
  private final Dice dice;
  private final Basins basins;
  private @Nullable Found den;
  private @Nullable Descent descent;
  private double[] landing = {};
  private int failures;

  /** An optimum, and known ones that may prove to lie in the same valley. */
  private @Nullable Found candidate;

  private List<Found> neighbours = List.of();

  Scout(AdaptivePlan plan, Hunt hunt, Basins basins) {
    this.plan = plan;
    this.terrain = plan.terrain;
    this.hunt = hunt;
    this.dice = hunt.dice();
    this.basins = basins;
  }

  @Override
  public void propose(Batch batch) {
    if (candidate != null) {
      proposeValleyTests(batch, candidate);
    } else if (descent != null) {
      descent.propose(batch);
    } else {
      landing = escape();
      batch.add(landing);
    }
  }

  /**
   * Jumps anywhere, or moves a few coordinates anywhere, or all of them by 3 to 30 % of the box.
   */
  private double[] escape() {
    int patience = plan.choices.optima() > 1 ? 2 : terrain.free.length;
    if (failures > patience) {
      den = null;
    }
    double[] point = den == null ? terrain.box.lower().clone() : den.point().clone();
    boolean afresh = den == null || dice.uniform() < 0.1;
    boolean few = dice.uniform() < 0.3;
    double length = 0.3 * StrictMath.pow(0.1, dice.uniform());
    int surely = terrain.free[dice.below(terrain.free.length)];
    for (int k : terrain.free) {
      if (afresh || (few && (k == surely || dice.below(terrain.free.length) == 0))) {
        point[k] =
            terrain.box.settle(terrain.box.spanStart(k) + dice.uniform() * terrain.box.span(k), k);
      } else if (!few) {
        point[k] = terrain.box.settle(point[k] + length * terrain.width[k] * dice.normal(), k);
      }
    }
    return point;
  }

  @Override
  public void absorb(Place[] places) {
    if (candidate != null) {
      absorbValleyTests(places, candidate);
    } else if (descent != null) {
      descend(descent, places);
    } else if (Double.isFinite(places[0].violation())) {
      descent = new Descent(plan, hunt, new Found(landing, places[0]));
    } else {
      hunt.rows().release(places[0]);
      failures++;
    }
  }

  private void descend(Descent running, Place[] places) {
    running.absorb(places);
    boolean wanted = basins.optima.mayTake(running.end().place());
    boolean hopeless =
        running.hasJustMoved()
            && (basins.isExhausted(running.end())
                || (!wanted && running.cannotCatchUpWith(den == null ? hunt.best() : den.place())));
    if (!running.isOver() && !hopeless) {
      return;
    }
    Found end = running.end();
    hunt.rows().release(end.place());
    descent = null;
    boolean better =
        den == null || (end.place().beats(den.place()) && !isLevel(end.place(), den.place()));
    failures = better ? 0 : failures + 1;
    den = better ? end : den;
    if (running.isOver()) {
      basins.markExhausted(end.point());
      if (wanted) {
        candidate = end;
        neighbours =
            basins.optima.nearest(
                end, new Found(hunt.pointAt(hunt.best().row()), hunt.best()), NEIGHBOURS_TESTED);
      }
    }
  }

  private static boolean isLevel(Place a, Place b) {
    return a.violation() == b.violation()
        && Math.abs(a.value() - b.value()) <= 1e-8 * Math.abs(b.value());
  }

  /**
   * A descent may stall on a ridge. Two optima are distinct only with a hill between (Ursem, 1999).
   */
  private void proposeValleyTests(Batch batch, Found from) {
    for (Found neighbour : neighbours) {
      for (double share : VALLEY_TESTS) {
        double[] point = from.point().clone();
        for (int k : terrain.free) {
          point[k] = terrain.box.settle(point[k] + share * (neighbour.point()[k] - point[k]), k);
        }
        batch.add(point);
      }
    }
  }

  private void absorbValleyTests(Place[] places, Found tested) {
    boolean distinct = true;
    for (int n = 0; n < neighbours.size(); n++) {
      Found neighbour = neighbours.get(n);
      boolean hill = false;
      for (int test = 0; test < VALLEY_TESTS.length; test++) {
        Place between = places[n * VALLEY_TESTS.length + test];
        hill |= tested.place().beats(between) && neighbour.place().beats(between);
        hunt.rows().release(between);
      }
      if (!hill
          && neighbour.place().beats(tested.place())
          && !Objects.deepEquals(neighbour.point(), tested.point())) {
        distinct = false;
      } else if (!hill) {
        basins.optima.withdraw(neighbour);
      }
    }
    if (distinct) {
      basins.optima.offer(tested);
    }
    candidate = null;
  }

  @Override
  public void restore(State state) {
    den = state.foundIfAny("den");
    descent = Descent.restored(state, plan, hunt);
    failures = state.integer("failures");
    candidate = state.foundIfAny("candidate");
    neighbours = state.foundList("neighbours");
  }
}
