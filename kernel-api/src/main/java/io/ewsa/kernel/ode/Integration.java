package io.ewsa.kernel.ode;

import io.ewsa.kernel.ode.Ode.Status;
import io.ewsa.kernel.program.Assembler;
import io.ewsa.kernel.program.Index;
import io.ewsa.kernel.program.Node;
import io.ewsa.kernel.program.Op;
import io.ewsa.kernel.program.Program.Extent;
import io.ewsa.kernel.program.Terms;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Controls the steps from one wanted time to the next. A point starts with the explicit method, and
 * goes over to the implicit one for good once it proves stiff. Each point has its own steps.
 */
public final class Integration {
  /**
   * The solution.
   *
   * @param states for each state, an array with a cell for each time; NaN after a failure
   * @param peaks an array with each state's greatest size on the way
   * @param status the node of the final {@link Status#code}
   */
  public record Course(int[] states, int peaks, int status) {}

  /** A state that has decayed is measured against this share of its greatest size so far. */
  private static final double SHARE_OF_PEAK = 1e-6;

  /**
   * Just after the start or a switch, an error may also be what this relative shift in time would
   * cause. That lets a step cross a jump, and a state leave zero. Elsewhere it would cross a pole.
   */
  private static final double TIME_SHIFT = 1e-14;

  /** A switch is recent for this share of the time before it. */
  private static final double RECENT = 1e-3;

  private static final double SAFETY = 0.8;
  private static final double LEAST_FACTOR = 0.1;
  private static final double GREATEST_FACTOR = 4;

  /** For the program's cost. */
  private static final double USUAL_STEPS = 300;

  private final Assembler code;
  private final Terms m;
  private final Ode ode;
  private final Ode.Effort effort;
  private final int n;
  private final double span;
  private final Events events;

  // Arrays.
  private final int time;
  private final int lastSwitch;
  private final int length;
  private final int status;
  private final int work;
  private final int running;
  private final int states;
  private final int peaks;

  private Integration(Assembler code, Ode ode, Ode.Effort effort) {
    this.code = code;
    this.m = new Terms(code);
    this.ode = ode;
    this.effort = effort;
    this.n = ode.initial().length;
    this.span = Arrays.stream(ode.times()).max().orElse(ode.start()) - ode.start();
    Ode.Switches switches = (t, y) -> ode.switches().at(m.add(m.number(ode.start()), t), y);
    this.events = new Events(m, switches, ode.initial());
    this.time = code.array(1);
    this.lastSwitch = code.array(1);
    this.length = code.array(1);
    this.status = code.array(1);
    this.work = code.array(1);
    this.running = code.array(1);
    this.states = code.array(n);
    this.peaks = code.array(n);
  }

  /** Writes the integration outside all loops. */
  public static Course write(Assembler code, Ode ode, Ode.Effort effort) {
    return new Integration(code, ode, effort).write();
  }

