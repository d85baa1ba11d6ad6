package io.ewsa;

import io.ewsa.groups.GroupResults;
import io.ewsa.groups.GroupRun;
import io.ewsa.groups.Grouping;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** The fit of each group of a {@link GroupedModel}, by the group's number. Immutable. */
public final class GroupFits {
  /** How a group's fit ended. Later versions may add statuses. */
  public enum Status {
    /** It has its optimum, and a standard error for each parameter that is free and continuous. */
    OK,
    /**
     * It has its optimum, at which a bound or a constraint holds a parameter. That one has no
     * standard error.
     */
    AT_BOUND,
    /** It has its optimum, but the data does not determine every parameter, or its error. */
    UNDETERMINED,
    /**
     * The descent was given up while it still gained, or a parameter is at the end of what a double
     * holds. The parameters are its last.
     */
    NOT_CONVERGED,
    /** No point that meets the constraints was found. */
    INFEASIBLE,
    /** The model had no finite value in some row, at every point that was tried. */
    NO_VALUE,
    /** A row's sigma or weight is negative or not finite, or its sigma is 0. */
    BAD_WEIGHT,
    /** It has fewer rows than free parameters. */
    TOO_FEW_ROWS,
    /** The run's time was up, or it was cancelled, before this fit was done. */
    STOPPED;

    /** Tells whether the parameters are an optimum. */
    public boolean isFitted() {
      return this == OK || this == AT_BOUND || this == UNDETERMINED;
    }
  }

  private final GroupResults results;
  private final Grouping groups;
  private final GroupedModel model;
  private final GroupRun.Report report;

  GroupFits(GroupedModel model, GroupRun.Report report) {
    this.results = report.results();
    this.groups = report.task().groups();
    this.model = model;
    this.report = report;
  }

  /** Returns the number of groups, which is the greatest group's number plus 1. */
  public int size() {
    return groups.size();
  }

  /** Returns the parameters' names, in order. */
  public List<String> names() {
    return model.bounds().names();
  }

  /** Returns how a group's fit ended. */
  public Status status(int group) {
    return Status.valueOf(results.statuses[group].name());
  }

  /** Returns a group's parameters, which are NaN if it has none. */
  public double[] parameters(int group) {
    return row(results.values, group);
  }

  /** Returns their standard errors, as {@link Fit#standardErrors} does. */
  public double[] standardErrors(int group) {
    return row(results.errors, group);
  }

  private double[] row(double[] numbers, int group) {
    int first = Objects.checkIndex(group, size()) * results.parameters;
    return Arrays.copyOfRange(numbers, first, first + results.parameters);
  }

  /** Returns a group's residual sum of squares, with any weights, or NaN. */
  public double rss(int group) {
    return results.sums[group];
  }

  /** Returns the number of a group's rows, without those of weight 0. */
  public int rows(int group) {
    return groups.length(Objects.checkIndex(group, size()));
  }

  /**
   * Works out all the statistics of one group, with its intervals, correlations and curve. Their
   * {@linkplain Fit#result result} is that of one evaluation, at the group's parameters.
   *
   * @throws IllegalStateException if the group has no parameters
   */
  public Fit assess(int group) {
    if (Double.isNaN(rss(group))) {
      throw new IllegalStateException(
          "Group " + group + " has no parameters, as its status is " + status(group) + ".");
    }
    Model alone = model.model(groups, group);
    Optimizer once = Ewsa.builder().seed(seed()).maxEvaluations(1).threads(1).build();
    return alone.assess(once.minimize(model.problem(alone).startingAt(parameters(group))));
  }

  /** Returns at how many points the model was worked out, over all groups. */
  public long evaluations() {
    return Arrays.stream(results.evaluations).sum();
  }

  /** Returns the seed that repeats the run. */
  public long seed() {
    return report.seed();
  }

  /** Returns the back end of the kernels, never {@link Backend#AUTO}. */
  public Backend backend() {
    return Backend.named(report.backend());
  }

  /** Returns what the back end ran on, in words for a person. */
  public String device() {
    return report.device();
  }

  /** Returns how long the run took. */
  public Duration elapsed() {
    return report.elapsed();
  }
}
