package io.ewsa.kernel.fit;

import io.ewsa.kernel.program.Assembler;
import io.ewsa.kernel.program.Node;
import io.ewsa.kernel.program.Op;
import io.ewsa.kernel.program.Program.Extent;
import io.ewsa.kernel.program.Terms;
import java.util.Arrays;

/**
 * Terms that leave out what a constant zero or one makes needless, so that dense formulas give
 * sparse Jacobians and triangular algebra. Zero times anything is zero here, even times NaN.
 */
final class SparseTerms extends Terms {
  final int zero = number(0);
  final int one = number(1);
  private final int minusOne = number(-1);

  SparseTerms(Assembler code) {
    super(code);
  }

  @Override
  public int apply(Op op, Integer... arguments) {
    if (Arrays.stream(arguments).allMatch(id -> code.node(id) instanceof Node.Constant)) {
      double value =
          op.fold(
              Arrays.stream(arguments)
                  .mapToDouble(id -> ((Node.Constant) code.node(id)).value())
                  .toArray());
      return value == 0 ? zero : number(value);
    }
    int simpler = simplify(op, arguments);
    return simpler >= 0 ? simpler : super.apply(op, arguments);
  }

  /** Returns -1 if there is no simpler form. */
  private int simplify(Op op, Integer[] arguments) {
    int a = arguments[0];
    int b = arguments[arguments.length - 1];
    return switch (op) {
      case ADD -> a == zero ? b : b == zero ? a : -1;
      case SUBTRACT -> b == zero ? a : a == zero ? negate(b) : -1;
      case MULTIPLY -> code.node(b) instanceof Node.Constant ? times(b, a) : times(a, b);
      case DIVIDE -> a == zero || b == one ? a : -1;
      case FROZEN -> a;
      case NEGATE ->
          code.node(a) instanceof Node.Apply inner && inner.op() == Op.NEGATE
              ? inner.arguments().get(0)
              : -1;
      case IF_LT, IF_LE, IF_EQ, IF_NE -> arguments[2] == b ? b : -1;
      default -> -1;
    };
  }

  private int times(int factor, int value) {
    return factor == zero ? zero : factor == one ? value : factor == minusOne ? negate(value) : -1;
  }

  int negate(int a) {
    return apply(Op.NEGATE, a);
  }

  int sqrt(int a) {
    return apply(Op.SQRT, a);
  }

  int dot(int[] a, int[] b) {
    int sum = zero;
    for (int i = 0; i < a.length; i++) {
      sum = add(sum, multiply(a[i], b[i]));
    }
    return sum;
  }

  /** Keeps NaN. */
  int clamp(int value, int lower, int upper) {
    return smaller(upper, larger(lower, value));
  }

  /** Stores values in the lanes of a flag, and returns what the cells then hold. */
  int[] update(int array, int flag, int[] values) {
    int[] cells = getAll(array, values.length);
    Arrays.setAll(cells, i -> where(flag, values[i], cells[i]));
    setAll(array, cells);
    return cells;
  }

  /** Returns a new array that holds some values. */
  int hold(int... values) {
    int array = code.array(values.length);
    setAll(array, values);
    return array;
  }

  /** What a loop does in a trip. Lanes whose flag is 0 are done, and must keep their cells. */
  interface Trip {
    /** Returns the flag of the lanes that go on. */
    int write(int running);
  }

  /** Writes a loop for the lanes of a flag. One of no usual trips is seldom compiled. */
  void repeat(int flag, double usualTrips, Trip trip) {
    int running = hold(flag);
    code.loop(
        new Node.While(code.counter(new Extent(0, 0, usualTrips)), running),
        () -> {
          int now = get(running);
          set(running, where(now, trip.write(now), zero));
        });
  }
}
