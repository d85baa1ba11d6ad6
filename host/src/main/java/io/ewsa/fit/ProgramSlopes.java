package io.ewsa.fit;

import io.ewsa.kernel.formula.Equation;
import io.ewsa.kernel.program.Program;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Rows that a program gives many at once, with a forward pass for each parameter's slopes. */
final class ProgramSlopes implements Residuals.Reader {
  /** The slopes that are kept at once take 128 MB at most. */
  private static final int MOST_SLOPES = 1 << 24;

  /** A program that gives both sides of the rows from {@code first} on. */
  private record Piece(int first, Program program) {}

  private final IntFunction<Piece> pieces;
  private final int rows;
  private final int dimensions;
  private final double @Nullable [] rootWeights;
  private final int[] parameters;

  /** The left side, the right side and then the slopes, of the rows from {@code keptFrom} on. */
  private final double[][] kept;

  private final double[][] block;
  private int keptFrom;
  private int keptTo;
  private @Nullable Passes passes;

  private ProgramSlopes(
      IntFunction<Piece> pieces,
      int rows,
      int dimensions,
      double @Nullable [] rootWeights,
      int[] parameters) {
    this.pieces = pieces;
    this.rows = rows;
    this.dimensions = dimensions;
    this.rootWeights = rootWeights;
    this.parameters = parameters;
    this.kept = new double[2 + parameters.length][Math.min(rows, keptRows(parameters))];
    this.block = new double[3 + parameters.length][Math.min(rows, RowSlopes.BLOCK)];
  }

  private static int keptRows(int[] parameters) {
    return MOST_SLOPES / (2 + parameters.length);
  }

  static Residuals.Source of(Program sides, int dimensions) {
    Piece whole = new Piece(0, sides);
    return parameters ->
        new ProgramSlopes(from -> whole, sides.width() / 2, dimensions, null, parameters);
  }

  /** An equation is compiled for just the rows that are kept at once. */
  static Residuals.Source of(Equation equation, int dimensions) {
    int rows = equation.rows();
    double[] rootWeights = equation.columns().get(Equation.ROOT_WEIGHT);
    return parameters -> {
      int most = keptRows(parameters);
      IntFunction<Piece> pieces =
          from ->
              new Piece(from, equation.sidesProgram(dimensions, from, Math.min(rows, from + most)));
      return new ProgramSlopes(pieces, rows, dimensions, rootWeights, parameters);
    };
  }

  @Override
  public Residuals.Block read(double[] point, int from, IntConsumer onWork) {
    if (from == 0 || from == keptTo) {
      keptFrom = from;
      keptTo = Math.min(rows, from + kept[0].length);
      if (passes == null || !passes.holdsKeptRows()) {
        passes = new Passes(pieces.apply(from));
      }
      passes.run(point, onWork);
    }
    int count = Math.min(block[0].length, keptTo - from);
    for (int c = 0; c < kept.length; c++) {
      System.arraycopy(kept[c], from - keptFrom, block[c], 0, count);
    }
    double[] residuals = block[kept.length];
    for (int i = 0; i < count; i++) {
      residuals[i] = block[0][i] - block[1][i];
    }
    for (int c = 2; c < block.length && rootWeights != null; c++) {
      for (int i = 0; i < count; i++) {
        block[c][i] *= rootWeights[from + i];
      }
    }
    double[][] slopes = Arrays.copyOfRange(block, 2, kept.length);
    return new Residuals.Block(from, count, block[0], block[1], residuals, slopes);
  }

  /** A piece, compiled. */
  private final class Passes {
    private final int first;
    private final int length;
    private final ForwardPasses forward;

    Passes(Piece piece) {
      first = piece.first;
      length = piece.program.width() / 2;
      forward = new ForwardPasses(piece.program, dimensions, parameters);
    }

    boolean holdsKeptRows() {
      return first <= keptFrom && keptTo <= first + length;
    }

    void run(double[] point, IntConsumer onWork) {
      int count = keptTo - keptFrom;
      int left = keptFrom - first;
      double[] sides =
          forward.run(
              point,
              onWork,
              (column, slopes, at) -> {
                for (int i = 0; i < count; i++) {
                  kept[2 + column][i] = slopes[at + left + i] - slopes[at + length + left + i];
                }
              });
      System.arraycopy(sides, left, kept[0], 0, count);
      System.arraycopy(sides, length + left, kept[1], 0, count);
    }
  }
}
