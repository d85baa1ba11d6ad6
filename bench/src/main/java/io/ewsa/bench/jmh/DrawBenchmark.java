package io.ewsa.bench.jmh;

import io.ewsa.kernel.Move;
import io.ewsa.kernel.Swarm;
import io.ewsa.kernel.math.SplitMix;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Random numbers at work: one move for every wolf, with its fingerprint. */
@State(Scope.Benchmark)
public class DrawBenchmark extends Defaults {
  @Param({"step", "blend", "sample"})
  public String move;

  private Swarm swarm;
  private final List<Move> moves = new ArrayList<>();

  @Setup
  public void setUp(Kernels kernels, Size size) {
    swarm = kernels.open(size, "0");
    int count = size.wolves;
    for (int i = 0; i < count; i++) {
      long key = SplitMix.at(1, i);
      int pack = i - i % 64;
      int other = Math.min(count - 1, pack + (int) (key >>> 58));
      moves.add(
          switch (move) {
            case "step" -> new Move.Step(count + i, key, i, 0.2);
            case "blend" ->
                new Move.Blend(count + i, key, i, pack, other, (i + 1) % count, 0.3, 0.3, 0.5, 0);
            default ->
                new Move.Sample(count + i, key, new Move.Cloud(0, 0, 0, Math.min(4, count)), 0.01);
          });
    }
  }

  @Benchmark
  public long[] draw() {
    return swarm.drawAndFingerprint(moves);
  }
}
