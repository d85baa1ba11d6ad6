package io.ewsa.cpu.eval;

import io.ewsa.cpu.stage.StageShape;
import io.ewsa.kernel.program.Program;
import io.ewsa.kernel.program.Unrolling;
import java.util.HashSet;
import java.util.function.IntUnaryOperator;

/** One worker's plan for a program, with its buffers. */
public final class Evaluator {
  /**
   * The stage sizes to try, largest first. The first stays within the 8,000 bytes that HotSpot will
   * compile. Smaller stages repeat more, down to one operation each, of which there are few kinds
   * however long the formula.
   */
  private static final int[] STAGE_COSTS = {130, 50, 20, 10, 1};

  /**
   * More instructions than this, over all shapes, take longer to compile than fusing them saves.
   */
  private static final int MOST_COMPILED = 1200;

  /** A point with more cells than this is evaluated alone, to spare memory. */
  private static final int MOST_CELLS_IN_TILES = 1 << 20;

  private final Layout layout;
  private final Step[] steps;
  private final Operand[] outputs;
  private final int[] widths;
  private final int width;
  private final Frame frame;
  private final IntUnaryOperator rowStart;
  private final int vectorLength;

  /** A hot program is worth some seconds more. */
  private static final int MOST_COMPILED_IF_HOT = 4000;

  /** Plans a program over the rows of {@code points}. A vector length of 1 gives scalar code. */
  public Evaluator(
      Program program,
      double[] points,
      int dimensions,
      IntUnaryOperator rowStart,
      int vectorLength) {
    this(program, points, dimensions, 0, rowStart, vectorLength, false, MOST_COMPILED);
  }

  /** As the constructor, for a {@linkplain io.ewsa.kernel.SwarmSpec#hot hot} program. */
  public static Evaluator hot(
      Program program,
      double[] points,
      int dimensions,
      IntUnaryOperator rowStart,
      int vectorLength) {
    return new Evaluator(
        program, points, dimensions, 0, rowStart, vectorLength, false, MOST_COMPILED_IF_HOT);
  }

  /** Plans a program for one point at a time, which would leave all lanes but one idle. */
  public static Evaluator alone(
      Program program, double[] points, int dimensions, IntUnaryOperator rowStart) {
    return new Evaluator(program, points, dimensions, 0, rowStart, 1, true, MOST_COMPILED);
  }

  /** Plans a program over points whose coordinates lie a pitch apart. */
  public static Evaluator ofColumns(Program program, double[] points, int pitch, int vectorLength) {
    return new Evaluator(
        program, points, 0, pitch, start -> start, vectorLength, false, MOST_COMPILED);
  }

  private Evaluator(
      Program written,
      double[] points,
      int dimensions,
      int pitch,
      IntUnaryOperator rowStart,
      int widestVector,
      boolean single,
      int mostCompiled) {
    Program program = Unrolling.of(written);
    boolean alone = single || (pitch == 0 && program.cells() > MOST_CELLS_IN_TILES);
    this.vectorLength = alone ? 1 : widestVector;
    BlockPlanner.Context context;
    Step[] plan;
    int attempt = 0;
    do {
      context =
          new BlockPlanner.Context(
              program,
              new Layout(program, dimensions, pitch, alone),
              vectorLength,
              STAGE_COSTS[attempt],
              attempt == 0,
              new HashSet<>());
      plan = BlockPlanner.planTop(context);
    } while (compiledCost(context) > mostCompiled && ++attempt < STAGE_COSTS.length);
    this.layout = context.layout();
    this.steps = plan;
    this.outputs = new Operand[program.outputs().size()];
    for (int o = 0; o < outputs.length; o++) {
      outputs[o] = layout.operand(layout.top(), program.outputs().get(o));
    }
    this.widths = program.outputs().stream().mapToInt(program::width).toArray();
    this.width = program.width();
    this.frame = new Frame(program, points, layout.newScratch(vectorLength > 1), layout.tile);
    this.rowStart = rowStart;
  }

  private static int compiledCost(BlockPlanner.Context context) {
    int cost = 0;
    for (StageShape shape : context.shapes()) {
      cost += shape.cost();
    }
    return cost;
  }

  /** Returns the fewest points that are worth evaluating together. */
  public int grain() {
    return layout.transposed.length == 0 && width == outputs.length ? 1 : vectorLength;
  }

  /** Evaluates the entries {@code from .. to - 1} of a batch, as {@code Swarm.evaluate} does. */
  public void evaluate(int[] rows, int from, int to, double[] results) {
    for (int start = from; start < to; start += layout.tile) {
      load(rows, start, Math.min(layout.tile, to - start));
      runTile(results, start * width, width, 1);
    }
  }

  /** Evaluates all the rows. Output {@code o} of entry {@code i} goes to {@code o·entries + i}. */
  public void evaluateByOutput(int[] rows, double[] results) {
    for (int start = 0; start < rows.length; start += layout.tile) {
      load(rows, start, Math.min(layout.tile, rows.length - start));
      runTile(results, start, 1, rows.length);
    }
  }

  /** As {@link #evaluateByOutput}, for whole tiles of points that lie side by side. */
  public void evaluateColumns(int first, int count, double[] results) {
    frame.count = layout.tile;
    frame.lanes = layout.tile;
    for (int start = 0; start < count; start += layout.tile) {
      frame.column = first + start;
      runTile(results, start, 1, count);
    }
  }

  private void runTile(double[] results, int at, int pointStep, int outputStep) {
    Step.runAll(steps, frame, frame.lanes, 1);
    for (int o = 0, next = at; o < outputs.length; next += widths[o++] * outputStep) {
      int position = outputs[o].position(frame);
      double[] values = frame.array(outputs[o].source);
      if (pointStep == 1 && outputs[o].perLane) {
        for (int cell = 0; cell < widths[o]; cell++) {
          System.arraycopy(
              values,
              position + cell * layout.tile,
              results,
              next + cell * outputStep,
              frame.count);
        }
      } else if (widths[o] > 1) {
        Transposition.toRows(
            values, position, layout.tile, frame.count, widths[o], results, next, pointStep);
      } else {
        int laneStep = outputs[o].perLane ? 1 : 0;
        for (int lane = 0; lane < frame.count; lane++) {
          results[next + lane * pointStep] = values[position + lane * laneStep];
        }
      }
    }
  }

  private void load(int[] rows, int start, int count) {
    frame.count = count;
    frame.lanes = (count + vectorLength - 1) / vectorLength * vectorLength;
    int[] transposed = layout.transposed;
    int tile = layout.tile;
    for (int lane = 0; lane < frame.lanes; lane++) {
      // Spare lanes repeat the last point, so that they take no slow path of their own.
      frame.rowStarts[lane] = rowStart.applyAsInt(rows[start + Math.min(lane, count - 1)]);
    }
    if (layout.allTransposed) {
      Transposition.toCells(
          frame.points,
          frame.rowStarts,
          frame.lanes,
          transposed.length,
          frame.scratch,
          Aligned.FIRST,
          tile);
      return;
    }
    for (int i = 0; i < transposed.length; i++) {
      for (int lane = 0; lane < frame.lanes; lane++) {
        frame.scratch[Aligned.FIRST + i * tile + lane] =
            frame.points[frame.rowStarts[lane] + transposed[i]];
      }
    }
  }
}
