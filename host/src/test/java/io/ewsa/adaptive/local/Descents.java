package io.ewsa.adaptive.local;

import static org.assertj.core.api.Assertions.assertThat;

import io.ewsa.engine.Context;
import io.ewsa.engine.Outcome;
import io.ewsa.engine.Solo;
import io.ewsa.engine.Solver;
import io.ewsa.problem.Task;

/** What this package's tests share. */
final class Descents {
  private Descents() {}

  static Solver solver(Context context) {
    return new IncumbentDescent(context, QuasiNewton.factory(context, 128));
  }

  static Solo solo(Task task) {
    return Solo.of(task, Descents::solver);
  }

  static Task task(double lower, double upper, double[] start, String f, String... constraints) {
    return Solo.task(Solo.cube(start.length, lower, upper, false), f, constraints)
        .startingAt(start);
  }

  static double[] at(double... x) {
    return x;
  }

  static double value(Outcome outcome) {
    return outcome.found().get(0).score().value();
  }

  static void assertSameBits(Outcome actual, Outcome expected) {
    assertThat(actual.found().get(0).x()).isEqualTo(expected.found().get(0).x());
    assertThat(actual.evaluations()).isEqualTo(expected.evaluations());
    assertThat(actual.iterations()).isEqualTo(expected.iterations());
  }
}