  private Course write() {
    double[] times = ode.times();
    int[] order =
        IntStream.range(0, times.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> times[k]))
            .mapToInt(k -> k)
            .toArray();
    // Counted from the start, times such as dates keep their digits.
    double[] targets = IntStream.of(order).mapToDouble(k -> times[k] - ode.start()).toArray();
    Ode.Slopes slopes = (t, y) -> ode.slopes().at(m.add(m.number(ode.start()), t), y);
    Method explicit = new DormandPrince(m, slopes, begin(slopes), span);
    Method implicit = new ExtrapolatedEuler(m, slopes, events, n, peaks);
    int[] course = IntStream.range(0, n).map(i -> code.array(times.length)).toArray();
    code.forEach(
        times.length,
        k -> {
          int target = code.table(targets, k);
          advance(explicit, Status.EXPLICIT, target, 1 + USUAL_STEPS / times.length);
          advance(implicit, Status.STIFF, target, 0);
          int[] y = m.getAll(states, n);
          int reached = m.get(time);
          for (int i = 0; i < n; i++) {
            int value = m.ifLess(reached, target, m.number(Double.NaN), y[i]);
            code.store(course[i], Index.lookup(k.plus(code.pool(order))), value);
          }
        });
    IntStream.of(course).forEach(code::settle);
    code.settle(status);
    return new Course(course, peaks, m.get(status));
  }

  private int[] begin(Ode.Slopes slopes) {
    int[] first = slopes.at(m.number(0), ode.initial());
    int sum = m.number(0);
    for (int i = 0; i < n; i++) {
      sum = m.add(sum, m.add(m.abs(first[i]), m.abs(ode.initial()[i])));
    }
    int infinity = m.number(Double.POSITIVE_INFINITY);
    m.set(status, m.ifLess(sum, infinity, number(Status.EXPLICIT), number(Status.BLOWN_UP)));
    m.set(time, m.number(0));
    m.set(lastSwitch, m.number(0));
    m.set(work, m.number(0));
    m.set(length, m.number(span / effort.fewestSteps()));
    m.setAll(states, ode.initial());
    m.setAll(peaks, IntStream.of(ode.initial()).map(m::abs).toArray());
    return first;
  }

  /** Takes the points that have a status to the target, unless their status changes. */
  private void advance(Method method, Status phase, int target, double usualSteps) {
    m.set(running, isRunning(phase, m.get(status), m.get(time), target));
    int counter = code.counter(new Extent(0, 0, usualSteps));
    code.loop(new Node.While(counter, running), () -> step(method, phase, target));
  }

  private int isRunning(Status phase, int state, int t, int target) {
    int zero = m.number(0);
    return m.ifEqual(state, phase.code(), m.ifLess(t, target, m.number(1), zero), zero);
  }

  private void step(Method method, Status phase, int target) {
    int t = m.get(time);
    int wanted = m.get(length);
    int[] y = m.getAll(states, n);
    int isOn = m.get(running);
    int instant = m.scale(TIME_SHIFT, m.add(t, m.scale(1e-6, target)));
    int whole = m.add(t, wanted);
    int end = events.limit(t, y, m.smaller(whole, target), instant, isOn);
    int h = m.subtract(end, t);
    Method.Trial trial = method.attempt(t, y, h, end);
    int[] peak = m.getAll(peaks, n);
    int shift = m.scale(TIME_SHIFT * 1e-6, target);
    int switched = m.get(lastSwitch);
    int crosses = m.number(0);
    if (events.inTime || events.inStates) {
      crosses = events.between(t, y, end, trial.states());
      switched = m.where(crosses, t, switched);
      shift = m.ifLess(t, m.scale(1 + RECENT, switched), instant, shift);
    }
    int error = error(trial, y, peak, shift, m.subtract(end, switched), crosses);
    if (events.inStates && !method.seesJumps()) {
      int passes = events.between(end, y, end, notablyMoved(y, trial.states(), peak));
      error = m.ifLess(instant, h, m.add(error, m.scale(1e4, passes)), error);
    }
    int accepted = m.ifLess(error, m.number(1), isOn, m.number(0));
    int root = m.frozen(error);
    for (int i = 0; i < method.roots(); i++) {
      root = code.apply(Op.SQRT, root);
    }
    int factor = m.larger(m.divide(m.number(SAFETY), root), m.number(LEAST_FACTOR));
    int next = m.multiply(m.smaller(h, wanted), m.smaller(factor, m.number(GREATEST_FACTOR)));
    // A step that was cut short to meet the target or a switch says little about the next.
    next = m.where(accepted, m.ifLess(end, whole, m.larger(next, wanted), next), next);
    if (!ode.autonomous() || events.inStates) {
      next = m.smaller(next, m.number(span / effort.fewestSteps()));
    }
    int reached = m.where(accepted, end, t);
    int done = m.add(m.get(work), m.scale(method.work(), isOn));
    int before = m.get(status);
    int state =
        m.where(isOn, judge(method.conclude(accepted, before), reached, next, done), before);
    for (int i = 0; i < n; i++) {
      y[i] = m.where(accepted, trial.states()[i], y[i]);
      peak[i] = m.larger(m.abs(y[i]), peak[i]);
    }
    m.setAll(states, y);
    m.setAll(peaks, peak);
    m.set(time, reached);
    m.set(lastSwitch, m.where(accepted, switched, m.get(lastSwitch)));
    m.set(length, m.where(isOn, next, wanted));
    m.set(work, done);
    m.set(status, state);
    m.set(running, isRunning(phase, state, reached, target));
  }

  /** Returns the sum of the errors' shares of what is allowed. NaN if a state is not finite. */
  private int error(Method.Trial trial, int[] y, int[] peak, int shift, int age, int crosses) {
    int sum = m.number(0);
    int[] rising = risingAllowances(trial.states(), peak, age);
    // The error of a jump can be a hundred times its estimate.
    int share = m.where(crosses, m.number(0.01), m.number(1));
    for (int i = 0; i < n; i++) {
      int allowed =
          m.add(tolerance(y[i], trial.states()[i], peak[i]), m.multiply(shift, trial.speeds()[i]));
      allowed = m.add(allowed, m.multiply(share, rising[i]));
      int miss = m.add(m.abs(trial.errors()[i]), m.scale(0, allowed));
      sum = m.add(sum, m.divide(miss, allowed));
    }
    return sum;
  }

  /**
   * A state that rises from zero may be all rounding, as the integral of 1 − cos t is, or a power
   * of time above the method's order. So it is measured against what a parabola would reach in the
   * whole span, up to the greatest state or a thousand times itself.
   *
   * @param age the time since the start or the last switch
   */
  private int[] risingAllowances(int[] next, int[] peak, int age) {
    int zero = m.number(0);
    int greatest = zero;
    for (int i = 0; i < n; i++) {
      greatest = m.larger(m.larger(m.abs(next[i]), peak[i]), greatest);
    }
    int ratio = m.divide(m.number(span), age);
    int[] allowances = new int[n];
    for (int i = 0; i < n; i++) {
      int size = m.abs(next[i]);
      int reach =
          m.smaller(
              m.multiply(size, m.multiply(ratio, ratio)), m.add(greatest, m.scale(1e3, size)));
      int allowance = m.ifLess(size, peak[i], zero, m.scale(effort.tolerance(), reach));
      boolean isNever =
          code.node(ode.initial()[i]) instanceof Node.Constant first && first.value() != 0;
      allowances[i] = isNever ? zero : m.ifEqual(ode.initial()[i], 0, allowance, zero);
    }
    return allowances;
  }

  /** Each power of ten that a state climbs from zero takes steps, so there is a floor. */
  private int tolerance(int state, int next, int peak) {
    int size = m.add(m.larger(m.abs(state), m.abs(next)), m.scale(SHARE_OF_PEAK, peak));
    double floor = StrictMath.pow(effort.tolerance(), 6);
    return m.add(m.scale(effort.tolerance(), size), m.number(floor));
  }

  /** Returns the next states, but the present ones where the change is within the tolerance. */
  private int[] notablyMoved(int[] y, int[] next, int[] peak) {
    int[] moved = new int[n];
    for (int i = 0; i < n; i++) {
      int change = m.abs(m.subtract(next[i], y[i]));
      moved[i] = m.ifLess(tolerance(y[i], next[i], peak[i]), change, next[i], y[i]);
    }
    return moved;
  }

  private int judge(int state, int reached, int next, int done) {
    double mostWork = effort.mostSteps() + 20.0 * ode.times().length;
    int shortest = m.add(m.scale(4e-16, reached), m.number(1e-40 * span));
    int inBudget = m.ifLess(done, m.number(mostWork), state, number(Status.OUT_OF_STEPS));
    return m.ifLess(shortest, next, inBudget, number(Status.BLOWN_UP));
  }

  private int number(Status state) {
    return m.number(state.code());
  }
}
