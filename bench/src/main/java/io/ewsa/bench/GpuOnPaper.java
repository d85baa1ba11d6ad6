package io.ewsa.bench;

import io.ewsa.TestFunction;
import io.ewsa.adaptive.AdaptivePlan;
import io.ewsa.engine.Budget;
import io.ewsa.engine.Plan;
import io.ewsa.kernel.Metric;
import io.ewsa.kernel.formula.Formula;
import io.ewsa.kernel.math.Box;
import io.ewsa.kernel.packs.PackSpec;
import io.ewsa.kernel.packs.Packs;
import io.ewsa.kernel.packs.Schedule;
import io.ewsa.kernel.packs.Standings;
import io.ewsa.kernel.program.Program;
import io.ewsa.opencl.Devices;
import io.ewsa.opencl.OpenClBackend;
import io.ewsa.opencl.Sources;
import io.ewsa.opencl.Traffic;
import io.ewsa.opencl.Variant;
import io.ewsa.paper.PaperPlan;
import io.ewsa.problem.Criterion;
import io.ewsa.problem.Task;
import io.ewsa.run.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * What can be known of the GPU shape without a GPU. Writes its kernels into a folder, for a GPU's
 * compiler, and counts what an iteration asks of the first OpenCL device.
 */
public final class GpuOnPaper {
  private static final Variant GPU = new Variant(false, true);
  private static final int ITERATIONS = 8;

  private GpuOnPaper() {}

  public static void main(String[] args) throws IOException {
    Path folder = Files.createDirectories(Path.of(args[0]));
    Files.writeString(folder.resolve("moves.cl"), Sources.moves(GPU, 128));
    for (Metric.Kind kind : Metric.Kind.values()) {
      Files.writeString(folder.resolve("pairs-" + kind + ".cl"), Sources.pairs(GPU, kind, 16));
    }
    for (TestFunction function : TestFunction.values()) {
      Program program =
          Formula.compile(List.of(Formula.objective(function.formula())), 1000, List.of());
      Files.writeString(
          folder.resolve("formula-" + function + ".cl"), Sources.formula(GPU, program));
      for (int d : new int[] {10, 1000}) {
        Files.writeString(
            folder.resolve("packs-" + function + "-" + d + ".cl"),
            Sources.packs(GPU, task(function, d).packSpec(8192)));
      }
    }
    System.out.println(
        "| strategy | wolves | d | launches | copies | waits | bytes | work-items a launch |");
    count(true, 8192, 10);
    count(true, 1024, 1000);
    count(false, 256, 1000);
    count(true, 10, 100_000);
    System.out.println("| wolves | d | launches | waits | bytes | operations an evaluation |");
    countCheckIn(8192, 10);
    countCheckIn(8192, 100);
    countCheckIn(1024, 1000);
  }

  /** A check-in after eight generations, which reads a sixteenth of the packs' leaders. */
  private static void countCheckIn(int wolves, int dimensions) {
    PackSpec spec = task(TestFunction.RASTRIGIN, dimensions).packSpec(wolves);
    OpenClBackend backend = new OpenClBackend(Devices.find().all().get(0), GPU);
    Traffic traffic = backend.traffic();
    double[] radii = new double[spec.groups() * Packs.GROUP];
    Arrays.fill(radii, 1);
    try (Packs packs = backend.openPacks(spec)) {
      long[] before = {traffic.launches(), traffic.waits(), traffic.bytes()};
      Schedule schedule =
          Schedule.draw(spec, 8, new int[1], radii, spec.box().lower(), new Random(1)::nextDouble);
      packs.run(schedule, 0, spec.packs(), Standings.of(spec));
      packs.read(IntStream.rangeClosed(0, spec.packs() / 16).toArray());
      System.out.printf(
          Locale.ROOT,
          "| %,d | %,d | %d | %d | %,d | %,.0f |%n",
          wolves,
          dimensions,
          traffic.launches() - before[0],
          traffic.waits() - before[1],
          traffic.bytes() - before[2],
          spec.cost());
    }
  }

  private static Task task(TestFunction function, int dimensions) {
    Box box = new Box(new double[dimensions], new double[dimensions], new boolean[dimensions]);
    Arrays.fill(box.lower(), -ShiftedRastrigin.BOUND);
    Arrays.fill(box.upper(), ShiftedRastrigin.BOUND);
    return Task.of(box, List.of(), new Criterion.Compiled(Formula.objective(function.formula())));
  }

  private static void count(boolean paper, int wolves, int dimensions) {
    Traffic start = run(paper, wolves, dimensions, 0);
    Traffic all = run(paper, wolves, dimensions, ITERATIONS);
    long launches = all.launches() - start.launches();
    System.out.printf(
        Locale.ROOT,
        "| %s | %,d | %,d | %d | %d | %.1f | %,d | %,d |%n",
        paper ? "paper" : "adaptive",
        wolves,
        dimensions,
        launches / ITERATIONS,
        (all.transfers() - start.transfers()) / ITERATIONS,
        (double) (all.waits() - start.waits()) / ITERATIONS,
        (all.bytes() - start.bytes()) / ITERATIONS,
        (all.workItems() - start.workItems()) / launches);
  }

  private static Traffic run(boolean paper, int wolves, int dimensions, int iterations) {
    Task task = task(TestFunction.RASTRIGIN, dimensions);
    Budget budget = new Budget(Long.MAX_VALUE, iterations);
    Plan plan =
        paper
            ? new PaperPlan(dimensions, wolves, 1.2, 0.2, 10, 0.3, Metric.EUCLIDEAN, Double.NaN, 1)
            : new AdaptivePlan(task, budget, AdaptivePlan.Choices.ofWolves(wolves));
    OpenClBackend backend = new OpenClBackend(Devices.find().all().get(0), GPU);
    Run.bare(task, plan, backend, budget);
    return backend.traffic();
  }
}
