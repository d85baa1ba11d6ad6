package io.ewsa;

import io.ewsa.engine.HistoryRecorder;
import io.ewsa.engine.Outcome;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * How a run went, if it was {@linkplain Optimizer.Builder#history asked to note that}. Immutable.
 */
public final class History {
  private final List<Moment> moments;
  private final Map<String, Duration> phases = new LinkedHashMap<>();

  History(Outcome outcome, double sign) {
    moments = outcome.history().stream().map(entry -> new Moment(entry, sign)).toList();
    outcome.nanosByPhase().forEach((phase, nanos) -> phases.put(phase, Duration.ofNanos(nanos)));
  }

  /** Returns the run after its iterations, or after an even choice of them, and at its end. */
  public List<Moment> moments() {
    return moments;
  }

  /** Returns the time since the last resume by phase. The names are for people, and may change. */
  public Map<String, Duration> timeByPhase() {
    return Collections.unmodifiableMap(phases);
  }

  /** A run at one moment. Counts are totals since its start. */
  public static final class Moment {
    private final HistoryRecorder.Entry entry;
    private final double sign;

    private Moment(HistoryRecorder.Entry entry, double sign) {
      this.entry = entry;
      this.sign = sign;
    }

    /** Returns how many iterations were complete. */
    public long iterations() {
      return entry.iteration();
    }

    /** Returns how many evaluations had been made. */
    public long evaluations() {
      return entry.evaluations();
    }

    /** Returns the time spent searching. */
    public Duration elapsed() {
      return Duration.ofNanos(entry.nanos());
    }

    /** Returns the value of the best point so far, or NaN if none was finite. */
    public double value() {
      return Double.isFinite(entry.value()) ? sign * entry.value() : Double.NaN;
    }

    /** Tells whether that point met every constraint. */
    public boolean isFeasible() {
      return entry.violation() == 0;
    }

    /** Returns how many times the tabu memory had turned a wolf away. */
    public long tabuHits() {
      return entry.tabuHits();
    }

    /**
     * Returns the wolves' root mean square distance from their centre, or NaN before they stand.
     */
    public double spread() {
      return entry.spread();
    }

    /**
     * Returns the best point so far. It is kept for problems of two variables, and else is empty.
     */
    public double[] x() {
      return Arrays.copyOf(entry.trail(), Math.min(2, entry.trail().length));
    }

    /**
     * Returns the places of a few wolves, always in the same order, with NaN for one that is
     * absent. They are kept for problems of two variables.
     */
    public double[][] wolves() {
      double[] trail = entry.trail();
      return IntStream.range(1, trail.length / 2)
          .mapToObj(i -> Arrays.copyOfRange(trail, 2 * i, 2 * i + 2))
          .toArray(double[][]::new);
    }
  }
}
