package io.ewsa.kernel.fit;

import io.ewsa.kernel.program.Assembler;
import io.ewsa.kernel.program.Index;
import io.ewsa.kernel.program.Op;
import io.ewsa.kernel.program.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Writes Levenberg–Marquardt on a {@link Projection}, with Moré's scaling and Nielsen's rule for
 * the damping. A lane's result depends on its own inputs alone.
 */
public final class FitProgram {
  /**
   * The descent has converged when a Gauss-Newton step would gain less than this share of the sum.
   * The parameters are then within about √(rows)·1e-6 standard errors of the optimum.
   */
  private static final double TOLERANCE = 1e-12;

  /** This spares one point in ten, and is still below MINPACK's 1.5e-8. */
  private static final double QUICK_TOLERANCE = 1e-10;

  /** A smaller gain is lost in the sum's rounding. */
  private static final double LEAST_GAIN = 1e-15;

  private static final double FIRST_DAMPING = 1e-4;
  private static final double LEAST_DAMPING = 1e-40;

  /** A slope says little of a factor beyond e³, which may end on a plateau at a far bound. */
  public static final double LONGEST_LOG_STEP = 3;

  private static final double USUAL_STEPS = 10;

  private final SparseTerms m = new SparseTerms(new Assembler());
  private final FitLayout layout;
  private final SeparableModel model;
  private final RowPasses passes;
  private final int linears;
  private final int count;
  private final int size;

  // The arrays of the best point so far.
  private final int best;
  private final int sizes;
  private final int factor;
  private final int sum;
  private final int merit;

  // The arrays of the descent.
  private final int trial;
  private final int scales;
  private final int damping;
  private final int promised;
  private final int converged;
  private final int steps;

  private FitProgram(FitLayout layout) {
    this.layout = layout;
    this.model = layout.model();
    this.passes = new RowPasses(m, model, layout);
    this.linears = model.linear.length;
    this.count = model.nonlinear.length;
    this.size = linears + count;
    Screening screening = new Screening(m, layout);
    this.trial =
        m.hold(
            layout.screens() ? screening.best(passes) : screening.inputs(FitLayout.Window.START));
    this.best = zeros(size);
    this.sizes = zeros(size);
    this.factor = zeros(size * (size + 3) / 2);
    this.sum = m.hold(m.number(Double.POSITIVE_INFINITY));
    this.merit = m.hold(m.number(Double.POSITIVE_INFINITY));
    this.scales = zeros(count);
    this.damping = m.hold(m.number(10 * FIRST_DAMPING), m.number(2));
    this.promised = m.hold(m.one);
    this.converged = zeros(1);
    this.steps = zeros(1);
  }

  public static Program of(FitLayout layout) {
    FitProgram writer = new FitProgram(layout);
    writer.m.repeat(writer.m.one, USUAL_STEPS, writer::step);
    return writer.m.code.build(writer.outputs());
  }

  private int zeros(int length) {
    return m.hold(IntStream.generate(() -> m.zero).limit(length).toArray());
  }

  private int step(int running) {
    int[] tried = m.getAll(trial, count);
    Linearisation found =
        layout.method() == FitLayout.Method.QUICK
            ? NormalEquations.at(m, model, passes, tried)
            : new Projection(m, model, passes, tried, true).linearise();
    int gain = m.subtract(m.get(merit), found.merit());
    int accepted = m.ifLess(m.zero, gain, running, m.zero);
    int[] free = IntStream.of(model.free()).map(k -> found.parameters()[k]).toArray();
    int[] theta = Arrays.copyOfRange(m.update(best, accepted, free), linears, size);
    m.update(sizes, accepted, found.sizes());
    m.update(merit, accepted, new int[] {found.merit()});
    int least = m.update(sum, accepted, new int[] {found.sum()})[0];
    int[][] r =
        FitLayout.unpack(m.update(factor, accepted, FitLayout.pack(found.r())), size, m.zero);
    int[][] reduced = new int[count][];
    Arrays.setAll(reduced, j -> Arrays.copyOfRange(r[linears + j], linears, size + 1));

    int[] q = Arrays.stream(reduced).mapToInt(row -> row[count]).toArray();
    double tolerance = layout.method() == FitLayout.Method.QUICK ? QUICK_TOLERANCE : TOLERANCE;
    int ends = m.ifLess(m.scale(tolerance, least), m.dot(q, q), m.zero, m.one);
    if (count > 0) {
      int stalls = propose(theta, reduced, adapt(accepted, gain), least);
      ends = m.where(accepted, ends, stalls);
    }
    m.update(converged, running, new int[] {ends});
    int done = m.add(m.get(steps), running);
    m.set(steps, done);
    int most = m.code.coordinate(Index.of(FitLayout.MOST_STEPS));
    return m.ifLess(done, most, m.subtract(m.one, ends), m.zero);
  }

