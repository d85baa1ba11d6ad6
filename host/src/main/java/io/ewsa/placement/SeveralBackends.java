package io.ewsa.placement;

import io.ewsa.kernel.ComputeBackend;
import io.ewsa.kernel.Swarm;
import io.ewsa.kernel.SwarmSpec;
import io.ewsa.kernel.packs.PackSpec;
import io.ewsa.kernel.packs.Packs;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;

/** Devices that share a swarm's packs. Rows cannot be divided, so they are on the first. */
public record SeveralBackends(List<ComputeBackend> members, LongSupplier clock)
    implements ComputeBackend {
  @Override
  public String name() {
    return members.get(0).name();
  }

  @Override
  public String description() {
    return members.stream().map(ComputeBackend::description).collect(Collectors.joining(" and "));
  }

  @Override
  public Swarm open(SwarmSpec spec) {
    return members.get(0).open(spec);
  }

  @Override
  public Packs openPacks(PackSpec spec) {
    return new SplitPacks(members, spec, clock);
  }
}
