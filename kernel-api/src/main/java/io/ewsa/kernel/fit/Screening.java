package io.ewsa.kernel.fit;

import io.ewsa.kernel.fit.FitLayout.Window;
import io.ewsa.kernel.program.Index;
import io.ewsa.kernel.program.Op;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Writes the search for a start: the best of some samples, which spread evenly over a window. */
final class Screening {
  private static final double USUAL_SAMPLES = 32;

  private final SparseTerms m;
  private final FitLayout layout;
  private final SeparableModel model;
  private final int count;

  Screening(SparseTerms m, FitLayout layout) {
    this.m = m;
    this.layout = layout;
    this.model = layout.model();
    this.count = model.nonlinear.length;
  }

  int[] inputs(Window part) {
    return IntStream.range(0, count)
        .map(j -> m.code.coordinate(Index.of(layout.window(part, j))))
        .toArray();
  }

  int[] best(RowPasses passes) {
    int phases = m.hold(inputs(Window.PHASE));
    int chosen = m.hold(sample(inputs(Window.PHASE)));
    int least = m.hold(m.number(Double.POSITIVE_INFINITY));
    int left = m.hold(m.code.coordinate(Index.of(FitLayout.SAMPLES)));
    m.repeat(
        m.one,
        USUAL_SAMPLES,
        running -> {
          int[] u = m.getAll(phases, count);
          int[] theta = sample(u);
          int sum = new Projection(m, model, passes, theta, false).estimate();
          int better = m.ifLess(sum, m.get(least), running, m.zero);
          m.update(chosen, better, theta);
          m.update(least, better, new int[] {sum});
          m.setAll(phases, advance(u));
          int rest = m.subtract(m.get(left), m.one);
          m.set(left, rest);
          return m.ifLess(m.zero, rest, m.one, m.zero);
        });
    return m.getAll(chosen, count);
  }

  private int[] sample(int[] u) {
    int[] start = inputs(Window.START);
    int[] width = inputs(Window.WIDTH);
    int[] factor = inputs(Window.FACTOR);
    int[] rate = inputs(Window.RATE);
    int[] theta = new int[count];
    for (int j = 0; j < count; j++) {
      int even = m.add(start[j], m.multiply(width[j], u[j]));
      int geometric = m.multiply(factor[j], m.apply(Op.EXP, m.multiply(rate[j], u[j])));
      int k = model.nonlinear[j];
      theta[j] =
          m.clamp(
              m.add(even, geometric),
              m.number(model.box.lower()[k]),
              m.number(model.box.upper()[k]));
    }
    return theta;
  }

  /** Kronecker's sequence, whose steps are the powers of the root of φⁿ⁺¹ = φ + 1. */
  private int[] advance(int[] u) {
    double phi = 2;
    for (int i = 0; i < 64; i++) {
      phi = StrictMath.pow(1 + phi, 1.0 / (count + 1));
    }
    double root = phi;
    int[] next = new int[count];
    Arrays.setAll(next, j -> m.add(u[j], m.number(StrictMath.pow(root, -1.0 - j))));
    Arrays.setAll(next, j -> m.ifLess(next[j], m.one, next[j], m.subtract(next[j], m.one)));
    return next;
  }
}