  /** Returns the new damping, which falls up to tenfold as a step keeps its promise. */
  private int adapt(int accepted, int gain) {
    int[] old = m.getAll(damping, 2);
    int kept = m.subtract(m.scale(2, m.divide(gain, m.get(promised))), m.one);
    int cubed = m.multiply(kept, m.multiply(kept, kept));
    int eased = m.smaller(m.larger(m.subtract(m.one, cubed), m.number(0.1)), m.number(2));
    int lambda =
        m.larger(m.multiply(old[0], m.where(accepted, eased, old[1])), m.number(LEAST_DAMPING));
    m.setAll(damping, new int[] {lambda, m.where(accepted, m.number(2), m.scale(2, old[1]))});
    return lambda;
  }

  /** The normal equations scale no column, and their program need not keep that. */
  private int[] sizes() {
    return layout.method() == FitLayout.Method.QUICK
        ? IntStream.generate(() -> m.one).limit(size).toArray()
        : m.getAll(sizes, size);
  }

  /** Sets the next trial, and returns the flag of one that is too near to gain anything. */
  private int propose(int[] theta, int[][] reduced, int lambda, int least) {
    int[] units = Arrays.copyOfRange(sizes(), linears, size);
    int[] longest = m.getAll(scales, count);
    int[][] system = Arrays.copyOf(reduced, 2 * count);
    for (int j = 0; j < count; j++) {
      int own = j;
      int[] column = Arrays.stream(reduced).mapToInt(row -> row[own]).toArray();
      int unit = model.logarithmic[model.nonlinear[j]] ? m.multiply(units[j], theta[j]) : units[j];
      longest[j] = m.larger(m.multiply(m.sqrt(m.dot(column, column)), unit), longest[j]);
      system[count + j] = IntStream.generate(() -> m.zero).limit(count + 1L).toArray();
      // A column that has vanished must not be damped by an infinite weight.
      int weight = m.smaller(m.divide(longest[j], unit), m.number(1e120));
      system[count + j][j] = m.multiply(m.sqrt(lambda), weight);
    }
    m.setAll(scales, longest);
    int[] delta = GramSchmidt.of(m, system).solve(count);
    int free = promise(reduced, delta);
    int[] next = new int[count];
    int moves = m.zero;
    for (int j = 0; j < count; j++) {
      int k = model.nonlinear[j];
      int moved = move(k, theta[j], m.divide(delta[j], units[j]));
      next[j] = m.clamp(moved, m.number(model.box.lower()[k]), m.number(model.box.upper()[k]));
      int cut = m.add(delta[j], m.multiply(m.subtract(next[j], moved), units[j]));
      delta[j] = m.apply(Op.IF_EQ, next[j], moved, delta[j], cut);
      moves = m.apply(Op.IF_EQ, next[j], theta[j], moves, m.one);
    }
    m.setAll(trial, next);
    m.set(promised, promise(reduced, delta));
    return m.ifLess(m.scale(LEAST_GAIN, least), free, m.subtract(m.one, moves), m.one);
  }

  /** A logarithmic parameter steps by a factor, and a phase that leaves its range comes round. */
  private int move(int k, int value, int step) {
    if (model.logarithmic[k]) {
      int most = m.number(LONGEST_LOG_STEP);
      int power = m.clamp(m.divide(step, value), m.negate(most), most);
      return m.multiply(value, m.apply(Op.EXP, power));
    }
    int moved = m.add(value, step);
    if (!model.wraps(k)) {
      return moved;
    }
    int inside = m.clamp(moved, m.number(model.box.lower()[k]), m.number(model.box.upper()[k]));
    int excess = m.subtract(moved, inside);
    int turns = m.apply(Op.CEIL, m.scale(1 / model.periods[k], m.abs(excess)));
    return m.subtract(
        moved, m.scale(model.periods[k], m.multiply(m.apply(Op.SIGN, excess), turns)));
  }

  /** Returns |q|² - |q + Rδ|², without the cancellation. */
  private int promise(int[][] reduced, int[] delta) {
    int gain = m.zero;
    for (int[] row : reduced) {
      int change = m.dot(delta, row);
      gain = m.subtract(gain, m.multiply(change, m.add(change, m.scale(2, row[count]))));
    }
    return gain;
  }

  private List<Integer> outputs() {
    List<Integer> outputs = new ArrayList<>(List.of(m.get(sum), m.get(converged), m.get(steps)));
    int[][] r = FitLayout.unpack(m.getAll(factor, size * (size + 3) / 2), size, m.zero);
    outputs.addAll(new Assessment(m, layout, m.getAll(best, size), sizes(), r).outputs());
    return outputs;
  }
}
