package io.ewsa.groups;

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
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Fits groups of about one length in the kernels. Each launch has a round of every open group, and
 * a group that is done gives its place to the next.
 */
final class KernelFits {
  /** A thread's share of a launch stays in its cache; a device needs many work-items. */
  private static final int MOST_NUMBERS_A_THREAD = 1 << 14;

  private static final int MOST_NUMBERS_ON_DEVICE = 1 << 20;
  private static final int MOST_NUMBERS = 1 << 24;
  private static final int FEWEST_A_THREAD = 128;

  final int[] groups;

  private final GroupTask task;
  private final GroupResults results;
  private final FitLayout layout;
  private final Program program;
  private final double[][] columns;

  private final Verdicts verdicts;
  private final IntStream.Builder doubted = IntStream.builder();
  private int next;
  private int done;

  KernelFits(
      GroupTask task, SeparableModel model, int[] groups, Method method, GroupResults results) {
    int rows = IntStream.of(groups).map(task.groups()::length).max().orElseThrow();
    this.task = task;
    this.results = results;
    this.groups = groups;
    this.layout = new FitLayout(model, rows, method);
    this.program = FitProgram.of(layout);
    this.columns = task.columns().values().toArray(double[][]::new);
    this.verdicts = new Verdicts(task, layout, results);
  }

  /** Returns about how many instructions all the groups take. */
  double work() {
    return program.cost() * groups.length * (layout.screens() ? 30 : 1);
  }

  void run(ComputeBackend backend, Launches.Control control, IntConsumer onDone) {
    int threads = control.threads();
    int numbers =
        backend.name().equals("opencl") ? MOST_NUMBERS_ON_DEVICE : MOST_NUMBERS_A_THREAD * threads;
    int fewest = Math.min(FEWEST_A_THREAD * threads, MOST_NUMBERS / layout.inputs());
    int places = Math.min(groups.length, Math.max(fewest, numbers / layout.inputs()));
    double[] unused = new double[layout.inputs()];
    Box box = new Box(unused, unused, new boolean[unused.length]);
    try (Swarm swarm = backend.open(new SwarmSpec(box, places, program, unused, unused, true))) {
      launchAll(swarm, places, control, onDone);
    }
  }

  /**
   * Returns the careful fits of the groups whose quick ones cannot be trusted, if there are any.
   */
  Optional<KernelFits> again() {
    int[] left = doubted.build().sorted().toArray();
    return left.length == 0
        ? Optional.empty()
        : Optional.of(new KernelFits(task, layout.model(), left, Method.CAREFUL, results));
  }

  private void launchAll(Swarm swarm, int places, Launches.Control control, IntConsumer onDone) {
    Windows.Roles roles = Windows.Roles.of(layout, task);
    MultiStart.Plan plan =
        new MultiStart.Plan(layout, roles, task.start(), control.seed(), control.evaluations());
    double[] outputs = new double[places * layout.outputs()];
    List<MultiStart> open = new ArrayList<>();
    while (next < places) {
      open.add(enterNext(new MultiStart(plan)));
    }
    while (!open.isEmpty() && !control.stopping().getAsBoolean()) {
      int[] rows = new int[open.size()];
      double[][] inputs = new double[rows.length][];
      for (int place = 0; place < rows.length; place++) {
        open.get(place).ask();
        rows[place] = place;
        inputs[place] = open.get(place).inputs;
      }
      swarm.write(rows, inputs);
      swarm.evaluate(rows, outputs);
      int before = done;
      open = tell(open, outputs);
      onDone.accept(done - before);
    }
  }

  /** Returns the next launch, oldest first, so that neighbours have rounds of one length. */
  private List<MultiStart> tell(List<MultiStart> launch, double[] outputs) {
    List<MultiStart> going = new ArrayList<>(launch.size());
    List<MultiStart> entered = new ArrayList<>(launch.size());
    for (int place = 0; place < launch.size(); place++) {
      MultiStart search = launch.get(place);
      if (search.tell(outputs, place * layout.outputs())) {
        going.add(search);
      } else {
        finish(search);
        if (next < groups.length) {
          entered.add(enterNext(search));
        }
      }
    }
    going.addAll(entered);
    return going;
  }

  private void finish(MultiStart search) {
    results.evaluations[search.group()] += search.evaluations();
    if (verdicts.record(search.group(), search.best)) {
      done++;
    } else {
      doubted.add(search.group());
    }
  }

  /** A short group repeats its last row, with the weight 0. */
  private MultiStart enterNext(MultiStart search) {
    int group = groups[next++];
    int rows = task.groups().length(group);
    double[] inputs = search.inputs;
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
    search.begin(group, rows);
    return search;
  }
}
