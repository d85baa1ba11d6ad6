package io.ewsa.kernel.program;

/** Short words for an assembler's nodes. A flag is a node that is 0 or 1. */
public class Terms {
  public final Assembler code;

  public Terms(Assembler code) {
    this.code = code;
  }

  /** All operations are written here. */
  public int apply(Op op, Integer... arguments) {
    return code.apply(op, arguments);
  }

  public final int number(double value) {
    return code.constant(value);
  }

  public final int add(int a, int b) {
    return apply(Op.ADD, a, b);
  }

  public final int subtract(int a, int b) {
    return apply(Op.SUBTRACT, a, b);
  }

  public final int multiply(int a, int b) {
    return apply(Op.MULTIPLY, a, b);
  }

  public final int scale(double factor, int a) {
    return multiply(number(factor), a);
  }

  public final int divide(int a, int b) {
    return apply(Op.DIVIDE, a, b);
  }

  /** Keeps a value, such as the length of an ODE's step, out of the derivatives. */
  public final int frozen(int a) {
    return apply(Op.FROZEN, a);
  }

  public final int abs(int a) {
    return apply(Op.ABS, a);
  }

  public final int ifLess(int a, int b, int then, int otherwise) {
    return apply(Op.IF_LT, a, b, then, otherwise);
  }

  public final int ifEqual(int a, double b, int then, int otherwise) {
    return apply(Op.IF_EQ, a, number(b), then, otherwise);
  }

  public final int where(int flag, int then, int otherwise) {
    return apply(Op.IF_NE, flag, number(0), then, otherwise);
  }

  /** Returns {@code b} if either is NaN. */
  public final int smaller(int a, int b) {
    return ifLess(a, b, a, b);
  }

  /** Returns {@code b} if either is NaN. */
  public final int larger(int a, int b) {
    return ifLess(b, a, a, b);
  }

  /** Returns {@code Σ weights[j] · vectors[j][i]}. */
  public final int combination(double[] weights, int[][] vectors, int i) {
    int sum = scale(weights[0], vectors[0][i]);
    for (int j = 1; j < weights.length; j++) {
      sum = weights[j] == 0 ? sum : add(sum, scale(weights[j], vectors[j][i]));
    }
    return sum;
  }

  public final int get(int array) {
    return code.load(array, Index.of(0));
  }

  public final void set(int array, int value) {
    code.store(array, Index.of(0), value);
  }

  public final int[] getAll(int array, int length) {
    int[] values = new int[length];
    for (int i = 0; i < length; i++) {
      values[i] = code.load(array, Index.of(i));
    }
    return values;
  }

  public final void setAll(int array, int[] values) {
    for (int i = 0; i < values.length; i++) {
      code.store(array, Index.of(i), values[i]);
    }
  }
}
