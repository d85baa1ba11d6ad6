package io.ewsa.checkpoint.v1;

import io.ewsa.kernel.Move;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Wolves that prey together. Each moves part of the way to a good peer, plus the difference between
 * another wolf and a wolf or a place lately left. The worst leave as the horizon nears.
 */
final class Pack {
  private static final int SMALLEST = 4;

  /** A little before the horizon, to leave the refiner some evaluations. */
  private static final double SMALLEST_AT = 0.98;

  private final Hunt hunt;
  private final RowPool rows;
  private final Dice dice;
  private final int[] free;
  private final int firstSize;
  private final boolean shrinks;
  private final Horizon horizon;
  private final SuccessHistory history = new SuccessHistory();
  private final List<Place> left = new ArrayList<>();
  private final double[] factors;
  private final double[] rates;

  /** Best first; empty until the pack has scattered. */
  private Place[] wolves = new Place[0];

  /** Each wolf's position when the pack scattered, by which its trail is followed. */
  private int[] births;

  private double firstLenience;
  private double lenience;
  private int generation;
  private int idleGenerations;

  Pack(Hunt hunt, Terrain terrain, Horizon horizon, int size, boolean shrinks) {
    this.hunt = hunt;
    this.rows = hunt.rows();
    this.dice = hunt.dice();
    this.free = terrain.free;
    this.horizon = horizon;
    this.firstSize = size;
    this.shrinks = shrinks;
    this.factors = new double[size];
    this.rates = new double[size];
    this.births = new int[size];
    Arrays.setAll(births, i -> i);
  }

  /** Returns the wolves, best first. */
  Place[] wolves() {
    return wolves;
  }

  Place[] wolvesByBirth() {
    Place[] all = new Place[firstSize];
    Arrays.fill(all, Place.NOWHERE);
    for (int i = 0; i < wolves.length; i++) {
      all[births[i]] = wolves[i];
    }
    return all;
  }

  int batchSize() {
    return wolves.length == 0 ? firstSize : wolves.length;
  }

  /**
   * {@code peers} has each wolf's best visible peer or -1, or is empty if the pack has not looked.
   */
  void propose(Batch batch, int[] peers) {
    for (int i = 0; i < firstSize && wolves.length == 0; i++) {
      batch.add(new Move.Scatter(rows.take(), dice.key()));
    }
    double progress =
        shrinks
            ? horizon.progress()
            : Math.max(horizon.progress(), generation / (30.0 * firstSize));
    double boldness = progress < 0.2 ? 0.7 : progress < 0.4 ? 0.8 : 1.2;
    int elite =
        Math.min(
            wolves.length,
            Math.max(2, (int) (wolves.length * 0.25 * (1 - Math.min(1, progress) / 2))));
    for (int i = 0; i < wolves.length; i++) {
      int slot = history.pickSlot(dice);
      factors[i] = history.factor(slot, progress, dice);
      rates[i] = history.rate(slot, progress, dice);
      int guide = peers.length > 0 && peers[i] >= 0 ? peers[i] : dice.below(elite);
      int plus = pickGood(i);
      batch.add(
          new Move.Blend(
              rows.take(),
              dice.key(),
              wolves[i].row(),
              wolves[guide].row(),
              wolves[plus].row(),
              pickAny(i, plus).row(),
              boldness * factors[i],
              factors[i],
              rates[i],
              free.length == 0 ? 0 : free[dice.below(free.length)]));
    }
  }

  /** Picks another wolf, the better ones more often (Stanovov, Akhmedova and Semenkin, 2018). */
  private int pickGood(int self) {
    int other;
    do {
      other = Math.min(dice.below(wolves.length), dice.below(wolves.length));
    } while (other == self && wolves.length > 1);
    return other;
  }

  private Place pickAny(int self, int plus) {
    int choices = wolves.length + left.size();
    int other;
    do {
      other = dice.below(choices);
    } while ((other == self || other == plus) && choices > 2);
    return other < wolves.length ? wolves[other] : left.get(other - wolves.length);
  }

