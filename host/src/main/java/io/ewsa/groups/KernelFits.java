package io.ewsa.groups;

import io.ewsa.groups.GroupResults.Status;
import io.ewsa.kernel.ComputeBackend;
import io.ewsa.kernel.Swarm;
import io.ewsa.kernel.SwarmSpec;
import io.ewsa.kernel.fit.FitLayout;
import io.ewsa.kernel.fit.FitLayout.Method;
import io.ewsa.kernel.fit.FitProgram;
import io.ewsa.kernel.fit.SeparableModel;
import io.ewsa.kernel.math.Box;
import io.ewsa.kernel.program.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Fits groups of about one length in the kernels. Each launch has a round of every open group, and
 * a group that is done gives its place to the next.
 */
final class KernelFits {
  /** On a CPU a launch stays in the cache; a device needs many work-items. */
  private static final int MOST_NUMBERS_ON_CPU = 1 << 16;

  private static final int MOST_NUMBERS_ON_DEVICE = 1 << 22;
  private static final int FEWEST_A_LAUNCH = 64;

  /** Nearer to dependence than this, the errors are left to the host's more careful algebra. */
  private static final double MOST_INFLATION = 1e11;

  private final GroupTask task;
  private final GroupResults results;
  private final int[] groups;
  private final FitLayout layout;
  private final Program program;
  private final double[][] columns;

  /** The parameter that each of the program's free ones is. */
  private final int[] free;

  private final IntStream.Builder doubted = IntStream.builder();

  KernelFits(
      GroupTask task, SeparableModel model, int[] groups, Method method, GroupResults results) {
    int rows = IntStream.of(groups).map(task.groups()::length).max().orElseThrow();
    this.task = task;
    this.results = results;
    this.groups = groups;
    this.layout = new FitLayout(model, rows, method);
    this.program = FitProgram.of(layout);
    this.columns = task.columns().values().toArray(double[][]::new);
    this.free =
        IntStream.concat(IntStream.of(model.linear()), IntStream.of(model.nonlinear())).toArray();
  }

  /** Returns about how many instructions all the groups take. */
  double work() {
    return program.cost() * groups.length * (layout.screens() ? 30 : 1);
  }

  void run(ComputeBackend backend, GroupSearch.Control control) {
    int numbers = backend.name().equals("opencl") ? MOST_NUMBERS_ON_DEVICE : MOST_NUMBERS_ON_CPU;
    int places = Math.min(groups.length, Math.max(FEWEST_A_LAUNCH, numbers / layout.inputs()));
    double[] unused = new double[layout.inputs()];
    Box box = new Box(unused, unused, new boolean[unused.length]);
    // A swarm of one row would not use vectors, which changes no bit but compiles other code.
    try (Swarm swarm = backend.open(new SwarmSpec(box, places + 1, program, unused, unused))) {
      launchAll(swarm, places, control);
    }
  }

  /** Returns the careful fits of the groups whose quick ones cannot be trusted, if there are any. */
  Optional<KernelFits> again() {
    int[] left = doubted.build().sorted().toArray();
    return left.length == 0
        ? Optional.empty()
        : Optional.of(new KernelFits(task, layout.model(), left, Method.CAREFUL, results));
  }

  private void launchAll(Swarm swarm, int places, GroupSearch.Control control) {
    MultiStart.Plan plan =
        new MultiStart.Plan(
            layout,
            new Windows(layout, task),
            columns.length,
            task.start(),
            control.seed(),
            control.evaluations());
    double[] outputs = new double[places * layout.outputs()];
    int[] rows = IntStream.range(0, places).toArray();
    List<MultiStart> open = new ArrayList<>();
    for (int place = 0; place < places; place++) {
      open.add(enter(plan, place, new double[layout.inputs()], new double[layout.outputs()]));
    }
    int next = places;
    while (!open.isEmpty() && !control.stopping().getAsBoolean()) {
      open.forEach(MultiStart::ask);
      int[] used = Arrays.copyOf(rows, open.size());
      swarm.write(used, open.stream().map(search -> search.inputs).toArray(double[][]::new));
      swarm.evaluate(used, outputs);
      int done = 0;
      List<MultiStart> going = new ArrayList<>(places);
      List<MultiStart> entered = new ArrayList<>(places);
      for (int place = 0; place < used.length; place++) {
        MultiStart search = open.get(place);
        if (search.tell(outputs, place * layout.outputs())) {
          going.add(search);
        } else {
          if (layout.method() == Method.QUICK && !isTrusted(search.best)) {
            doubted.add(search.group);
          } else {
            record(search);
            done++;
          }
          results.evaluations[search.group] += search.evaluations();
          if (next < groups.length) {
            entered.add(enter(plan, next++, search.inputs, search.best));
          }
        }
      }
      control.onDone().accept(done);
      // The oldest stay first, so that neighbouring lanes have rounds of one kind and length.
      going.addAll(entered);
      open = going;
    }
  }

