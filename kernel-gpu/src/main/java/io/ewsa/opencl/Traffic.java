package io.ewsa.opencl;

import java.util.concurrent.atomic.LongAdder;

/** Counts of what passes between host and device. */
public final class Traffic {
  private final LongAdder bytes = new LongAdder();
  private final LongAdder transfers = new LongAdder();
  private final LongAdder waits = new LongAdder();
  private final LongAdder cachedPrograms = new LongAdder();
  private final LongAdder launches = new LongAdder();
  private final LongAdder workItems = new LongAdder();

  /** Returns the bytes copied in either direction. */
  public long bytes() {
    return bytes.sum();
  }

  /** Returns the number of copies, in either direction. */
  public long transfers() {
    return transfers.sum();
  }

  /** Returns how often the host has blocked until the device was idle, as it does for a read. */
  public long waits() {
    return waits.sum();
  }

  /** Returns how many programs came from the cache on disk, and not from their source. */
  public long cachedPrograms() {
    return cachedPrograms.sum();
  }

  public long launches() {
    return launches.sum();
  }

  public long workItems() {
    return workItems.sum();
  }

  void countTransfer(long size) {
    bytes.add(size);
    transfers.increment();
  }

  void countWait() {
    waits.increment();
  }

  void countCachedProgram() {
    cachedPrograms.increment();
  }

  void countLaunch(long size) {
    workItems.add(size);
    launches.increment();
  }
}
