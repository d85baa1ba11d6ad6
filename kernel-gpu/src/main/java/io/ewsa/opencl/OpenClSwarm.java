package io.ewsa.opencl;

import io.ewsa.kernel.Lookout;
import io.ewsa.kernel.Metric;
import io.ewsa.kernel.Move;
import io.ewsa.kernel.Swarm;
import io.ewsa.kernel.SwarmSpec;
import io.ewsa.kernel.program.Program;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** Keeps the rows on the device, and hands each batch to its family of kernels. */
final class OpenClSwarm implements Swarm {
  private final Session session;
  private final DeviceRows rows;
  private final RowKernels rowKernels;
  private final @Nullable FormulaKernels formulaKernels;
  private final @Nullable Attempts attempts;
  private final Map<Metric.Kind, PairKernels> pairKernels = new EnumMap<>(Metric.Kind.class);

  private final IdentityHashMap<DeviceFunction, FunctionKernel> functionKernels =
      new IdentityHashMap<>();

  OpenClSwarm(Session session, SwarmSpec spec) {
    this.session = session;
    this.rows = new DeviceRows(session, spec);
    this.rowKernels = new RowKernels(session, rows);
    Program program = spec.program();
    this.formulaKernels = program == null ? null : new FormulaKernels(session, rows, program);
    this.attempts =
        formulaKernels == null ? null : new Attempts(session, rows, rowKernels, formulaKernels);
  }

  @Override
  public void draw(List<? extends Move> moves) {
    rowKernels.draw(moves, false);
  }

  @Override
  public long[] drawAndFingerprint(List<? extends Move> moves) {
    return rowKernels.draw(moves, true);
  }

  @Override
  public Drawn attempt(
      List<? extends Move> moves, @Nullable LongPredicate refused, double @Nullable [] outputs) {
    return outputs != null && attempts != null && attempts.takes(moves.size())
        ? attempts.attempt(moves, refused, outputs)
        : Swarm.super.attempt(moves, refused, outputs);
  }

  @Override
  public void evaluate(int[] batch, double[] outputs) {
    Objects.requireNonNull(formulaKernels).evaluate(batch, outputs);
  }

  @Override
  public double[][] read(int[] batch) {
    double[] atHand = batch.length == 1 && attempts != null ? attempts.extreme(batch[0]) : null;
    return atHand == null ? rowKernels.read(batch) : new double[][] {atHand};
  }

  @Override
  public void write(int[] batch, double[][] points) {
    rowKernels.write(batch, points);
  }

  @Override
  public void distances(int[] batch, Metric metric, double[] matrix) {
    pairs(metric).distances(batch, metric.order(), matrix);
  }

  @Override
  public int[] look(Lookout lookout, Metric metric) {
    return pairs(metric).look(lookout, metric);
  }

  @Override
  public Moments moments(int[] batch, double[] weights, int centre) {
    return rowKernels.moments(batch, weights, centre);
  }

  @Override
  public void close() {
    session.close();
  }

  FunctionKernel kernelOf(DeviceFunction function) {
    return functionKernels.computeIfAbsent(
        function, each -> new FunctionKernel(session, rows, each));
  }

  private PairKernels pairs(Metric metric) {
    return pairKernels.computeIfAbsent(metric.kind(), kind -> new PairKernels(session, rows, kind));
  }
}
