package io.ewsa.kernel;

import io.ewsa.kernel.packs.PackSpec;
import io.ewsa.kernel.packs.Packs;

/** A place where kernels run. Immutable and thread-safe; each run opens its own {@link Swarm}. */
public interface ComputeBackend {
  /** Returns {@code scalar}, {@code simd} or {@code opencl}. */
  String name();

  /**
   * Returns dense algebra for one search. Its matrices are too small to repay a device's copies.
   */
  default Algebra algebra() {
    return new ScalarAlgebra();
  }

  /** Returns what the kernels run on, in words for a person. */
  String description();

  /**
   * Allocates the rows and compiles the objective.
   *
   * @throws IllegalArgumentException if the swarm does not fit in the memory at hand
   * @throws BackendException if the device fails
   */
  Swarm open(SwarmSpec spec);

  /** As {@link #open}, for a swarm whose whole generations run in the kernels. */
  Packs openPacks(PackSpec spec);
}
