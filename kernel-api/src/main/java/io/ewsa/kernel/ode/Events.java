package io.ewsa.kernel.ode;

import io.ewsa.kernel.program.Assembler;
import io.ewsa.kernel.program.Node;
import io.ewsa.kernel.program.Program.Extent;
import io.ewsa.kernel.program.Terms;

/** Finds where the slopes jump or kink. An ode that has no such place pays nothing. */
final class Events {
  private final Terms m;
  private final Assembler code;
  private final Ode.Switches switches;

  /** Whether any switch depends on the time, and whether any depends on a state. */
  final boolean inTime;

  final boolean inStates;

  Events(Terms m, Ode.Switches switches, int[] initial) {
    this.m = m;
    this.code = m.code;
    this.switches = switches;
    // Equal values share a node. Loops do not, and so count as depending on both.
    int[] others = m.getAll(code.array(initial.length), initial.length);
    int first = switches.at(m.number(0), initial);
    this.inTime = switches.at(m.number(1), initial) != first;
    this.inStates = switches.at(m.number(0), others) != first;
  }

  /** Returns a flag: whether some switch goes another way at one place than at the other. */
  int between(int time, int[] states, int end, int[] next) {
    return differ(switches.at(time, states), switches.at(end, next));
  }

  private int differ(int a, int b) {
    return m.ifLess(m.number(0), m.abs(m.subtract(a, b)), m.number(1), m.number(0));
  }

  /**
   * Returns where a step must end so that time flips no switch in it, found by bisection. If one
   * flips within an instant of the start, the step just crosses it.
   *
   * @param isOn a flag for the points that take a step
   */
  int limit(int time, int[] states, int end, int instant, int isOn) {
    if (!inTime) {
      return end;
    }
    int before = code.array(1);
    int after = code.array(1);
    int running = code.array(1);
    int present = switches.at(time, states);
    int flips = m.multiply(isOn, differ(present, switches.at(end, states)));
    m.set(before, time);
    m.set(after, end);
    m.set(running, flips);
    code.loop(
        new Node.While(code.counter(new Extent(0, 0, 0.5)), running),
        () -> {
          int low = m.get(before);
          int high = m.get(after);
          int halves = m.get(running);
          int middle = m.scale(0.5, m.add(low, high));
          int flipped = differ(present, switches.at(middle, states));
          low = m.where(halves, m.where(flipped, low, middle), low);
          high = m.where(halves, m.where(flipped, middle, high), high);
          int resolution = m.add(m.scale(0.1, instant), m.scale(4e-16, high));
          m.set(before, low);
          m.set(after, high);
          m.set(running, m.ifLess(resolution, m.subtract(high, low), halves, m.number(0)));
        });
    int low = m.get(before);
    int near = m.ifLess(m.subtract(low, time), m.scale(0.2, instant), m.get(after), low);
    return m.where(flips, near, end);
  }
}
