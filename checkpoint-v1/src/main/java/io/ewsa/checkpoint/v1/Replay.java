package io.ewsa.checkpoint.v1;

import io.ewsa.checkpoint.v1.Recovered.Gain;
import io.ewsa.checkpoint.v1.Recovered.Point;
import io.ewsa.kernel.Swarm;
import io.ewsa.kernel.SwarmSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The control loop: repeats a run from its saved state, and ends where that run ended. */
final class Replay {
  /** A tolerance looks back over this many iterations, and this many evaluations a variable. */
  private static final int PATIENCE = 200;

  private final Format1 file;
  private final Subject subject;
  private final AdaptivePlan plan;
  private final Hunt hunt;
  private final Chronicle chronicle;
  private @Nullable AdaptiveWolves wolves;
  private Gain gain = new Gain(Double.POSITIVE_INFINITY, 0, 0);
  private long firstEvaluation;
  private long firstNanos;

  /** The run at the first moment at which it may have stopped, while later ones are tried. */
  private @Nullable Recovered earliest;

  private Replay(Format1 file, AdaptivePlan plan, Hunt hunt) {
    this.file = file;
    this.subject = hunt.subject();
    this.plan = plan;
    this.hunt = hunt;
    this.chronicle = new Chronicle(subject.historyCapacity());
  }

  static Recovered run(Format1 file, Subject subject, @Nullable State state, BooleanSupplier goOn) {
    Choices choices = Choices.of(file.facts());
    AdaptivePlan plan = new AdaptivePlan(subject, file.plannedEvaluations(), choices);
    int rows = Math.toIntExact(plan.rows());
    SwarmSpec spec =
        new SwarmSpec(
            subject.box(), rows, subject.program(), plan.cellsPerUnit(), plan.distanceScale());
    try (Swarm swarm = CallerFailure.around(() -> subject.backend().open(spec))) {
      Replay replay = new Replay(file, plan, new Hunt(file, subject, choices, swarm, rows, goOn));
      try {
        return replay.loop(state == null ? replay.begin() : replay.restore(state, rows));
      } catch (Stop stop) {
        return replay.earliest != null ? replay.earliest : replay.recover(stop.complete);
      }
    }
  }

  private AdaptiveWolves begin() {
    double[] start = subject.start();
    if (start != null) {
      hunt.rows().release(hunt.evaluate(start));
    }
    AdaptiveWolves search = new AdaptiveWolves(plan, hunt, true);
    chronicle.noteIteration(hunt, search.packs(), nanos());
    return search;
  }

  private AdaptiveWolves restore(State state, int rows) {
    hunt.restoreFinds(state, rows);
    AdaptiveWolves search = new AdaptiveWolves(plan, hunt, false);
    search.restore(state.part("strategy"));
    hunt.restoreAccounts(state);
    gain = state.part("referee").gain();
    chronicle.restore(state.part("history"), subject.dimensions());
    firstEvaluation = hunt.evaluations();
    firstNanos = state.part("referee").count("nanos");
    return search;
  }

  private Recovered loop(AdaptiveWolves search) {
    wolves = search;
    while (true) {
      boolean stalled = hasStalled();
      if (hunt.evaluations() >= file.plannedEvaluations()
          || hunt.iterations() >= file.plannedIterations()
          || search.hasTriedEveryPoint()) {
        // A run that raised its limits saved a state at once, so only another device falls short.
        State.require(
            hunt.evaluations() >= file.evaluations()
                || plan.choices.single()
                || subject.deviceObjective() != null,
            "it counts more evaluations than its search can have made");
        return recover(true);
      }
      if (hunt.isCaughtUp()) {
        if (stalled || !plan.remembersPoints()) {
          return recover(true);
        }
        // Iterations of tabu points evaluate nothing, and may yet lead to a limit or a stall.
        earliest = earliest == null ? recover(true) : earliest;
      }
      search.iterate();
      hunt.countIteration();
      chronicle.noteIteration(hunt, search.packs(), nanos());
    }
  }

  private boolean hasStalled() {
    Place best = hunt.best();
    if (!best.isFeasible() || !(gain.value() - best.value() <= subject.tolerance())) {
      double value = best.isFeasible() ? best.value() : Double.POSITIVE_INFINITY;
      gain = new Gain(value, hunt.iterations(), hunt.evaluations());
      return false;
    }
    return hunt.iterations() - gain.iterations() >= PATIENCE
        && hunt.evaluations() - gain.evaluations() >= (long) PATIENCE * subject.dimensions();
  }

  /** The file has the time at its state and at its count; between them, the pace is even. */
  private long nanos() {
    double share =
        (double) (hunt.evaluations() - firstEvaluation)
            / (double) Math.max(1, file.evaluations() - firstEvaluation);
    long between = Math.max(0, file.nanos() - firstNanos);
    return firstNanos + (long) (Math.min(1, share) * (double) between);
  }

  private Recovered recover(boolean complete) {
    List<Point> optima = List.of();
    List<List<Point>> packs = new ArrayList<>();
    if (wolves != null) {
      optima = wolves.optima().kept().stream().map(Found::export).toList();
      // Copying a large swarm takes up to a second, which a caller who has said stop lacks.
      for (Pack pack : complete ? wolves.packs().all() : List.<Pack>of()) {
        // Only a wolf that landed on a tabu point, and so was never evaluated, has a cell.
        packs.add(points(Arrays.stream(pack.wolves()).filter(wolf -> wolf.cell() == 0).toList()));
      }
    }
    TabuMemory tabu = hunt.tabuOfEvaluated();
    return new Recovered(
        complete,
        complete ? Math.max(hunt.evaluations(), file.evaluations()) : hunt.evaluations(),
        hunt.iterations(),
        hunt.tabuHits(),
        tabu.oldestFirst(),
        tabu.hasForgotten(),
        hunt.hasBest() ? points(List.of(hunt.best())).get(0) : null,
        optima,
        packs,
        complete ? points(hunt.cutBatch()) : List.of(),
        hunt.paid(),
        gain,
        chronicle.entries(),
        chronicle.stride());
  }

  private List<Point> points(List<Place> places) {
    double[][] read = hunt.swarm().read(places.stream().mapToInt(Place::row).toArray());
    List<Point> points = new ArrayList<>();
    for (int i = 0; i < read.length; i++) {
      points.add(new Found(subject.mend(read[i]), places.get(i)).export());
    }
    return points;
  }
}
