package io.ewsa.placement;

/**
 * How a stretch of a run spent its time, and so what a move could gain.
 *
 * @param kernelNanos the part of the stretch that was spent in the back end
 * @param batches how many times the host waited for the back end's values
 */
public record Profile(long wallNanos, long kernelNanos, int batches) {
  /** A smaller gain is within the noise of a short timing. */
  private static final double CLEARLY_FASTER = 0.8;

  private static final double LEAST_SHARE_SAVED = 0.05;

  /** Below this share of the run, even kernels at twice the speed would save only a tenth. */
  private static final double LEAST_KERNEL_SHARE = 0.2;

  /** A batch on a device is a copy each way and two launches, at some 20 µs each. */
  private static final long DEVICE_NANOS_A_BATCH = 100_000;

  /** Tells whether a back end of some kind could gain enough to be worth timing. */
  public boolean mayGainFrom(Candidate candidate) {
    return (double) kernelNanos >= LEAST_KERNEL_SHARE * (double) wallNanos
        && (!candidate.isDevice() || kernelNanos > DEVICE_NANOS_A_BATCH * batches);
  }

  /** Tells whether to move, given how long each side takes over this stretch's calls. */
  public boolean favours(long rivalNanos, long incumbentNanos) {
    return (double) rivalNanos <= CLEARLY_FASTER * (double) incumbentNanos
        && (double) (incumbentNanos - rivalNanos) >= LEAST_SHARE_SAVED * (double) wallNanos;
  }
}
