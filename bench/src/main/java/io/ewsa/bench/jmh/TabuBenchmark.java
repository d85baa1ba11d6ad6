package io.ewsa.bench.jmh;

import io.ewsa.engine.TabuMemory;
import io.ewsa.kernel.math.SplitMix;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * A look-up and an insertion for each wolf, in a full memory. It runs on the host for every back
 * end.
 */
@State(Scope.Benchmark)
public class TabuBenchmark extends Defaults {
  @Param({"1000", "4000000"})
  public int length;

  private TabuMemory memory;
  private long next;

  @Setup
  public void setUp() {
    memory = new TabuMemory(length);
    while (next < length) {
      memory.add(SplitMix.at(1, next++));
    }
  }

  @Benchmark
  public int askAndRemember(Size size) {
    int hits = 0;
    for (int wolf = 0; wolf < size.wolves; wolf++) {
      hits += memory.contains(SplitMix.at(1, next + wolf)) ? 1 : 0;
    }
    for (int wolf = 0; wolf < size.wolves; wolf++) {
      memory.add(SplitMix.at(1, next++));
    }
    return hits;
  }
}
