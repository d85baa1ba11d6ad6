package io.ewsa.placement;

import io.ewsa.kernel.BackendException;
import io.ewsa.kernel.Swarm;
import io.ewsa.kernel.SwarmSpec;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Tries one rival at a time for a swarm. A first {@link Recording} shows whether any could gain,
 * and warms the rival up in the background. A second is then replayed on both sides while the run
 * stands still, so that each has the whole machine.
 */
final class Trials implements AutoCloseable {
  /** Below this, the incumbent replays too, as a replay finds the caches warmer than the run. */
  private static final long SHORT_NANOS = 100_000_000;

  /** Each side's least time counts, which leaves out a collection or a late compilation. */
  private static final int SHORT_PASSES = 2;

  /**
   * A swarm in another place.
   *
   * @param passNanos about how long it takes over a recording; {@link Long#MAX_VALUE} if too long
   */
  record Rival(Place place, Swarm swarm, long passNanos, long openingNanos) {}

  private final Placement placement;
  private final SwarmSpec spec;
  private final Executor background;
  private @Nullable Recording recording;
  private @Nullable Pending pending;
  private @Nullable Rival ready;
  private long pauseNeeded;

  private record Pending(Place place, Opening<Rival> opening, long incumbentNanos) {}

  Trials(Placement placement, SwarmSpec spec, Executor background) {
    this.placement = placement;
    this.spec = spec;
    this.background = background;
  }

  /** Returns what the swarm must add its calls to, if anything. */
  @Nullable Recording recording() {
    return recording;
  }

  /**
   * Takes the next step, between two batches.
   *
   * @return a rival that has won, and has the incumbent's rows; it is now the caller's to close
   * @throws BackendException if the incumbent fails
   */
  @Nullable Rival advance(Swarm incumbent) {
    Recording stretch = recording;
    Rival rival = ready;
    if (stretch != null) {
      if (stretch.endsWithBatch()) {
        recording = null;
        if (rival != null) {
          return contest(rival, incumbent, stretch);
        }
        survey(stretch);
      }
    } else if (pending != null) {
      collect(pending);
    } else if (rival == null ? placement.isSurveyDue() : placement.affordsPause(pauseNeeded)) {
      long began = placement.elapsed();
      recording = new Recording(RowCopy.of(incumbent, spec), placement::elapsed);
      placement.notePause(placement.elapsed() - began);
    }
    return null;
  }

  private void survey(Recording stretch) {
    Profile profile = stretch.profile();
    Place place = placement.nextRival(profile).orElse(null);
    if (place != null) {
      long incumbentNanos = profile.kernelNanos();
      Opening<Rival> opening =
          Opening.start(
              background,
              abandoned -> open(place, stretch, incumbentNanos, abandoned),
              rival -> rival.swarm.close());
      pending = new Pending(place, opening, incumbentNanos);
    }
  }

  /** Runs in the background. */
  private Rival open(
      Place place, Recording stretch, long incumbentNanos, BooleanSupplier abandoned) {
    long began = placement.elapsed();
    Swarm swarm = place.backend().open(spec);
    try {
      long nanos =
          place.warmUp(
              most -> stretch.replay(swarm, most, abandoned),
              incumbentNanos,
              placement::elapsed,
              abandoned);
      return new Rival(place, swarm, nanos, placement.elapsed() - began);
    } catch (RuntimeException | Error e) {
      swarm.close();
      warnIfWrong(place, e);
      throw e;
    }
  }

  private void collect(Pending awaited) {
    if (!awaited.opening.isDone()) {
      return;
    }
    pending = null;
    Rival rival = awaited.opening.take().orElse(null);
    if (rival == null) {
      placement.drop(awaited.place);
    } else if (rival.passNanos == Long.MAX_VALUE) {
      rival.swarm.close();
      placement.noteTrial(rival.place, rival.openingNanos);
    } else {
      long own = awaited.incumbentNanos;
      long pass = Math.min(rival.passNanos, own);
      pauseNeeded = own < SHORT_NANOS ? SHORT_PASSES * (pass + own) : pass;
      ready = rival;
    }
  }

  private @Nullable Rival contest(Rival rival, Swarm incumbent, Recording stretch) {
    long began = placement.elapsed();
    boolean won = wins(rival, incumbent, stretch);
    ready = null;
    if (!won) {
      rival.swarm.close();
    }
    long pause = placement.elapsed() - began;
    placement.notePause(pause);
    placement.noteTrial(rival.place, rival.openingNanos + pause);
    return won ? rival : null;
  }

  /** A rival whose last replay was cut short lacks the rows, and so cannot win. */
  private boolean wins(Rival rival, Swarm incumbent, Recording stretch) {
    Profile profile = stretch.profile();
    boolean isShort = profile.kernelNanos() < SHORT_NANOS;
    long own = profile.kernelNanos();
    long least = Long.MAX_VALUE;
    long last = Long.MAX_VALUE;
    for (int pass = 0; pass < (isShort ? SHORT_PASSES : 1); pass++) {
      if (isShort) {
        own = Math.min(own, repeat(stretch, incumbent));
      }
      try {
        last = stretch.replay(rival.swarm, profile.kernelNanos(), placement::isStopping);
      } catch (BackendException | Recording.Mismatch e) {
        warnIfWrong(rival.place, e);
        placement.drop(rival.place);
        return false;
      }
      least = Math.min(least, last);
    }
    return last != Long.MAX_VALUE && profile.favours(least, own);
  }

  private static long repeat(Recording stretch, Swarm incumbent) {
    try {
      return stretch.replay(incumbent, Long.MAX_VALUE, () -> false);
    } catch (Recording.Mismatch e) {
      throw new BackendException("It gave two different answers to one call.", e);
    }
  }

  private static void warnIfWrong(Place place, Throwable failure) {
    if (failure instanceof Recording.Mismatch) {
      Placement.warnOfOtherNumbers(place);
    }
  }

  /** Gives up any trial in progress. Later ones may still start. */
  @Override
  public void close() {
    recording = null;
    if (pending != null) {
      pending.opening.abandon();
      pending = null;
    }
    if (ready != null) {
      ready.swarm.close();
      ready = null;
    }
  }
}
