package io.ewsa.fit;

import io.ewsa.kernel.derivative.ForwardMode;
import io.ewsa.kernel.formula.Formula;
import io.ewsa.kernel.formula.Variables;
import io.ewsa.kernel.math.Box;
import io.ewsa.kernel.program.Program;
import io.ewsa.kernel.program.Scales;
import io.ewsa.problem.Criterion;
import io.ewsa.problem.OnHost;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** A fit's constraints at its best point: formulas with exact slopes, and then lambdas. */
final class ConstraintSlopes {
  /** Of central differences, with room for a step that does not suit the function. */
  private static final double DIFFERENCE_ACCURACY = 1e-6;

  private final List<Criterion> criteria;
  private final @Nullable Program program;
  private final int exact;
  private final double[] point;
  private final Box box;
  private final int[] parameters;
  private final IntConsumer onWork;
  private final double[] values;

  /** The lambdas' slopes by each parameter, which are kept, as a call may be costly. */
  private final double[][] differences;

  /** {@code steps} are those of the differences, for each of the parameters. */
  ConstraintSlopes(
      Restrictions given, double[] point, int[] parameters, double[] steps, IntConsumer onWork) {
    this.criteria =
        given.criteria().stream()
            .sorted(Comparator.comparing(each -> !(each instanceof Criterion.Compiled)))
            .toList();
    this.point = point;
    this.box = given.box();
    this.parameters = parameters;
    this.onWork = onWork;
    List<Formula> formulas = new ArrayList<>();
    int count = 0;
    while (count < criteria.size() && criteria.get(count) instanceof Criterion.Compiled compiled) {
      formulas.add(compiled.formula());
      count += compiled.size();
    }
    this.exact = count;
    Variables own = given.variables();
    Variables unscaled = new Variables(own.count(), own.names(), Scales.LINEAR, own.file());
    this.program = formulas.isEmpty() ? null : Formula.compile(formulas, unscaled);
    this.values =
        Arrays.copyOf(
            program == null ? new double[0] : OnHost.evaluate(program, box, point)[0], size());
    this.differences = new double[parameters.length][size() - exact];
    for (int c = exact; c < size(); c++) {
      values[c] = call(c, point.clone());
      for (int j = 0; j < parameters.length; j++) {
        differences[j][c - exact] = difference(c, parameters[j], steps[j]);
      }
    }
  }

  int size() {
    return criteria.size();
  }

  /** Returns the value of a constraint, which is met at or below 0, or as an equality at 0. */
  double value(int constraint) {
    return values[constraint];
  }

  boolean isEquality(int constraint) {
    return criteria.get(constraint).role() == Formula.Role.EQUALITY;
  }

  /** Returns the relative error of a constraint's slopes. */
  double accuracy(int constraint) {
    return constraint < exact ? NullSpace.ROUNDING : DIFFERENCE_ACCURACY;
  }

  /**
   * Hands over all constraints' slopes by each parameter in turn, in an array that is used again.
   */
  void forEachParameter(ObjIntConsumer<double[]> taker) {
    double[] slopes = new double[size()];
    ObjIntConsumer<double[]> join =
        (outputs, j) -> {
          System.arraycopy(outputs, exact, slopes, 0, exact);
          System.arraycopy(differences[j], 0, slopes, exact, size() - exact);
          taker.accept(slopes, j);
        };
    if (program == null) {
      for (int j = 0; j < parameters.length; j++) {
        join.accept(new double[0], j);
      }
      return;
    }
    Program forward = ForwardMode.of(program, point.length);
    double[] unused = new double[2 * point.length];
    OnHost.evaluate(
        forward,
        new Box(unused, unused, new boolean[unused.length]),
        parameters.length,
        j -> {
          onWork.accept((int) Math.min(Integer.MAX_VALUE, forward.cost()));
          double[] input = Arrays.copyOf(point, unused.length);
          input[point.length + parameters[j]] = 1;
          return input;
        },
        join);
  }

  private double difference(int constraint, int k, double step) {
    double[] above = point.clone();
    double[] below = point.clone();
    above[k] = box.settle(point[k] + step, k);
    below[k] = box.settle(point[k] - step, k);
    double width = above[k] - below[k];
    return (call(constraint, above) - call(constraint, below)) / width;
  }

  private double call(int constraint, double[] at) {
    // A call may take any time, so each one asks whether to stop.
    onWork.accept(Integer.MAX_VALUE);
    try {
      return ((Criterion.Lambda) criteria.get(constraint)).function().applyAsDouble(at);
    } catch (RuntimeException e) {
      throw new GivenUp("a constraint threw " + e);
    }
  }
}
