package io.ewsa.placement;

import io.ewsa.kernel.Algebra;
import io.ewsa.kernel.ComputeBackend;
import io.ewsa.kernel.Swarm;
import io.ewsa.kernel.SwarmSpec;
import io.ewsa.kernel.packs.PackSpec;
import io.ewsa.kernel.packs.Packs;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Runs on whichever back end proves fastest, with the same bits as on any. Unlike the others it
 * belongs to one run: a swarm that replaces another opens where that one was, and its name and
 * description are those of the place that the run has reached.
 */
public final class MeasuringBackend implements ComputeBackend {
  private final Placement placement;
  private final Executor background;
  private @Nullable MigratingSwarm latest;
  private @Nullable MigratingPacks packs;

  /** Rivals are opened by {@code background}, one at a time. */
  public MeasuringBackend(Placement placement, Executor background) {
    this.placement = placement;
    this.background = background;
  }

  @Override
  public String name() {
    return reached().name();
  }

  @Override
  public String description() {
    return reached().description();
  }

  /** Returns that of the last CPU back end in use. */
  @Override
  public Algebra algebra() {
    return placement.onHost().backend().algebra();
  }

  private ComputeBackend reached() {
    if (packs != null) {
      return packs.place().backend();
    }
    return (latest == null ? placement.inUse() : latest.place()).backend();
  }

  /** A swarm of which the heap cannot hold copies stays where it is, and has no fallback. */
  @Override
  public Swarm open(SwarmSpec spec) {
    latest = RowCopy.fitsHeap(spec) ? new MigratingSwarm(placement, spec, background) : null;
    return latest == null ? placement.inUse().backend().open(spec) : latest;
  }

  /** A trial needs room for three swarms: the one in use, its fallback and the rival. */
  @Override
  public Packs openPacks(PackSpec spec) {
    double bytes = (double) spec.wolves() * spec.recordLength() * Double.BYTES;
    boolean fits = 3 * bytes < (double) Runtime.getRuntime().maxMemory() / 2;
    packs = fits ? new MigratingPacks(placement, spec, background) : null;
    return packs == null ? placement.inUse().backend().openPacks(spec) : packs;
  }
}
