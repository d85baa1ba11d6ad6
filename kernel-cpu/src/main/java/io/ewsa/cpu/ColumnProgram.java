package io.ewsa.cpu;

import io.ewsa.cpu.eval.Evaluator;
import io.ewsa.kernel.program.Program;
import java.util.Arrays;

/** Runs a program on the caller's thread, over a block of points given coordinate by coordinate. */
public final class ColumnProgram {
  private static final int TILE = 64;

  private final int pitch;
  private final double[] inputs;
  private final double[] outputs;
  private final Evaluator evaluator;
  private int evaluated;

  /** Makes room for up to so many points. */
  public ColumnProgram(Program program, int dimensions, int points) {
    this.pitch = wholeTiles(points);
    this.inputs = new double[Math.multiplyExact(dimensions, pitch)];
    this.outputs = new double[Math.multiplyExact(program.width(), pitch)];
    this.evaluator = Evaluator.ofColumns(program, inputs, pitch, 1);
  }

  private static int wholeTiles(int points) {
    return (points + TILE - 1) / TILE * TILE;
  }

  /** Gives all points the same value of a coordinate. */
  public void fill(int coordinate, double value) {
    Arrays.fill(inputs, coordinate * pitch, (coordinate + 1) * pitch, value);
  }

  /** Gives the first points their values of a coordinate. Spare lanes repeat the last. */
  public void set(int coordinate, double[] values, int from, int count) {
    int start = coordinate * pitch;
    System.arraycopy(values, from, inputs, start, count);
    Arrays.fill(inputs, start + count, start + wholeTiles(count), values[from + count - 1]);
  }

  public void evaluate(int count) {
    evaluated = wholeTiles(count);
    evaluator.evaluateColumns(0, evaluated, outputs);
  }

  /** Copies one output of the first points. */
  public void get(int output, double[] values, int count) {
    System.arraycopy(outputs, output * evaluated, values, 0, count);
  }
}
