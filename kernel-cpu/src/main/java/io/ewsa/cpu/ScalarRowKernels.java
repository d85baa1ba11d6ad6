package io.ewsa.cpu;

import io.ewsa.kernel.Cells;
import io.ewsa.kernel.Move;
import io.ewsa.kernel.Noise;
import io.ewsa.kernel.math.Box;
import io.ewsa.kernel.math.Fma;

/** The reference: each {@link Move} as it is specified, one coordinate at a time. */
final class ScalarRowKernels implements RowKernels {
  private final Rows rows;
  private final Box box;
  private final double[] x;
  private final double[] offset;

  ScalarRowKernels(Rows rows) {
    this.rows = rows;
    this.box = rows.box;
    this.x = rows.points;
    this.offset = new double[rows.dimensions];
  }

  @Override
  public void scatter(Move.Scatter move) {
    int target = rows.start(move.target());
    for (int k = 0; k < rows.dimensions; k++) {
      double u = Noise.uniform(move.key(), k);
      x[target + k] = box.settle(Fma.apply(u, box.span(k), box.spanStart(k)), k);
    }
  }

  @Override
  public void step(Move.Step move) {
    double squares = 0;
    for (int k = 0; k < rows.dimensions; k++) {
      offset[k] = Noise.normal(move.key(), k);
      squares += offset[k] * offset[k];
    }
    displace(move.target(), move.origin(), squares == 0 ? 0 : move.length() / Math.sqrt(squares));
  }

  @Override
  public void blend(Move.Blend move) {
    int target = rows.start(move.target());
    int origin = rows.start(move.origin());
    for (int k = 0; k < rows.dimensions; k++) {
      x[target + k] =
          Noise.uniform(move.key(), k) < move.rate()
              ? blended(move, k)
              : box.round(x[origin + k], k);
    }
    blendForced(move);
  }

  void blendForced(Move.Blend move) {
    x[rows.start(move.target()) + move.forced()] = blended(move, move.forced());
  }

  private double blended(Move.Blend move, int k) {
    double origin = x[rows.start(move.origin()) + k];
    double pulled = Fma.apply(move.pull(), x[rows.start(move.guide()) + k] - origin, origin);
    double difference = x[rows.start(move.plus()) + k] - x[rows.start(move.minus()) + k];
    double value = Fma.apply(move.stride(), difference, pulled);
    if (value < rows.lower[k]) {
      value = (origin + rows.lower[k]) * 0.5;
    } else if (value > rows.upper[k]) {
      value = (origin + rows.upper[k]) * 0.5;
    }
    return box.round(value, k);
  }

  @Override
  public void sample(Move.Sample move) {
    Move.Cloud cloud = move.cloud();
    int spread = rows.start(cloud.spread());
    for (int k = 0; k < rows.dimensions; k++) {
      offset[k] = cloud.triangular() ? 0 : x[spread + k] * Noise.normal(move.key(), k);
    }
    for (int j = 0; j < cloud.axes(); j++) {
      double weight = Noise.normal(move.key(), rows.dimensions + j);
      int axis = rows.start(cloud.firstAxis() + j);
      for (int k = cloud.triangular() ? j : 0; k < rows.dimensions; k++) {
        offset[k] = Fma.apply(weight, x[axis + k], offset[k]);
      }
    }
    displace(move.target(), cloud.centre(), move.scale());
  }

  private void displace(int targetRow, int originRow, double scale) {
    int target = rows.start(targetRow);
    int origin = rows.start(originRow);
    for (int k = 0; k < rows.dimensions; k++) {
      x[target + k] = box.settle(Fma.apply(offset[k], scale, x[origin + k]), k);
    }
  }

  @Override
  public long fingerprint(int row) {
    int start = rows.start(row);
    long sum = 0;
    for (int k = 0; k < rows.dimensions; k++) {
      sum += Cells.cell(x[start + k], rows.lower[k], rows.cellsPerUnit[k]) * rows.multipliers[k];
    }
    return sum;
  }

  @Override
  public void addMoments(int row, double weight, int centre, double[] first, double[] second) {
    int start = rows.start(row);
    int centreStart = rows.start(centre);
    for (int k = 0; k < rows.dimensions; k++) {
      double y = x[start + k] - x[centreStart + k];
      first[k] = Fma.apply(weight, y, first[k]);
      second[k] = Fma.apply(weight, y * y, second[k]);
    }
  }
}
