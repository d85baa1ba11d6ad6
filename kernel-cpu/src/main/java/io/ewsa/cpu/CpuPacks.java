package io.ewsa.cpu;

import io.ewsa.cpu.packs.Evolver;
import io.ewsa.cpu.packs.Workspace;
import io.ewsa.kernel.packs.PackSpec;
import io.ewsa.kernel.packs.Schedule;
import io.ewsa.kernel.packs.Standings;
import io.ewsa.kernel.packs.SteppedPacks;
import org.jspecify.annotations.Nullable;

/** Holds the packs on the heap, and deals them out to the workers for a whole schedule each. */
final class CpuPacks implements SteppedPacks {
  /** The two layouts are level at d = 100. Beyond it a group outgrows a core's cache. */
  private static final int ROWS_FROM_DIMENSIONS = 101;

  private final PackSpec spec;
  private final Workers workers;
  private final Workspace space;
  private final PerWorker<Evolver> evolvers;

  /** Each is made by the first worker that needs it. */
  private final double[] @Nullable [] units;

  private @Nullable Runnable begun;
  private volatile boolean closed;

  CpuPacks(PackSpec spec, int vectorLength, Workers workers) {
    Workspace workspace = new Workspace(spec, spec.dimensions() < ROWS_FROM_DIMENSIONS);
    int count = spec.groups() * GROUP / workspace.packsAUnit();
    Rows.requireRoom(((double) count + 2.0 * workers.count()) * workspace.restingSize());
    this.spec = spec;
    this.workers = workers;
    this.space = workspace;
    this.evolvers = new PerWorker<>(workers, () -> new Evolver(spec, workspace, vectorLength));
    this.units = new double[count][];
  }

  @Override
  public void begin(Schedule schedule, Standings standings) {
    begun = share(schedule, 0, spec.packs(), standings);
  }

  @Override
  public void run(Schedule schedule, int first, int end, Standings standings) {
    Runnable rest = begun != null ? begun : share(schedule, first, end, standings);
    begun = null;
    rest.run();
  }

  private Runnable share(Schedule schedule, int first, int end, Standings standings) {
    int firstUnit = first / space.packsAUnit();
    int endUnit = (end + space.packsAUnit() - 1) / space.packsAUnit();
    return workers.share(
        endUnit - firstUnit,
        1,
        spec.cost() * SIZE * schedule.generations(),
        (worker, from, to) -> {
          for (int unit = firstUnit + from; unit < firstUnit + to && !closed; unit++) {
            evolvers.get(worker).run(schedule, unit, unit(unit), standings);
          }
        });
  }

  @Override
  public double[][] trials(Schedule schedule) {
    double[][] trials = new double[schedule.lastWolves()][];
    for (int unit = 0; unit < units.length; unit++) {
      evolvers.get(0).trials(schedule, unit, unit(unit), trials);
    }
    return trials;
  }

  @Override
  public void take(Schedule schedule, double[][] outputs, Standings standings) {
    for (int unit = 0; unit < units.length; unit++) {
      evolvers.get(0).take(schedule, unit, unit(unit), outputs, standings);
    }
  }

  private double[] unit(int number) {
    double[] unit = units[number];
    if (unit == null) {
      unit = space.newUnit(number);
      units[number] = unit;
    }
    return unit;
  }

  private double[] unitOf(int wolf) {
    return unit(wolf / SIZE / space.packsAUnit());
  }

  @Override
  public double[] read(int[] wolves) {
    double[] records = new double[wolves.length * spec.recordLength()];
    int at = 0;
    for (int wolf : wolves) {
      double[] unit = unitOf(wolf);
      for (int number = 0; number < spec.recordLength(); number++) {
        records[at++] = unit[space.resting(wolf, number)];
      }
    }
    return records;
  }

  @Override
  public void write(int[] wolves, double[] records) {
    int at = 0;
    for (int wolf : wolves) {
      double[] unit = unitOf(wolf);
      for (int number = 0; number < spec.recordLength(); number++) {
        unit[space.resting(wolf, number)] = records[at++];
      }
    }
  }

  @Override
  public void close() {
    closed = true;
    workers.close();
  }
}
