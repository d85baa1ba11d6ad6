package io.ewsa.placement;

import io.ewsa.kernel.Swarm;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/**
 * A short stretch of a run: the rows at its start, and every call since. A swarm that replays it
 * ends with the rows that the run had at its end.
 */
final class Recording {
  private static final long LEAST_NANOS = 20_000_000;

  /** An iteration of any solver has no more, unless it draws tabu points again. */
  private static final int LEAST_BATCHES = 4;

  private static final long MOST_BYTES = 16 << 20;

  /** A replay's answers were not the run's. */
  static final class Mismatch extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final RowCopy rows;
  private final LongSupplier clock;
  private final long began;
  private final List<Call> calls = new ArrayList<>();
  private long kernelNanos;
  private long bytes;
  private int batches;

  Recording(RowCopy rows, LongSupplier clock) {
    this.rows = rows;
    this.clock = clock;
    this.began = clock.getAsLong();
  }

  void add(Call call, long nanos) {
    calls.add(call);
    kernelNanos += nanos;
    bytes += call.bytes();
  }

  /** Counts a batch that has ended, and tells whether the stretch is now long enough. */
  boolean endsWithBatch() {
    return ++batches >= LEAST_BATCHES
        && (bytes > MOST_BYTES || clock.getAsLong() - began >= LEAST_NANOS);
  }

  /** Returns the profile of the stretch up to now. */
  Profile profile() {
    return new Profile(clock.getAsLong() - began, kernelNanos, batches);
  }

  /**
   * Returns how long a swarm takes over the calls; or {@link Long#MAX_VALUE}, with its rows spoilt,
   * if it passes a time or is to stop.
   *
   * @throws Mismatch if it answers otherwise than the run's back end did
   */
  long replay(Swarm swarm, long mostNanos, BooleanSupplier stopping) {
    rows.writeTo(swarm);
    long nanos = 0;
    for (Call call : calls) {
      long start = clock.getAsLong();
      long left = mostNanos - nanos;
      Runnable check =
          () -> {
            if (clock.getAsLong() - start > left || stopping.getAsBoolean()) {
              throw new CancellationException();
            }
          };
      Object[] answers;
      try {
        check.run();
        answers = call.repeat().on(swarm, check);
      } catch (CancellationException e) {
        return Long.MAX_VALUE;
      }
      nanos += clock.getAsLong() - start;
      if (Call.digest(answers) != call.digest()) {
        throw new Mismatch();
      }
    }
    return nanos;
  }
}
