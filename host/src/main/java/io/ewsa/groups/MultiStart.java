package io.ewsa.groups;

import io.ewsa.kernel.fit.FitLayout;
import io.ewsa.kernel.fit.FitLayout.Window;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One group's search: rounds of samples and a descent, until the evidence says that it is done. */
final class MultiStart {
  /** Lanes wait for the slowest, so a long descent is cut, and goes on among its like. */
  private static final int FIRST_LOCAL_STEPS = 7;

  private static final int STEPS_A_LAUNCH = 30;
  private static final int MOST_LAUNCHES_A_DESCENT = 30;

  // Half this patience missed 1 curve in 400 of two overlapping peaks, and this none in 4,000.
  private static final int PATIENCE_A_PARAMETER = 8;
  private static final int PATIENCE_AN_OPTIMUM = 4;
  private static final int FEWEST_HITS = 4;
  private static final int MOST_ROUNDS = 400;

  /** Roots of sums that agree so well, or to the model's rounding, are those of one optimum. */
  private static final double SAME_ROOT = 5e-7;

  private static final double ROUNDING = 1e-14;
  private static final double LEAST_EFFECT = 1e-3;

  /**
   * What the groups of a launch share.
   *
   * @param start of all parameters, or null
   * @param evaluations a group's budget, or 0 to stop on the evidence
   */
  record Plan(
      FitLayout layout,
      Windows.Roles roles,
      double @Nullable [] start,
      long seed,
      long evaluations) {}

  final double[] inputs;

  /** The outputs of the best descent. */
  final double[] best;

  private final Plan plan;
  private final FitLayout layout;
  private int group;

  /** Null for a local fit. */
  private @Nullable Rounds sampler;

  /** The roots of the distinct sums at which fresh rounds have ended. */
  private double[] optima = {};

  private int rounds;
  private int lastGain;
  private int hits;
  private int launches;
  private long evaluations;
  private boolean fresh;

  MultiStart(Plan plan) {
    this.plan = plan;
    this.layout = plan.layout;
    this.inputs = new double[layout.inputs()];
    this.best = new double[layout.outputs()];
  }

  /** Begins again for a group, whose rows are in the inputs. */
  void begin(int number, int rows) {
    group = number;
    if (layout.screens()) {
      sampler = new Rounds(layout, new Windows(plan.roles, inputs, rows), plan.seed);
      optima = new double[0];
    }
    best[FitLayout.SUM] = Double.POSITIVE_INFINITY;
    best[FitLayout.SIGNAL] = 0;
    rounds = 0;
    lastGain = 0;
    hits = 0;
    launches = 0;
    evaluations = 0;
    fresh = false;
  }

  int group() {
    return group;
  }

  long evaluations() {
    return evaluations;
  }

  /** Sets the inputs of the next launch. */
  void ask() {
    boolean first = launches == 0 && rounds == 0;
    double[] start = first ? plan.start : null;
    inputs[FitLayout.MOST_STEPS] = first && sampler == null ? FIRST_LOCAL_STEPS : STEPS_A_LAUNCH;
    int[] nonlinear = layout.model().nonlinear();
    int theta = layout.parameter(layout.free() - nonlinear.length);
    if (sampler != null && launches == 0 && start == null) {
      int known = Double.isFinite(best[FitLayout.SUM]) ? nonlinear.length : 0;
      fresh =
          sampler
              .sample(rounds, Arrays.copyOfRange(best, theta, theta + known), isOnPlateau())
              .isFresh();
      return;
    }
    Arrays.fill(inputs, FitLayout.SAMPLES, layout.column(0), 0);
    for (int j = 0; j < nonlinear.length; j++) {
      inputs[layout.window(Window.START, j)] =
          start != null ? start[nonlinear[j]] : best[theta + j];
    }
  }

  /** Takes a launch's outputs, and tells whether the search goes on. */
  boolean tell(double[] outputs, int at) {
    double sum = outputs[at + FitLayout.SUM];
    double least = best[FitLayout.SUM];
    evaluations += (long) (outputs[at + FitLayout.STEPS] + inputs[FitLayout.SAMPLES]);
    boolean converged = outputs[at + FitLayout.CONVERGED] != 0;
    double margin = merit(best, 0) - merit(outputs, at);
    boolean takes = margin > 0 || (margin == 0 && converged);
    if (takes) {
      System.arraycopy(outputs, at, best, 0, best.length);
    }
    double rounding = ROUNDING * outputs[at + FitLayout.SIGNAL];
    double root = Math.sqrt(sum);
    boolean same = isSame(root, Math.sqrt(least), rounding);
    if (takes && !same) {
      lastGain = rounds;
      hits = 0;
    }
    if (takes && !converged && ++launches < MOST_LAUNCHES_A_DESCENT) {
      return true;
    }
    launches = 0;
    rounds++;
    if (fresh) {
      hits += same || takes ? 1 : 0;
      if (Arrays.stream(optima).noneMatch(other -> isSame(root, other, rounding))) {
        optima = Arrays.copyOf(optima, optima.length + 1);
        optima[optima.length - 1] = root;
      }
    }
    return sampler != null && !(plan.evaluations > 0 ? isSpent() : isConvinced());
  }

  /** A sum is no better than its rounding. */
  private static double merit(double[] outputs, int at) {
    double signal = outputs[at + FitLayout.SIGNAL];
    return Math.sqrt(outputs[at + FitLayout.SUM])
        + (Double.isFinite(signal) ? Math.ulp(1.0) * signal : 0);
  }

  /** Tells whether doubling some nonlinear parameter would hardly change the best sum. */
  private boolean isOnPlateau() {
    double root = Math.sqrt(best[FitLayout.SUM]);
    for (int j = layout.free() - layout.model().nonlinear().length; j < layout.free(); j++) {
      double effect = best[layout.factor(j, j)] * Math.abs(best[layout.parameter(j)]);
      if (!(effect > LEAST_EFFECT * root)) {
        return true;
      }
    }
    return false;
  }

  private boolean isSpent() {
    return plan.evaluations > 0 && evaluations >= plan.evaluations;
  }

  private static boolean isSame(double a, double b, double rounding) {
    return a == b || Math.abs(a - b) <= SAME_ROOT * Math.min(a, b) + rounding;
  }

  /** The more optima a model has shown, the longer it may hide a better one; so may a plateau. */
  private boolean isConvinced() {
    int patience =
        PATIENCE_A_PARAMETER * (1 + layout.model().nonlinear().length)
            + PATIENCE_AN_OPTIMUM * optima.length;
    patience *= isOnPlateau() ? 2 : 1;
    return rounds >= MOST_ROUNDS || (hits >= FEWEST_HITS && rounds - lastGain >= patience);
  }
}
