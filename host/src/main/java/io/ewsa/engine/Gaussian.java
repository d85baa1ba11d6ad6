package io.ewsa.engine;

import io.ewsa.kernel.Move;
import io.ewsa.kernel.Swarm;
import io.ewsa.problem.Score;
import java.util.Arrays;

/**
 * A normal distribution that the back end can sample: {@code mean + σ (spread ∘ z + Σ z' axis)}. It
 * copies its vectors to the back end when they have changed. A checkpoint does not hold them, so a
 * solver sets them again after a restore.
 */
public final class Gaussian {
  private static final int MEAN = 0;
  private static final int SPREAD = 1;
  private static final int FIRST_AXIS = 2;

  private final RowStore rows;
  private final double[][] vectors;
  private final boolean[] changed;
  private Point[] block = {};

  /** Holds until it gets a spread, or an axis j that is not zero before coordinate j. */
  private boolean triangular = true;

  /** Starts with every vector zero. */
  public Gaussian(Context context, int axes) {
    this.rows = context.rows();
    this.vectors = new double[FIRST_AXIS + axes][];
    this.changed = new boolean[vectors.length];
    Arrays.fill(vectors, new double[context.space().dimensions()]);
  }

  /** Like the other setters, this takes over the array, which has an entry for every coordinate. */
  public void setMean(double[] mean) {
    set(MEAN, mean);
  }

  /** Sets the deviation of the part that is independent in each coordinate. */
  public void setSpread(double[] spread) {
    triangular = false;
    set(SPREAD, spread);
  }

  public void setAxis(int number, double[] axis) {
    for (int k = 0; k < Math.min(number, axis.length); k++) {
      triangular &= axis[k] == 0;
    }
    set(FIRST_AXIS + number, axis);
  }

  private void set(int at, double[] vector) {
    vectors[at] = vector;
    changed[at] = true;
  }

  /** Returns the weighted sums of some points' offsets from the mean, and of their squares. */
  public Swarm.Moments moments(Point[] points, double[] weights) {
    upload();
    return rows.moments(points, weights, block[MEAN]);
  }

  /** Keeps the back end's copy from being swept away, which would only cost another copy. */
  public void persist(State state) {
    for (Point point : block) {
      if (!point.isCollected()) {
        state.mark(point);
      }
    }
  }

  Move.Cloud upload() {
    if (block.length == 0 || block[MEAN].isCollected()) {
      int first = rows.takeRun(vectors.length);
      block = new Point[vectors.length];
      Arrays.setAll(block, i -> rows.settle(Score.worst(new double[0]), first + i, 0));
      Arrays.fill(changed, true);
    }
    int first = block[MEAN].row();
    int count = 0;
    for (boolean each : changed) {
      count += each ? 1 : 0;
    }
    int[] targets = new int[count];
    double[][] stale = new double[count][];
    for (int i = 0, at = 0; at < count; i++) {
      if (changed[i]) {
        targets[at] = first + i;
        stale[at++] = vectors[i];
      }
    }
    if (count > 0) {
      rows.swarm().write(targets, stale);
      Arrays.fill(changed, false);
    }
    return new Move.Cloud(
        first + MEAN, first + SPREAD, first + FIRST_AXIS, vectors.length - FIRST_AXIS, triangular);
  }
}
