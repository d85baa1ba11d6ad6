package io.ewsa.engine;

import io.ewsa.problem.Solution;
import java.util.List;

/**
 * The stable part of a checkpoint, from which any later search can start. It counts every value
 * that has been answered, also in a batch that was cut short.
 *
 * @param budget what the solvers have planned for
 * @param optima the best point, and then the optima kept, which may repeat it; empty if nothing was
 *     evaluated
 * @param population every point that the solvers hold
 * @param paid the points that a costly function was paid for
 */
public record Findings(
    long seed,
    Budget budget,
    long evaluations,
    long iterations,
    long tabuHits,
    long nanos,
    List<Solution> optima,
    List<Solution> population,
    List<Solution> paid,
    TabuMemory.Content tabu,
    Termination.LastGain lastGain,
    HistoryRecorder.Content history) {
  Findings withPopulation(List<Solution> points) {
    return new Findings(
        seed,
        budget,
        evaluations,
        iterations,
        tabuHits,
        nanos,
        optima,
        points,
        paid,
        tabu,
        lastGain,
        history);
  }
}
