package io.ewsa.placement;

import io.ewsa.kernel.ComputeBackend;
import java.util.List;
import java.util.function.Supplier;

/**
 * Back ends of one kind that a run could move to.
 *
 * @param finder is called at most once, and only when a trial is due, as it may load a driver
 * @param isDevice whether they pay a round trip for each call, and may fail
 * @param openingNanos how long a run must have lasted before one is opened
 * @param warmUpNanos how long one may need to reach its speed, after its first calls
 */
public record Candidate(
    Supplier<List<ComputeBackend>> finder, boolean isDevice, long openingNanos, long warmUpNanos) {}
