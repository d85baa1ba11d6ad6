package io.ewsa.checkpoint.v1;

import io.ewsa.kernel.Move;
import io.ewsa.kernel.math.Box;

/**
 * Finite differences of the objective and each constraint, in batches. Two probes a coordinate also
 * give its curvature, which then corrects the error of later passes with one.
 */
final class Slopes {
  /** The objective's derivatives, and then each constraint's, by continuous coordinate. */
  final double[][] first;

  final double[][] second;

  private final Terrain terrain;
  private final int probesABatch;
  private final double roundoff;
  private final double[] offsets;
  private boolean twoSided;
  private double fineness;
  private int done;

  Slopes(AdaptivePlan plan) {
    this.terrain = plan.terrain;
    this.probesABatch = plan.probesABatch();
    this.roundoff = plan.choices.roundoff();
    this.first = new double[1 + plan.constraints][terrain.continuous.length];
    this.second = new double[1 + plan.constraints][terrain.continuous.length];
    this.offsets = new double[probesABatch];
  }

  /** Starts a pass. A fineness below 1 shortens the probes. */
  void begin(boolean withCurvature, double withFineness) {
    twoSided = withCurvature;
    fineness = withFineness;
    done = 0;
  }

  boolean isTwoSided() {
    return twoSided;
  }

  boolean isComplete() {
    return done == terrain.continuous.length;
  }

  void propose(Batch batch, Found base, RowPool rows) {
    Box box = terrain.box;
    int each = twoSided ? 2 : 1;
    int count = Math.min(terrain.continuous.length - done, probesABatch / each);
    double relative = fineness * (twoSided ? StrictMath.cbrt(roundoff) : 4 * Math.sqrt(roundoff));
    for (int i = 0; i < count; i++) {
      int k = terrain.continuous[done + i];
      double x = base.point()[k];
      double width = terrain.width[k];
      // Bounds far wider than 1 are usually a guess, and say nothing of a variable's scale.
      double size =
          Math.min(
              width, Math.max(Math.abs(x), Math.min(0.01 * width, Math.max(1, 1e-10 * width))));
      double step = Math.min(width / 4, Math.max(relative * size, 16 * roundoff * Math.abs(x)));
      double away = x + 2 * step <= box.upper()[k] ? step : -step;
      double back = x - away >= box.lower()[k] && x - away <= box.upper()[k] ? -away : 2 * away;
      for (int side = 0; side < each; side++) {
        double value = box.settle(x + (side == 0 ? away : back), k);
        offsets[i * each + side] = (value - x) / width;
        batch.add(new Move.Probe(rows.take(), base.place().row(), k, value));
      }
    }
  }

  void absorb(Place[] places, Place base) {
    for (int at = 0; at < places.length; at += twoSided ? 2 : 1, done++) {
      for (int column = 0; column < first.length; column++) {
        double slope = (read(places[at], column) - read(base, column)) / offsets[at];
        if (twoSided) {
          double other = (read(places[at + 1], column) - read(base, column)) / offsets[at + 1];
          double curvature = 2 * (slope - other) / (offsets[at] - offsets[at + 1]);
          second[column][done] = Double.isFinite(curvature) ? curvature : 0;
          slope = Double.isFinite(slope) ? slope : other;
        }
        slope -= second[column][done] * offsets[at] / 2;
        first[column][done] = Double.isFinite(slope) ? slope : 0;
      }
    }
  }

  /** Returns the derivatives of the Lagrangian, from {@link #first} or {@link #second}. */
  static double[] lagrangian(double[][] derivatives, double[] multipliers) {
    double[] sum = derivatives[0].clone();
    for (int c = 0; c < multipliers.length; c++) {
      Vectors.addScaled(sum, multipliers[c], derivatives[c + 1]);
    }
    return sum;
  }

  private static double read(Place place, int column) {
    return column == 0 ? place.value() : place.constraints()[column - 1];
  }

  void restore(State state) {
    state.fill("first", first);
    state.fill("second", second);
    twoSided = state.flag("twoSided");
    fineness = state.real("fineness");
    done = state.integer("done");
  }
}