  void absorb(Place[] tried) {
    if (wolves.length == 0) {
      wolves = tried;
      rank();
      double violation = wolves[wolves.length / 5].violation();
      firstLenience = Double.isFinite(violation) ? violation : 0;
    } else {
      select(tried);
    }
    double early =
        Math.max(0, 1 - 2 * Math.max(horizon.progress(), generation / (20.0 * firstSize)));
    lenience = firstLenience * early * early * early * early * early;
    generation++;
    rank();
    shrink();
  }

  private void select(Place[] tried) {
    idleGenerations++;
    for (int i = 0; i < wolves.length; i++) {
      Place old = lenient(wolves[i]);
      Place trial = lenient(tried[i]);
      if (trial.beats(old)) {
        double gain =
            old.violation() > trial.violation()
                ? old.violation() - trial.violation()
                : old.value() - trial.value();
        history.noteSuccess(factors[i], rates[i], gain);
        idleGenerations = 0;
        leave(wolves[i]);
        wolves[i] = tried[i];
      } else if (old.beats(trial)) {
        rows.release(tried[i]);
      } else {
        // Moving on a plateau is how a pack finds its edge.
        rows.release(wolves[i]);
        wolves[i] = tried[i];
      }
    }
    history.learn();
  }

  /** Early on, a small violation counts as none (Takahama and Sakai's ε constraints, 2006). */
  private Place lenient(Place place) {
    return place.violation() > 0 && place.violation() <= lenience
        ? new Place(place.row(), place.value(), 0, place.constraints(), place.cell())
        : place;
  }

  private void leave(Place place) {
    if (left.size() < wolves.length) {
      left.add(place);
    } else {
      rows.release(left.set(dice.below(left.size()), place));
    }
  }

  private void rank() {
    Place[] before = wolves.clone();
    Place[] judged = new Place[wolves.length];
    Arrays.setAll(judged, i -> lenient(before[i]));
    int[] order = Ranking.of(judged);
    Arrays.setAll(wolves, i -> before[order[i]]);
    Arrays.setAll(order, i -> births[order[i]]);
    births = order;
  }

  private void shrink() {
    if (shrinks && firstSize > SMALLEST) {
      double remaining = Math.max(0, 1 - horizon.progress() / SMALLEST_AT);
      keep(SMALLEST + (int) Math.round((firstSize - SMALLEST) * remaining));
    }
  }

  private void keep(int size) {
    for (int i = size; i < wolves.length; i++) {
      rows.release(wolves[i]);
    }
    wolves = size < wolves.length ? Arrays.copyOf(wolves, size) : wolves;
    while (left.size() > size) {
      rows.release(left.remove(dice.below(left.size())));
    }
  }

  /** Tells whether the pack has converged or stalled, or has outlived its horizon. */
  boolean isSpent() {
    if (wolves.length == 0) {
      return false;
    }
    Place best = wolves[0];
    Place worst = wolves[wolves.length - 1];
    boolean level =
        worst.violation() == best.violation()
            && worst.value() - best.value() <= 1e-13 * Math.abs(best.value());
    boolean overdue =
        shrinks && horizon.progress() > 1 && (hunt.best().beats(best) || idleGenerations > 10);
    return (level && generation > 10) || idleGenerations > 50 || overdue;
  }

  /** Frees the wolves' rows. */
  void disband() {
    keep(0);
  }

  void restore(State state) {
    wolves = state.heldPlaces("wolves");
    State.require(wolves.length <= firstSize, "a pack has too many wolves");
    births = state.integers("births");
    left.addAll(Arrays.asList(state.heldPlaces("left")));
    firstLenience = state.real("firstLenience");
    lenience = state.real("lenience");
    generation = state.integer("generation");
    idleGenerations = state.integer("idleGenerations");
    horizon.restore(state.part("horizon"));
    history.restore(state.part("history"));
  }
}