  /** A short group repeats its last row, with the weight 0. */
  private MultiStart enter(MultiStart.Plan plan, int number, double[] inputs, double[] best) {
    int group = groups[number];
    int rows = task.groups().length(group);
    for (int c = 0; c < columns.length; c++) {
      int first = layout.column(c);
      task.groups().copy(columns[c], group, inputs, first);
      Arrays.fill(inputs, first + rows, first + layout.rows(), inputs[first + rows - 1]);
    }
    int weights = layout.column(columns.length);
    if (weights < inputs.length) {
      double[] given = task.rootWeights();
      Arrays.fill(inputs, weights, weights + rows, 1);
      Arrays.fill(inputs, weights + rows, inputs.length, 0);
      if (given != null) {
        task.groups().copy(given, group, inputs, weights);
      }
    }
    return new MultiStart(plan, group, rows, inputs, best);
  }

  /**
   * Returns about the condition number of the Jacobian with equilibrated columns. It is not finite
   * unless every parameter is inside its range and has an error.
   */
  private double inflation(double[] best) {
    double most = 0;
    for (int j = 0; j < free.length; j++) {
      double value = best[layout.parameter(j)];
      double error = best[layout.error(j)];
      if (!(task.box().lower()[free[j]] < value && value < task.box().upper()[free[j]] && error > 0)) {
        return Double.POSITIVE_INFINITY;
      }
      double length = 0;
      for (int i = 0; i <= j; i++) {
        length += Math.abs(best[layout.factor(i, j)]);
      }
      most = Math.max(most, length * error);
    }
    return most;
  }

  /** The normal equations' rounding must be far below the residuals, and far from overflow. */
  private boolean isTrusted(double[] best) {
    double inflation = inflation(best);
    double signal = 0;
    for (int j = 0; j < free.length; j++) {
      double pivot = best[layout.factor(j, j)];
      signal += pivot > 1e-100 && pivot < 1e100 ? pivot * Math.abs(best[layout.parameter(j)]) : Double.NaN;
    }
    return best[FitLayout.CONVERGED] != 0
        && inflation < 1e3
        && inflation * inflation * inflation * signal < 1e9 * Math.sqrt(best[FitLayout.SUM]);
  }

  private void record(MultiStart search) {
    int group = search.group;
    double[] best = search.best;
    if (!Double.isFinite(best[FitLayout.SUM])) {
      results.statuses[group] = Status.NO_VALUE;
      return;
    }
    int at = group * results.parameters;
    System.arraycopy(task.box().lower(), 0, results.values, at, results.parameters);
    for (int j = 0; j < free.length; j++) {
      results.values[at + free[j]] = best[layout.parameter(j)];
    }
    results.sums[group] = best[FitLayout.SUM];
    if (best[FitLayout.CONVERGED] == 0) {
      results.statuses[group] = Status.NOT_CONVERGED;
      return;
    }
    int freedom = task.groups().length(group) - free.length;
    if (inflation(best) < MOST_INFLATION && (freedom > 0 || task.absolute())) {
      double deviation = task.absolute() ? 1 : Math.sqrt(best[FitLayout.SUM] / freedom);
      for (int j = 0; j < free.length; j++) {
        results.errors[at + free[j]] = deviation * best[layout.error(j)];
      }
    }
    results.judge(group, task);
  }
}
