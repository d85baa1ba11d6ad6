package io.ewsa.placement;

import io.ewsa.kernel.BackendException;
import io.ewsa.kernel.packs.PackSpec;
import io.ewsa.kernel.packs.Packs;
import io.ewsa.kernel.packs.Schedule;
import io.ewsa.kernel.packs.Standings;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Passes each call to the packs in use, and replaces those if others are faster or they fail. */
final class MigratingPacks implements Packs {
  /** The CPU repeats so many runs in a second or two, and a copy costs about as much as one. */
  private static final int RUNS_A_COPY = 128;

  private final Placement placement;
  private final PackSpec spec;
  private final PackTrials trials;
  private Place place;
  private Packs packs;
  private long begunAt = -1;

  /**
   * While a device is in use: packs on the CPU, and the changes that they have yet to catch up on.
   */
  private @Nullable Packs fallback;

  private final List<Consumer<Packs>> changes = new ArrayList<>();

  MigratingPacks(Placement placement, PackSpec spec, Executor background) {
    this.placement = placement;
    this.spec = spec;
    this.trials = new PackTrials(placement, spec, background);
    this.place = placement.inUse();
    this.packs = place.backend().openPacks(spec);
  }

  Place place() {
    return place;
  }

  /** While a rival is timed, so is the incumbent, which needs its whole run in one call. */
  @Override
  public void begin(Schedule schedule, Standings standings) {
    if (!trials.isTiming()) {
      begunAt = placement.elapsed();
      perform(
          on -> {
            on.begin(schedule, standings);
            return on;
          });
    }
  }

  @Override
  public void run(Schedule schedule, int first, int end, Standings standings) {
    long began = begunAt >= 0 ? begunAt : placement.elapsed();
    begunAt = -1;
    change(
        on -> on.run(schedule, first, end, standings),
        on -> on.run(schedule, first, end, Standings.of(spec)));
    long nanos = placement.elapsed() - began;
    PackTrials.Rival winner = perform(on -> trials.advance(on, schedule, standings, nanos));
    if (winner != null) {
      moveTo(winner);
    }
    Packs kept = fallback;
    if (kept != null && changes.size() >= RUNS_A_COPY) {
      refresh(kept);
    }
  }

  @Override
  public double[] read(int[] wolves) {
    return perform(on -> on.read(wolves));
  }

  @Override
  public void write(int[] wolves, double[] records) {
    trials.noteWrite();
    change(on -> on.write(wolves, records), on -> on.write(wolves, records));
  }

  private void change(Consumer<Packs> call, Consumer<Packs> repeat) {
    perform(
        on -> {
          call.accept(on);
          return on;
        });
    if (fallback != null) {
      changes.add(repeat);
    }
  }

  /** Makes a call, and makes it again on the CPU if the device fails in it. */
  private <T extends @Nullable Object> T perform(Function<Packs, T> call) {
    try {
      return call.apply(packs);
    } catch (BackendException e) {
      Packs kept = fallback;
      if (kept == null) {
        throw e;
      }
      trials.close();
      packs.close();
      place = placement.failOver(place, e);
      packs = kept;
      fallback = null;
      changes.forEach(change -> change.accept(kept));
      changes.clear();
      return call.apply(kept);
    }
  }

  /** The copy goes to new packs, so that a failure half way through it spoils nothing. */
  private void refresh(Packs stale) {
    Packs fresh = placement.onHost().backend().openPacks(spec);
    perform(on -> on.copyTo(fresh, spec, 0, spec.packs()));
    if (fallback == null) {
      fresh.close();
      return;
    }
    stale.close();
    fallback = fresh;
    changes.clear();
  }

  private void moveTo(PackTrials.Rival winner) {
    if (winner.place().isDevice() && !place.isDevice()) {
      fallback = packs;
    } else {
      packs.close();
    }
    if (!winner.place().isDevice() && fallback != null) {
      fallback.close();
      fallback = null;
      changes.clear();
    }
    placement.moveTo(winner.place());
    place = winner.place();
    packs = winner.packs();
  }

  @Override
  public void close() {
    try (trials;
        Packs unused = fallback) {
      packs.close();
    }
  }
}
