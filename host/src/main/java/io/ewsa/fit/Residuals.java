package io.ewsa.fit;

import io.ewsa.kernel.formula.Equation;
import io.ewsa.kernel.math.Box;
import io.ewsa.kernel.program.Program;
import java.util.Arrays;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/**
 * The rows of a fit: their two sides, their residuals {@code r = √w·(left − right)}, and the exact
 * slopes J of those. Each walk over the rows has its own buffers, so this is thread-safe.
 *
 * <p>An {@code onWork} is told often how many numbers were computed, and may throw to end the work.
 */
public final class Residuals {
  /**
   * Some rows. Only the first {@code count} entries of each array are theirs, and the next block
   * uses the arrays again.
   *
   * @param slopes a column of J for each parameter that was asked for
   */
  public record Block(
      int from, int count, double[] left, double[] right, double[] residuals, double[][] slopes) {}

  /** Both sides in all rows, without weights. */
  public record Sides(double[] left, double[] right) {}

  /** Works out blocks, with the slopes by some parameters. One thread uses it at a time. */
  public interface Reader {
    /** Returns the block that starts at row 0, or where the last one for this point ended. */
    Block read(double[] point, int from, IntConsumer onWork);
  }

  /** Opens readers. */
  interface Source {
    Reader open(int[] parameters);
  }

  private final int rows;
  private final Source source;
  private final Supplier<Program> program;

  private Residuals(int rows, Source source, Supplier<Program> program) {
    this.program = program;
    this.rows = rows;
    this.source = source;
  }

  /** Returns the rows of an equation that has so many parameters. */
  public static Residuals of(Equation equation, int dimensions) {
    int rows = equation.rows();
    try {
      RowSlopes source = new RowSlopes(equation, dimensions);
      return new Residuals(rows, source, source::program);
    } catch (IllegalArgumentException indexDependsOnColumn) {
      Source source = ProgramSlopes.of(equation, dimensions);
      return new Residuals(rows, source, () -> equation.sidesProgram(dimensions, 0, rows));
    }
  }

  /** The program gives every row's left side, and then every row's right. */
  public static Residuals of(Program program, Box box) {
    return new Residuals(
        program.width() / 2, ProgramSlopes.of(program, box.dimensions()), () -> program);
  }

  public int rows() {
    return rows;
  }

  /** Returns a program of the sides to analyse. Any coordinates past the parameters are cells. */
  public Program program() {
    return program.get();
  }

  /** Returns a reader for many points, which is compiled once. */
  public Reader reader(int[] parameters) {
    return source.open(parameters);
  }

  /** Returns the rows in order, with the slopes by some parameters, or by none. */
  public Iterable<Block> blocks(double[] point, int[] parameters, IntConsumer onWork) {
    return () -> new Walk(reader(parameters), point, onWork);
  }

  public Sides sides(double[] point) {
    Sides sides = new Sides(new double[rows], new double[rows]);
    for (Block block : blocks(point, new int[0], work -> {})) {
      System.arraycopy(block.left, 0, sides.left, block.from, block.count);
      System.arraycopy(block.right, 0, sides.right, block.from, block.count);
    }
    return sides;
  }

  /**
   * Returns the rows of the triangular factor R of {@code [J | r]}, where J has the columns of some
   * parameters. A column that is not finite spoils itself and those after it.
   */
  public double[][] factor(double[] point, int[] parameters, IntConsumer onWork) {
    IncrementalQr qr = new IncrementalQr(parameters.length + 1, onWork);
    for (Block block : blocks(point, parameters, onWork)) {
      double[][] columns = Arrays.copyOf(block.slopes, parameters.length + 1);
      columns[parameters.length] = block.residuals;
      qr.add(columns, block.count);
    }
    return qr.r();
  }

  private final class Walk implements Iterator<Block> {
    private final Reader reader;
    private final double[] point;
    private final IntConsumer onWork;
    private int from;

    Walk(Reader reader, double[] point, IntConsumer onWork) {
      this.reader = reader;
      this.point = point;
      this.onWork = onWork;
    }

    @Override
    public boolean hasNext() {
      return from < rows;
    }

    @Override
    public Block next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      Block block = reader.read(point, from, onWork);
      from += block.count;
      return block;
    }
  }
}
