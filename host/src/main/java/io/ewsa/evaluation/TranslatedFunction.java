package io.ewsa.evaluation;

import io.ewsa.cpu.Workers;
import io.ewsa.kernel.BackendException;
import io.ewsa.kernel.Swarm;
import io.ewsa.opencl.DeviceFunction;
import io.ewsa.problem.BatchFunction;
import io.ewsa.problem.ObjectiveFailure;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Java code with its translation, which runs in its place when the swarm is on a device. */
public record TranslatedFunction(
    String name, ToDoubleFunction<double[]> java, DeviceFunction translation)
    implements BatchFunction {
  private static final int POINTS_CHECKED = 8;

  /** Far above what a device's own sin or exp may differ by. */
  private static final double MOST_RELATIVE_GAP = 1e-5;

  @Override
  public String identity() {
    return "the class " + name;
  }

  /** Its points stay on the device. */
  @Override
  public boolean isCostly() {
    return false;
  }

  @Override
  public Session open(Workers workers) {
    Lambdas.Pool pool = new Lambdas.Pool(workers);
    return new Session() {
      private int unchecked = POINTS_CHECKED;

      @Override
      public void evaluate(double[][] points, Answers answers) {
        pool.forEach(
            points.length,
            i -> {
              boolean wanted = answers.areWanted();
              if (wanted) {
                answers.put(i, Lambdas.call(java, points[i]));
              }
              return wanted;
            });
      }

      @Override
      public double @Nullable [] evaluateInPlace(Swarm swarm, int[] rows) {
        if (!DeviceFunction.runsIn(swarm)) {
          return null;
        }
        double[] values = onDevice(swarm, rows);
        if (unchecked > 0) {
          double[][] points = swarm.read(Arrays.copyOf(rows, Math.min(unchecked, rows.length)));
          check(points, values);
          unchecked -= points.length;
        }
        return values;
      }
    };
  }

  private double[] onDevice(Swarm swarm, int[] rows) {
    try {
      return translation.evaluate(swarm, rows);
    } catch (BackendException e) {
      throw new ObjectiveFailure(
          "The OpenCL translation of "
              + name
              + " cannot run; another back end runs it as Java. "
              + e.getMessage(),
          e);
    }
  }

  /** The translator gets some code wrong without a word, and a device checks no array's bounds. */
  private void check(double[][] points, double[] values) {
    double size =
        Arrays.stream(values, 0, points.length)
            .filter(Double::isFinite)
            .map(Math::abs)
            .average()
            .orElse(0);
    for (int i = 0; i < points.length; i++) {
      double expected = Lambdas.call(java, points[i]);
      boolean agree =
          Double.isFinite(expected)
              ? Math.abs(values[i] - expected) <= MOST_RELATIVE_GAP * size + 1e-12
              : !Double.isFinite(values[i]);
      if (!agree) {
        throw new ObjectiveFailure(
            "At "
                + ObjectiveFailure.describe(points[i])
                + " the OpenCL translation of "
                + name
                + " gives "
                + values[i]
                + ", but Java gives "
                + expected
                + ". Simplify the method, or choose another back end to run it as Java.",
            null);
      }
    }
  }
}
