package io.ewsa.placement;

import io.ewsa.kernel.Swarm;
import io.ewsa.kernel.SwarmSpec;
import java.util.ArrayList;
import java.util.List;

/** What rebuilds a device's rows if it fails: a copy of them, and the changes since. */
final class Journal {
  private static final long LEAST_LOG_BYTES = 4 << 20;

  /** The CPU draws this many again in a few seconds. */
  private static final long MOST_COORDINATES = 1L << 31;

  private final SwarmSpec spec;
  private final RowCopy rows;
  private final List<Call> changes = new ArrayList<>();
  private long bytes;
  private long coordinates;

  Journal(SwarmSpec spec, RowCopy rows) {
    this.spec = spec;
    this.rows = rows;
  }

  /** Logs a call that has changed so many rows. */
  void add(Call change, int count) {
    changes.add(change);
    bytes += change.bytes();
    coordinates += (long) count * spec.dimensions();
  }

  /** Tells whether to start anew. A log of twice the copy's size makes copying a small cost. */
  boolean isFull() {
    return bytes > Math.max(LEAST_LOG_BYTES, 2 * RowCopy.bytes(spec.rows(), spec.dimensions()))
        || coordinates > MOST_COORDINATES;
  }

  void restoreTo(Swarm swarm) {
    rows.writeTo(swarm);
    for (Call change : changes) {
      change.repeat().on(swarm, () -> {});
    }
  }
}
