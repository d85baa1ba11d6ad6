package io.ewsa.groups;

import io.ewsa.engine.RandomStream;
import io.ewsa.kernel.fit.FitLayout;
import io.ewsa.kernel.fit.FitLayout.Window;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One group's search: rounds of samples and a descent from the best of them, until the best optimum
 * has been found often enough. Every group draws the same random numbers, so its result depends on
 * the seed and its own rows alone.
 */
final class MultiStart {
  static int T(String n, int d) {
    return Integer.getInteger(n, d);
  }

  /** Lanes wait for the slowest, so a long descent is cut, and goes on among its like. */
  private static final int FIRST_LOCAL_STEPS = T("ls", 10);

  private static final int STEPS_A_ROUND = T("steps", 30);
  private static final int MOST_LAUNCHES_A_DESCENT = 30;
  private static final int SAMPLES = T("samples", 24);
  private static final int HITS = T("hits", 3);
  private static final int MINR = T("minr", 4);
  private static final int PERO = T("pero", 2);
  private static final int MAXR = T("maxr", 200);

  /** Sums that agree so well are those of one optimum. */
  private static final double SAME_SUM = 1e-6;

  /**
   * What the groups of a launch share.
   *
   * @param start of all parameters, or null
   * @param evaluations a group's budget, or 0 to stop on the evidence
   */
  record Plan(
      FitLayout layout,
      Windows windows,
      int columns,
      double @Nullable [] start,
      long seed,
      long evaluations) {}

  final int group;
  final double[] inputs;

  /** The outputs of the best descent. */
  final double[] best;

  private final Plan plan;
  private final int rows;
  private final int count;
  private final RandomStream random;
  private double[] extremes = {};

  /** The sums at which rounds have ended. */
  private double[] sums = {};

  private int rounds;
  private int lastGain;
  private int hits;
  private int launches;
  private long evaluations;
  private boolean fresh;

  MultiStart(Plan plan, int group, int rows, double[] inputs, double[] best) {
    this.plan = plan;
    this.group = group;
    this.rows = rows;
    this.inputs = inputs;
    this.best = best;
    this.count = plan.layout.model().nonlinear().length;
    this.random = new RandomStream(plan.seed);
    best[FitLayout.SUM] = Double.POSITIVE_INFINITY;
  }

  long evaluations() {
    return evaluations;
  }

  /** Sets the inputs of the next launch. */
  void ask() {
    FitLayout layout = plan.layout;
    boolean first = launches == 0 && rounds == 0;
    inputs[FitLayout.MOST_STEPS] = first && !layout.screens() ? FIRST_LOCAL_STEPS : STEPS_A_ROUND;
    inputs[FitLayout.SAMPLES] = 1;
    fresh = launches > 0 && fresh;
    if (launches > 0 || (first && (plan.start != null || count == 0))) {
      for (int j = 0; j < count; j++) {
        double[] start = plan.start;
        plan.windows.at(
            inputs, j, first && start != null ? start[layout.model().nonlinear()[j]] : held(j));
      }
    } else {
      sample();
    }
  }

  private double held(int j) {
    return best[plan.layout.parameter(plan.layout.free() - count + j)];
  }

  /** Half the rounds start afresh. The others keep some of the best point, or stay near it. */
  private void sample() {
    if (extremes.length == 0) {
      extremes = plan.windows.extremes(inputs, plan.columns, rows);
    }
    int kind = Double.isFinite(best[FitLayout.SUM]) ? rounds % 4 : rounds % 2;
    fresh = kind < 2;
    inputs[FitLayout.SAMPLES] = SAMPLES * (1 + rounds / 16);
    int redrawn = random.below(count);
    double reach = StrictMath.pow(0.1, random.uniform());
    for (int j = 0; j < count; j++) {
      double choice = random.uniform();
      double detail = random.uniform();
      inputs[plan.layout.window(Window.PHASE, j)] = random.uniform();
      boolean keeps = !fresh && j != redrawn && random.below(2) == 0;
      if (keeps && kind == 2) {
        plan.windows.at(inputs, j, held(j));
      } else if (kind == 3 && (keeps || count == 1)) {
        plan.windows.near(inputs, j, held(j), extremes, reach);
      } else {
        boolean even = fresh && rounds % 8 < 2 ? kind == 0 : choice < 0.5;
        if (!even || !plan.windows.anywhere(inputs, j)) {
          plan.windows.likeTheData(inputs, j, extremes, rows, detail);
        }
      }
    }
  }

  /** Takes a launch's outputs, and tells whether the search goes on. */
  boolean tell(double[] outputs, int at) {
    double sum = outputs[at + FitLayout.SUM];
    double least = best[FitLayout.SUM];
    evaluations += (long) outputs[at + FitLayout.STEPS];
    evaluations += plan.layout.screens() ? (long) inputs[FitLayout.SAMPLES] : 0;
    boolean converged = outputs[at + FitLayout.CONVERGED] != 0;
    boolean same = isSame(sum, least);
    if (sum < least && !same) {
      lastGain = rounds;
      hits = 0;
    }
    boolean takes = sum < least || (sum == least && converged);
    if (takes) {
      System.arraycopy(outputs, at, best, 0, best.length);
    }
    if (takes && !converged && ++launches < MOST_LAUNCHES_A_DESCENT && !isSpent()) {
      return true;
    }
    launches = 0;
    rounds++;
    if (!plan.layout.screens()) {
      return false;
    }
    hits += fresh && (same || takes) ? 1 : 0;
    if (fresh && Arrays.stream(sums).noneMatch(other -> isSame(sum, other))) {
      sums = Arrays.copyOf(sums, sums.length + 1);
      sums[sums.length - 1] = sum;
    }
    return plan.evaluations > 0 ? !isSpent() : !isConvinced();
  }

  private boolean isSpent() {
    return plan.evaluations > 0 && evaluations >= plan.evaluations;
  }

  private static boolean isSame(double a, double b) {
    return a == b || Math.abs(a - b) <= SAME_SUM * Math.min(a, b);
  }

  private boolean isConvinced() {
    int patience = MINR * (1 + count) + PERO * sums.length;
    return rounds >= MAXR || (hits >= HITS && rounds - lastGain >= patience);
  }
}
