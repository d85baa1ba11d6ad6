package io.ewsa.kernel.fit;

import java.util.Arrays;

/**
 * Where a {@link FitProgram} has its inputs and outputs. Its free parameters are in the order
 * linear, and then nonlinear.
 *
 * @param rows of each column; a shorter data set is filled up with rows of weight 0
 */
public record FitLayout(SeparableModel model, int rows, Method method) {
  /** What the program does. */
  public enum Method {
    /** It descends from a start by {@link NormalEquations}. */
    QUICK,
    /** It descends from a start, within all bounds and however ill-conditioned the model is. */
    CAREFUL,
    /** It tries samples, and descends carefully from the best. */
    SCREENED
  }

  /** The input that limits the points of the descent. */
  public static final int MOST_STEPS = 0;

  /** The input that says how many samples to try. It tries one in any case. */
  public static final int SAMPLES = 1;

  /** The output with the sum of squares, which is infinite if no point had a value. */
  public static final int SUM = 0;

  /** The output that is 1 if the descent has converged, and else 0. */
  public static final int CONVERGED = 1;

  /** The output that counts the points of the descent. */
  public static final int STEPS = 2;

  /**
   * The output with about the condition number of the Jacobian with equilibrated columns. It is not
   * finite unless every parameter is inside its range and has an error.
   */
  public static final int CONDITION = 3;

  /** The output with about the size of the model's terms, on which its rounding depends. */
  public static final int SIGNAL = 4;

  /**
   * The inputs of a nonlinear parameter. Its samples are {@code start + width·u + factor·exp(rate·
   * u)}, for numbers u in [0, 1) that begin at the phase. Without samples there is only the start.
   */
  public enum Window {
    START,
    WIDTH,
    FACTOR,
    RATE,
    PHASE
  }

  public boolean screens() {
    return method == Method.SCREENED;
  }

  public int window(Window part, int nonlinear) {
    return SAMPLES + 1 + part.ordinal() * model.nonlinear.length + nonlinear;
  }

  /** Returns the input at which a column of data starts. */
  public int column(int column) {
    int parts = screens() ? Window.values().length : 1;
    return SAMPLES + 1 + parts * model.nonlinear.length + column * rows;
  }

  public int inputs() {
    return column(model.columns);
  }

  public int free() {
    return model.linear.length + model.nonlinear.length;
  }

  /** Returns the output with a free parameter. */
  public int parameter(int j) {
    return SIGNAL + 1 + j;
  }

  /**
   * Returns the output with a free parameter's standard error, for residuals of variance 1. It is 0
   * if a bound holds the parameter, or its column depends on earlier ones.
   */
  public int error(int j) {
    return parameter(free()) + j;
  }

  /**
   * Returns the output with an entry of the Jacobian's R, where {@code i <= j}. A quick program has
   * none.
   */
  public int factor(int i, int j) {
    return error(free()) + j * (j + 1) / 2 + i;
  }

  public int outputs() {
    return factor(0, method == Method.QUICK ? 0 : free());
  }

  /** Lays the rows of a triangle with one more column end to end. */
  static int[] pack(int[][] r) {
    int[] packed = new int[r.length * (r.length + 3) / 2];
    for (int i = 0, at = 0; i < r.length; at += r.length + 1 - i++) {
      System.arraycopy(r[i], i, packed, at, r.length + 1 - i);
    }
    return packed;
  }

  static int[][] unpack(int[] packed, int size, int zero) {
    int[][] r = new int[size][size + 1];
    for (int i = 0, at = 0; i < size; at += size + 1 - i++) {
      Arrays.fill(r[i], zero);
      System.arraycopy(packed, at, r[i], i, size + 1 - i);
    }
    return r;
  }
}
