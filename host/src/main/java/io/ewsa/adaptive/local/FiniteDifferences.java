package io.ewsa.adaptive.local;

import io.ewsa.engine.Batch;
import io.ewsa.engine.Context;
import io.ewsa.engine.Point;
import io.ewsa.engine.State;
import io.ewsa.kernel.math.Box;
import io.ewsa.linalg.Vectors;
import io.ewsa.problem.Score;
import io.ewsa.problem.SearchSpace;

/**
 * The derivatives of the objective and of each constraint (NW section 8.1), measured in batches.
 *
 * <p>Unlike the book's, a central pass also keeps each coordinate's second derivative. That removes
 * the leading error of later forward passes, at no cost. Probes never leave the box.
 */
final class FiniteDifferences {
  /** A forward probe is this many times the book's √u long. Measured: 1 and 16 do as well. */
  private static final double FORWARD_FACTOR = 4;

  /** A probe moves at least this many roundings, so that it differs in single precision too. */
  private static final double FEWEST_ROUNDINGS = 16;

  private final SearchSpace space;
  private final double roundoff;

  /** The objective's derivatives, and then each constraint's. */
  private final double[][] first;

  private final double[][] second;

  /** How far each probe of the pending batch has moved. */
  private final double[] offsets;

  private boolean central;
  private double scale;
  private int done;

  FiniteDifferences(Context context, int probesPerBatch) {
    this.space = context.space();
    this.roundoff = context.roundoff();
    int n = space.continuous().length;
    this.first = new double[1 + context.task().constraints()][n];
    this.second = new double[first.length][n];
    this.offsets = new double[Math.max(2, Math.min(probesPerBatch, 2 * n))];
  }

  /** Starts a pass, whose probes have a multiple of their usual length. */
  void begin(boolean isCentral, double probeScale) {
    central = isCentral;
    scale = probeScale;
    done = 0;
  }

  boolean isCentral() {
    return central;
  }

  boolean isComplete() {
    return done == space.continuous().length;
  }

  /** Returns the objective's gradient, and then each constraint's. The arrays are shared. */
  double[][] gradients() {
    return first;
  }

  double[] lagrangianGradient(double[] lambda) {
    return lagrangian(first, lambda);
  }

  /** Returns the diagonal of the Lagrangian's Hessian, as of the latest central pass. */
  double[] lagrangianCurvature(double[] lambda) {
    return lagrangian(second, lambda);
  }

  private static double[] lagrangian(double[][] derivatives, double[] lambda) {
    double[] sum = derivatives[0].clone();
    for (int c = 0; c < lambda.length; c++) {
      Vectors.addScaled(sum, lambda[c], derivatives[c + 1]);
    }
    return sum;
  }

  /** Adds the next probes around a point, whose coordinates are x. */
  void ask(Batch batch, Point base, double[] x) {
    Box box = space.box();
    int sides = central ? 2 : 1;
    int count = Math.min(space.continuous().length - done, offsets.length / sides);
    // These powers of the roundoff balance the errors of truncation and rounding.
    double relative =
        scale * (central ? StrictMath.cbrt(roundoff) : FORWARD_FACTOR * Math.sqrt(roundoff));
    for (int i = 0; i < count; i++) {
      int k = space.continuous()[done + i];
      double h = probeLength(relative, Math.abs(x[k]), space.width(k));
      double away = x[k] + 2 * h <= box.upper()[k] ? h : -h;
      boolean roomBehind = x[k] - away >= box.lower()[k] && x[k] - away <= box.upper()[k];
      double other = roomBehind ? -away : 2 * away;
      for (int side = 0; side < sides; side++) {
        double value = box.settle(x[k] + (side == 0 ? away : other), k);
        offsets[i * sides + side] = (value - x[k]) / space.width(k);
        batch.probe(base, k, value);
      }
    }
  }

  /** Two probes of a quarter of the width always fit on one side. */
  private double probeLength(double relative, double magnitude, double width) {
    // Near zero a variable's size is taken as a hundredth of its range. But bounds far wider than 1
    // are usually a guess, and say little of its scale.
    double typical = Math.min(0.01 * width, Math.max(1, 1e-10 * width));
    double size = Math.min(width, Math.max(magnitude, typical));
    return Math.min(width / 4, Math.max(relative * size, FEWEST_ROUNDINGS * roundoff * magnitude));
  }

  /** A probe without a value leaves the other side's slope, or else a slope of zero. */
  void tell(Point[] probes, Score base) {
    for (int at = 0; at < probes.length; at += central ? 2 : 1, done++) {
      for (int f = 0; f < first.length; f++) {
        double slope = (read(probes[at], f) - read(base, f)) / offsets[at];
        if (central) {
          double other = (read(probes[at + 1], f) - read(base, f)) / offsets[at + 1];
          double curvature = 2 * (slope - other) / (offsets[at] - offsets[at + 1]);
          second[f][done] = Double.isFinite(curvature) ? curvature : 0;
          slope = Double.isFinite(slope) ? slope : other;
        }
        slope -= second[f][done] * offsets[at] / 2;
        first[f][done] = Double.isFinite(slope) ? slope : 0;
      }
    }
  }

  private static double read(Score score, int function) {
    return function == 0 ? score.value() : score.constraints()[function - 1];
  }

  void persist(State state) {
    state.fill("first", first);
    state.fill("second", second);
    state.fill("offsets", offsets);
    central = state.keep("central", central);
    scale = state.keep("scale", scale);
    done = state.keep("done", done);
  }
}
