package io.ewsa.fit;

import io.ewsa.kernel.math.Box;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** The standard errors {@code s·sqrt(diag((JᵀJ)⁻¹))} and R², over blocks of rows. */
public record LeastSquares(double[] standardErrors, double rSquared) {

  /**
   * Returns the statistics at some parameters.
   *
   * @param stop is asked every few milliseconds. Once it holds, what is not yet known is NaN, and a
   *     warning is logged
   */
  public static LeastSquares at(
      double[] parameters, Residuals model, Box box, BooleanSupplier stop) {
    double[] errors = new double[parameters.length];
    Arrays.fill(errors, Double.NaN);
    double rSquared = Double.NaN;
    String unknown = "standard errors and R^2";
    Watch watch = new Watch(stop);
    try {
      // R² has a pass of its own, as it is cheap and need not be lost with the errors.
      Sums sums = Sums.at(parameters, model, watch);
      rSquared = sums.total > 0 ? 1 - sums.residual / sums.total : Double.NaN;
      unknown = "standard errors";
      int[] free = free(parameters, box);
      NormalInverse.Inverse inverse =
          new NormalInverse(model.factor(parameters, free, watch), free.length, watch).inverse();
      int freedom = model.rows() - inverse.rank();
      for (int j = 0; j < free.length && freedom > 0; j++) {
        errors[free[j]] = Math.sqrt(sums.residual / freedom * inverse.diagonal()[j]);
      }
    } catch (Stopped e) {
      System.getLogger("io.ewsa")
          .log(
              System.Logger.Level.WARNING,
              "The fit's "
                  + unknown
                  + " were given up, as the time limit had passed or the run was cancelled.");
    }
    return new LeastSquares(errors, rSquared);
  }

  private static int[] free(double[] parameters, Box box) {
    return IntStream.range(0, parameters.length)
        .filter(
            k ->
                !box.integer()[k]
                    && box.lower()[k] < parameters[k]
                    && parameters[k] < box.upper()[k])
        .toArray();
  }

  /** The sums of squares of the residuals, and of the left side about its mean. */
  private record Sums(double residual, double total) {
    static Sums at(double[] parameters, Residuals model, IntConsumer onWork) {
      double residual = 0;
      double mean = 0;
      double total = 0;
      for (Residuals.Block sides : model.blocks(parameters, new int[0], onWork)) {
        int from = sides.from();
        double[] left = sides.left();
        double[] right = sides.right();
        for (int i = 0; i < sides.count(); i++) {
          residual += (left[i] - right[i]) * (left[i] - right[i]);
          double offset = left[i] - mean;
          mean += offset / (from + i + 1);
          total += offset * (left[i] - mean);
        }
      }
      return new Sums(residual, total);
    }
  }

  /** Is told of all work, in numbers computed, and asks whether to stop after so much of it. */
  private static final class Watch implements IntConsumer {
    /** About 10 ms of powers, the slowest operation. */
    private static final int WORK_BETWEEN_ASKS = 1 << 16;

    private final BooleanSupplier stop;
    private long work;

    Watch(BooleanSupplier stop) {
      this.stop = stop;
    }

    @Override
    public void accept(int numbers) {
      work += numbers;
      if (work >= WORK_BETWEEN_ASKS) {
        work = 0;
        if (stop.getAsBoolean()) {
          throw new Stopped();
        }
      }
    }
  }

  private static final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1;
  }
}
