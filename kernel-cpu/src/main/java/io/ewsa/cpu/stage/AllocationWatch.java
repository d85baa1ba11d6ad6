package io.ewsa.cpu.stage;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import org.jspecify.annotations.Nullable;

/**
 * Notices vector code that allocates although it is compiled. Now and then JDK 17 fails to make an
 * instruction of one call, by a chance of its profiles, and the code stays five times slower.
 */
final class AllocationWatch {
  enum Verdict {
    UNDECIDED,
    CLEAN,
    LEAKING
  }

  private static final int TRIPS_BETWEEN_CHECKS = 1 << 18;

  /** Code that is not yet compiled allocates a vector of 32 bytes or more for every operation. */
  private static final int MOST_LEAKED_PER_OPERATION = 24;

  /** A call that is compiled half way through looks the same, but not for this long. */
  private static final long PATIENCE_NANOS = 300_000_000;

  private final int cost;
  private long tripsToGo = TRIPS_BETWEEN_CHECKS;
  private long bytesBefore;
  private long leakingSince;

  AllocationWatch(Shape shape) {
    cost = shape.arithmeticCost();
  }

  /** Tells whether the coming call is to be measured. If so, {@link #verdict} follows it. */
  boolean measures(long trips) {
    tripsToGo -= trips;
    if (tripsToGo > 0) {
      return false;
    }
    tripsToGo = TRIPS_BETWEEN_CHECKS;
    bytesBefore = Meter.bytes();
    return true;
  }

  Verdict verdict(long trips) {
    long bytes = Meter.bytes() - bytesBefore;
    if (bytes == 0) {
      return Verdict.CLEAN;
    }
    long now = System.nanoTime();
    if (leakingSince == 0 || bytes > MOST_LEAKED_PER_OPERATION * (long) cost * trips) {
      leakingSince = now;
    }
    if (now - leakingSince < PATIENCE_NANOS) {
      return Verdict.UNDECIDED;
    }
    leakingSince = 0;
    return Verdict.LEAKING;
  }

  /** A class of its own, so that short runs never load the management classes. */
  private static final class Meter {
    private static final @Nullable ThreadMXBean THREADS = find();

    private static @Nullable ThreadMXBean find() {
      try {
        return ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads
                && threads.isThreadAllocatedMemorySupported()
            ? threads
            : null;
      } catch (LinkageError trimmedRuntime) {
        return null;
      }
    }

    static long bytes() {
      return THREADS == null ? 0 : THREADS.getCurrentThreadAllocatedBytes();
    }
  }
}
