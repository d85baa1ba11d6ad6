package io.ewsa.run;

import io.ewsa.cpu.Workers;
import io.ewsa.engine.Outcome;
import io.ewsa.evaluation.GivenPoints;
import io.ewsa.problem.BatchFunction;
import io.ewsa.problem.Criterion;
import io.ewsa.problem.Solution;
import io.ewsa.problem.Task;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** What stays in double precision beside a device that works in single. */
final class SinglePrecision {
  private SinglePrecision() {}

  /** A point that single precision calls feasible may not be, so constraints stay on the host. */
  static Task withConstraintsOnHost(Task task) {
    List<Criterion> criteria = new ArrayList<>(task.criteria());
    for (int c = 1; c < criteria.size(); c++) {
      Criterion constraint = criteria.get(c);
      if (constraint instanceof Criterion.Compiled) {
        InDouble alone = new InDouble(task.withCriteria(List.of(constraint)));
        criteria.set(c, new Criterion.Batched(constraint.role(), alone));
      }
    }
    return task.withCriteria(criteria);
  }

  /** Returns how many evaluations of the budget to hold back for {@link #recheck}. */
  static int heldBack(Task task, int optima) {
    return optima + (task.start() == null ? 0 : 1);
  }

  /** Evaluates the result again in double, with the start if there is one. */
  static Outcome recheck(Outcome rough, Task task, int optima) {
    List<double[]> points = new ArrayList<>();
    rough.found().forEach(found -> points.add(found.x()));
    if (points.isEmpty()) {
      return rough;
    }
    if (task.start() != null) {
      points.add(task.start());
    }
    // Spending all that was held back keeps a budget exact.
    while (rough.stop().equals("MAX_EVALUATIONS") && points.size() < heldBack(task, optima)) {
      points.add(points.get(0));
    }
    List<Solution> exact = score(points, task);
    List<Solution> found = new ArrayList<>(exact.subList(0, rough.found().size()));
    found.sort(Comparator.comparing(Solution::score));
    for (Solution other : exact) {
      found.set(0, other.score().beats(found.get(0).score()) ? other : found.get(0));
    }
    return rough.corrected(found, points.size());
  }

  private static List<Solution> score(List<double[]> points, Task task) {
    double[][] numbers = new double[points.size()][task.criteria().size()];
    try (GivenPoints exact = GivenPoints.onHost(task)) {
      exact.evaluate(
          points.toArray(new double[0][]),
          () -> true,
          (point, column, value) -> numbers[point][column] = value);
    }
    List<Solution> solutions = new ArrayList<>();
    for (int i = 0; i < numbers.length; i++) {
      solutions.add(new Solution(points.get(i), task.score(numbers[i], 0)));
    }
    return solutions;
  }

  private record InDouble(Task alone) implements BatchFunction {
    @Override
    public boolean isCostly() {
      return false;
    }

    @Override
    public Session open(Workers workers) {
      GivenPoints exact = GivenPoints.onHost(alone);
      return new Session() {
        @Override
        public void evaluate(double[][] points, Answers answers) {
          exact.evaluate(
              points, answers::areWanted, (point, column, value) -> answers.put(point, value));
        }

        @Override
        public void close() {
          exact.close();
        }
      };
    }
  }
}
