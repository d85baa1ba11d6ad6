package io.ewsa.fit;

import io.ewsa.cpu.ColumnProgram;
import io.ewsa.kernel.derivative.ReverseMode;
import io.ewsa.kernel.formula.Equation;
import io.ewsa.kernel.program.Program;
import java.util.List;

/** Rows that are each a point of one program, whose slopes all come from one pass back. */
final class RowSlopes implements Residuals.Source {
  /** Few enough rows to stay in the cache for every column. */
  static final int BLOCK = 256;

  private static final int RESIDUAL = 2;

  private final int dimensions;
  private final int rows;
  private final double[][] data;
  private final Program program;

  /** Throws an {@link IllegalArgumentException} if the equation has no program of one row. */
  RowSlopes(Equation equation, int dimensions) {
    List<String> names = List.copyOf(equation.columns().keySet());
    this.dimensions = dimensions;
    this.rows = equation.rows();
    this.data = names.stream().map(equation.columns()::get).toArray(double[][]::new);
    this.program = equation.rowProgram(dimensions, equation.parameters(), names);
  }

  Program program() {
    return program;
  }

  @Override
  public Residuals.Reader open(int[] parameters) {
    Program written = parameters.length == 0 ? program : withGradient();
    int most = Math.min(rows, BLOCK);
    ColumnProgram kernel = new ColumnProgram(written, dimensions + data.length, most);
    double[][] values = new double[RESIDUAL + 1][most];
    double[][] slopes = new double[parameters.length][most];
    return (point, from, onWork) -> {
      int count = Math.min(most, rows - from);
      onWork.accept((int) (count * written.cost()));
      for (int k = 0; k < dimensions && from == 0; k++) {
        kernel.fill(k, point[k]);
      }
      for (int c = 0; c < data.length; c++) {
        kernel.set(dimensions + c, data[c], from, count);
      }
      kernel.evaluate(count);
      for (int output = 0; output < values.length; output++) {
        kernel.get(output, values[output], count);
      }
      for (int j = 0; j < slopes.length; j++) {
        kernel.get(values.length + parameters[j], slopes[j], count);
      }
      return new Residuals.Block(from, count, values[0], values[1], values[RESIDUAL], slopes);
    };
  }

  private Program withGradient() {
    return ReverseMode.of(
        program,
        dimensions,
        (code, output, value) -> code.constant(output.constant() == RESIDUAL ? 1 : 0));
  }
}
