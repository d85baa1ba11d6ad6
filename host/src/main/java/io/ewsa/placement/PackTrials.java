package io.ewsa.placement;

import io.ewsa.kernel.BackendException;
import io.ewsa.kernel.packs.PackSpec;
import io.ewsa.kernel.packs.Packs;
import io.ewsa.kernel.packs.Schedule;
import io.ewsa.kernel.packs.Standings;
import java.util.Arrays;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Tries one rival at a time for some packs. It is opened and compiled in the background. It then
 * gets a copy of the wolves, and repeats the next few runs after the incumbent, while the search
 * stands still: that times it on the whole machine, and checks its bits.
 */
final class PackTrials implements AutoCloseable {
  /** Each side's least time counts, which leaves out a collection or a late compilation. */
  private static final int ROUNDS = 3;

  /** A rival that takes so many times as long in one round gets no other. */
  private static final int HOPELESS = 3;

  /** Packs in another place. */
  record Rival(Place place, Packs packs, long openingNanos) {}

  private record Pending(Place place, Opening<Rival> opening) {}

  private final Placement placement;
  private final PackSpec spec;
  private final Executor background;
  private @Nullable Pending pending;
  private @Nullable Rival rival;

  /** The rounds that the rival has had, or -1 before it has the wolves. */
  private int rounds;

  private double incumbentRate;
  private double rivalRate;
  private long paused;

  PackTrials(Placement placement, PackSpec spec, Executor background) {
    this.placement = placement;
    this.spec = spec;
    this.background = background;
  }

  /**
   * Takes the next step, after the incumbent has taken so long over a schedule.
   *
   * @return a rival that has won, and has the incumbent's wolves; it is now the caller's to close
   */
  @Nullable Rival advance(Packs incumbent, Schedule schedule, Standings standings, long nanos) {
    Rival current = rival;
    if (current != null) {
      return placement.isStopping() ? null : step(current, incumbent, schedule, standings, nanos);
    }
    if (pending != null) {
      collect(pending);
    } else if (placement.isSurveyDue()) {
      placement.nextRival(new Profile(nanos, nanos, 1)).ifPresent(place -> open(place, schedule));
    }
    return null;
  }

  private void open(Place place, Schedule latest) {
    pending =
        new Pending(
            place,
            Opening.start(
                background,
                abandoned -> warmUp(place, latest, abandoned),
                each -> each.packs.close()));
  }

  /** Runs in the background, on one group, so that the search keeps the other cores. */
  private Rival warmUp(Place place, Schedule latest, BooleanSupplier abandoned) {
    long began = placement.elapsed();
    Packs packs = place.backend().openPacks(spec);
    try {
      double[] radii = new double[latest.radii().length];
      Arrays.fill(radii, 1);
      Schedule fresh =
          new Schedule(
              latest.generations(), latest.numbers(), latest.shifts(), radii, latest.centre());
      Standings unused = Standings.of(spec);
      packs.run(fresh, 0, Packs.GROUP, unused);
      packs.write(new int[] {0}, packs.read(new int[] {0}));
      long compiled = placement.elapsed();
      while (!place.isDevice()
          && placement.elapsed() - compiled < place.warmUpNanos()
          && !abandoned.getAsBoolean()) {
        packs.run(fresh, 0, Packs.GROUP, unused);
      }
      return new Rival(place, packs, placement.elapsed() - began);
    } catch (RuntimeException | Error e) {
      packs.close();
      throw e;
    }
  }

  private void collect(Pending awaited) {
    if (awaited.opening.isDone()) {
      pending = null;
      rival = awaited.opening.take().orElse(null);
      rounds = -1;
      if (rival == null) {
        placement.drop(awaited.place);
      }
    }
  }

  private @Nullable Rival step(
      Rival current, Packs incumbent, Schedule schedule, Standings standings, long nanos) {
    if (rounds < 0 && !placement.affordsPause((ROUNDS + 1) * nanos)) {
      return null;
    }
    long began = placement.elapsed();
    boolean agrees = true;
    try {
      if (rounds < 0) {
        incumbent.copyTo(current.packs, spec, 0, spec.packs());
        incumbentRate = 0;
        rivalRate = 0;
        paused = 0;
      } else {
        agrees = repeat(current, schedule, standings);
      }
    } catch (BackendException e) {
      // If it was the incumbent that failed, its next call says so.
      agrees = false;
    }
    long taken = placement.elapsed() - began;
    placement.notePause(taken);
    paused += taken;
    if (rounds++ >= 0) {
      incumbentRate = Math.max(incumbentRate, schedule.generations() / (double) nanos);
      rivalRate = Math.max(rivalRate, schedule.generations() / (double) taken);
    }
    if (agrees && rounds < ROUNDS && HOPELESS * rivalRate >= incumbentRate) {
      return null;
    }
    rival = null;
    placement.noteTrial(current.place, current.openingNanos + paused);
    if (!agrees) {
      placement.drop(current.place);
    } else if (new Profile(nanos, nanos, 1)
        .favours((long) (nanos * incumbentRate / rivalRate), nanos)) {
      return current;
    }
    current.packs.close();
    return null;
  }

  /** Runs a schedule on the rival, and tells whether it ends as the incumbent did. */
  private boolean repeat(Rival current, Schedule schedule, Standings expected) {
    Standings own = Standings.of(spec);
    current.packs.run(schedule, 0, spec.packs(), own);
    int length = Standings.LENGTH * spec.packs();
    boolean same = Arrays.equals(own.numbers(), 0, length, expected.numbers(), 0, length);
    if (!same) {
      Placement.warnOfOtherNumbers(current.place);
    }
    return same;
  }

  boolean isTiming() {
    return rival != null && rounds >= 0;
  }

  /** Has a rival that is being timed take the wolves again, as they have been changed. */
  void noteWrite() {
    rounds = -1;
  }

  /** Gives up any trial in progress. Later ones may still start. */
  @Override
  public void close() {
    if (pending != null) {
      pending.opening.abandon();
      pending = null;
    }
    if (rival != null) {
      rival.packs.close();
      rival = null;
    }
  }
}
