package io.ewsa.checkpoint.v1;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Shares the evaluations among the hunters. Each has a fixed share. A reward goes to those who have
 * lately improved the best value fastest, or, if none has, to the one who found its basin.
 */
final class Turns {
  private static final double URGENT_SHARE = 4;

  /** A hunter and its account. */
  static final class Seat {
    final Hunter hunter;
    private final String name;
    private final double fixedShare;
    private final boolean explores;
    private final Pace pace;
    private double share;
    private double credit;

    Seat(String name, Hunter hunter, double fixedShare, boolean explores, Pace pace) {
      this.name = name;
      this.hunter = hunter;
      this.fixedShare = fixedShare;
      this.explores = explores;
      this.pace = pace;
    }
  }

  private final List<Seat> seats = new ArrayList<>();

  private final Seat packs;
  private final boolean packsAlwaysHunt;
  private final int window;

  /** 0 up to 100 variables, and then toward 1: global search pays less, and a good pace more. */
  private final double vastness;

  private final double reward;
  private Seat finder;

  Turns(AdaptivePlan plan, Hunt hunt, Packs swarm, Basins basins) {
    int dimensions = plan.terrain.free.length;
    boolean smooth = plan.terrain.continuous.length > 0;

    this.vastness = 1 - Math.min(1, 100.0 / Math.max(1, dimensions));
    this.packsAlwaysHunt = plan.choices.wolves() > 0;
    this.reward = between(0.25, 0.8);
    this.window = (int) (between(10, 4) * dimensions) + 100;
    if (smooth) {
      seat("refiner", new Refiner(plan, hunt), 0.03, false);
    }
    if (dimensions > 0) {
      seat("sweep", new Sweep(plan, hunt), 0.03, false);
    }
    if (dimensions > 0) {
      seat("cloud", new Cloud(plan, hunt), between(0.26, 0.04), true);
    }
    if (smooth) {
      seat(
          "scout",
          new Scout(plan, hunt, basins),
          plan.choices.optima() > 1 ? 1 : between(0.06, 0.08),
          true);
    }
    this.packs = seat("packs", swarm, between(0.37, 0.02), true);
    this.finder = packs;
  }

  private double between(double inFewDimensions, double inMany) {
    return inFewDimensions + vastness * (inMany - inFewDimensions);
  }

  private Seat seat(String name, Hunter hunter, double fixedShare, boolean explores) {
    seats.add(new Seat(name, hunter, fixedShare, explores, new Pace(window)));
    return seats.get(seats.size() - 1);
  }

  /**
   * Returns the hunter who is owed most; or, in a swarm of a given size, the packs and all owed.
   */
  List<Seat> next() {
    if (packsAlwaysHunt) {
      List<Seat> chosen = stillOwed();
      chosen.add(packs);
      return chosen;
    }
    divide();
    Seat owedMost = packs;
    for (Seat seat : seats) {
      owedMost = seat.share > 0 && seat.credit > owedMost.credit ? seat : owedMost;
    }
    return List.of(owedMost);
  }

  /** Returns every hunter who has something to try, the one who is owed most first. */
  List<Seat> queue() {
    divide();
    return seats.stream()
        .filter(seat -> seat.share > 0)
        .sorted(Comparator.comparingDouble(seat -> -seat.credit))
        .toList();
  }

  /** Returns the lone hunters who are behind their share, in a swarm of a given size. */
  List<Seat> stillOwed() {
    List<Seat> owed = new ArrayList<>();
    if (packsAlwaysHunt) {
      divide();
      for (Seat seat : seats) {
        if (!seat.equals(packs) && seat.share > 0 && seat.credit > 0) {
          owed.add(seat);
        }
      }
    }
    return owed;
  }

  private void divide() {
    double fastest = 0;
    for (Seat seat : seats) {
      seat.share =
          !seat.hunter.isKeen() ? 0 : seat.hunter.isUrgent() ? URGENT_SHARE : seat.fixedShare;
      fastest = Math.max(fastest, seat.share > 0 ? seat.pace.rate() : 0);
    }
    double weights = 0;
    for (Seat seat : seats) {
      weights += weight(seat, fastest);
    }
    double total = 0;
    for (Seat seat : seats) {
      seat.share += reward * weight(seat, fastest) / weights;
      total += seat.share;
    }
    for (Seat seat : seats) {
      seat.share /= total;
    }
  }

  private double weight(Seat seat, double fastest) {
    if (seat.share == 0) {
      return 0;
    }
    double relative = fastest > 0 ? seat.pace.rate() / fastest : seat.equals(finder) ? 1 : 0;
    return Math.max(relative * relative, seat.pace.isContending() ? vastness / 2 : 0);
  }

  /** Books a hunter's places, beside the best place before their batch. */
  void charge(Seat seat, Place[] places, Place bestBefore) {
    for (Seat each : seats) {
      // A debt or claim stays small, so that a change of shares takes effect soon.
      each.credit = Math.min(window, each.credit + each.share * places.length);
    }
    seat.credit = Math.max(-window - places.length, seat.credit - places.length);
    if (seat.pace.note(places, bestBefore) > 1e-6 * Math.abs(bestBefore.value()) && seat.explores) {
      finder = seat;
    }
  }

  void restore(State state) {
    for (Seat seat : seats) {
      State own = state.part(seat.name);
      seat.credit = own.real("credit");
      finder = own.flag("finder") ? seat : finder;
      seat.pace.restore(own.part("pace"));
      seat.hunter.restore(own);
    }
  }
}
