package io.ewsa.cpu;

import io.ewsa.cpu.eval.Evaluator;
import io.ewsa.kernel.Lookout;
import io.ewsa.kernel.Metric;
import io.ewsa.kernel.Move;
import io.ewsa.kernel.Screen;
import io.ewsa.kernel.Swarm;
import io.ewsa.kernel.SwarmSpec;
import io.ewsa.kernel.program.Program;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** Holds the rows on the heap, and spreads each batch over the workers. */
final class CpuSwarm implements Swarm {
  private static final int DRAW_COST_PER_COORDINATE = 40;

  /** How many coordinates are drawn before they are evaluated, so that they are still at hand. */
  private static final int CACHED_COORDINATES = 4096;

  private final Rows rows;
  private final Workers workers;
  private final int lanes;
  private final @Nullable Program program;
  private final PerWorker<RowKernels> rowKernels;
  private final PairKernels pairKernels;
  private final PerWorker<Evaluator> evaluators;

  CpuSwarm(SwarmSpec spec, boolean vectors, Workers workers) {
    Rows points = new Rows(spec);
    this.rows = points;
    this.workers = workers;
    this.lanes = vectors ? Species.LANES : 1;
    this.program = spec.program();
    this.rowKernels =
        new PerWorker<>(
            workers, () -> vectors ? new VectorRowKernels(points) : new ScalarRowKernels(points));
    this.pairKernels =
        vectors ? new VectorPairKernels(points, workers) : new ScalarPairKernels(points, workers);
    this.evaluators =
        new PerWorker<>(workers, () -> evaluator(spec, points, vectors ? Species.LANES : 1));
  }

  private static Evaluator evaluator(SwarmSpec spec, Rows rows, int lanes) {
    Program program = Objects.requireNonNull(spec.program());
    if (spec.rows() == 1) {
      return Evaluator.alone(program, rows.points, rows.dimensions, rows::start);
    }
    return spec.hot()
        ? Evaluator.hot(program, rows.points, rows.dimensions, rows::start, lanes)
        : new Evaluator(program, rows.points, rows.dimensions, rows::start, lanes);
  }

  @Override
  public void draw(List<? extends Move> moves) {
    attempt(moves, null, null);
  }

  @Override
  public Drawn attempt(
      List<? extends Move> moves, @Nullable LongPredicate refused, double @Nullable [] outputs) {
    Drawn drawn = new Drawn(new long[moves.size()], new boolean[moves.size()]);
    int[] targets = new int[moves.size()];
    int grain = outputs == null ? 1 : evaluators.get(0).grain();
    int cached = Math.max(grain, CACHED_COORDINATES / rows.stride / grain * grain);
    double cost =
        (double) DRAW_COST_PER_COORDINATE * rows.stride / lanes
            + (outputs == null ? 0 : evaluationCost());
    workers.forEach(
        moves.size(),
        grain,
        cost,
        (worker, from, to) -> {
          RowKernels kernels = rowKernels.get(worker);
          for (int start = from; start < to; start += cached) {
            int end = Math.min(to, start + cached);
            for (int i = start; i < end; i++) {
              targets[i] = moves.get(i).target();
              draw(moves.get(i), kernels);
              drawn.cells()[i] = refused == null ? 0 : kernels.fingerprint(targets[i]);
            }
            if (refused != null) {
              Screen.apply(refused, drawn.cells(), start, end, drawn.refused());
            }
            if (outputs != null) {
              evaluateAccepted(
                  evaluators.get(worker), targets, start, end, drawn.refused(), outputs);
            }
          }
        });
    return drawn;
  }

  private static void evaluateAccepted(
      Evaluator evaluator, int[] targets, int from, int to, boolean[] refused, double[] outputs) {
    int start = from;
    for (int i = from; i <= to; i++) {
      if (i == to || refused[i]) {
        evaluator.evaluate(targets, start, i, outputs);
        start = i + 1;
      }
    }
  }

  private double evaluationCost() {
    return Objects.requireNonNull(program).cost() / lanes + 20;
  }

  private void draw(Move move, RowKernels kernels) {
    if (move instanceof Move.Blend blend) {
      kernels.blend(blend);
    } else if (move instanceof Move.Step step) {
      kernels.step(step);
    } else if (move instanceof Move.Sample sample) {
      kernels.sample(sample);
    } else if (move instanceof Move.Probe probe) {
      int target = rows.start(probe.target());
      System.arraycopy(
          rows.points, rows.start(probe.origin()), rows.points, target, rows.dimensions);
      rows.points[target + probe.coordinate()] = probe.value();
    } else {
      kernels.scatter((Move.Scatter) move);
    }
  }

  @Override
  public long[] drawAndFingerprint(List<? extends Move> moves) {
    return attempt(moves, cell -> false, null).cells();
  }

  @Override
  public void evaluate(int[] batch, double[] outputs) {
    workers.forEach(
        batch.length,
        evaluators.get(0).grain(),
        evaluationCost(),
        (worker, from, to) -> evaluators.get(worker).evaluate(batch, from, to, outputs));
  }

  @Override
  public double[][] read(int[] batch) {
    double[][] points = new double[batch.length][];
    for (int i = 0; i < batch.length; i++) {
      int start = rows.start(batch[i]);
      points[i] = Arrays.copyOfRange(rows.points, start, start + rows.dimensions);
    }
    return points;
  }

  @Override
  public void write(int[] batch, double[][] points) {
    for (int i = 0; i < batch.length; i++) {
      System.arraycopy(points[i], 0, rows.points, rows.start(batch[i]), rows.dimensions);
    }
  }

  @Override
  public void distances(int[] batch, Metric metric, double[] matrix) {
    pairKernels.distances(batch, metric, matrix);
  }

  @Override
  public int[] look(Lookout lookout, Metric metric) {
    return pairKernels.look(lookout, metric);
  }

  @Override
  public Moments moments(int[] batch, double[] weights, int centre) {
    double[] first = new double[rows.stride];
    double[] second = new double[rows.stride];
    for (int i = 0; i < batch.length; i++) {
      rowKernels.get(0).addMoments(batch[i], weights[i], centre, first, second);
    }
    return new Moments(
        Arrays.copyOf(first, rows.dimensions), Arrays.copyOf(second, rows.dimensions));
  }

  @Override
  public void close() {
    workers.close();
  }
}
