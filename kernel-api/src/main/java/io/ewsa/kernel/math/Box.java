package io.ewsa.kernel.math;

/**
 * Checked bounds. They are finite and ordered; an integer coordinate's are whole numbers of
 * magnitude at most 2^50.
 */
public record Box(double[] lower, double[] upper, boolean[] integer) {
  public int dimensions() {
    return lower.length;
  }

  /** Returns the width of the interval that a scattered point is drawn from. */
  public double span(int k) {
    return upper[k] - lower[k] + (integer[k] ? 1 : 0);
  }

  /** Returns where that interval starts: half a step out, so that end values get a full share. */
  public double spanStart(int k) {
    return integer[k] ? lower[k] - 0.5 : lower[k];
  }

  /** Returns the number that, added and then subtracted, rounds an integer coordinate. */
  public double rounder(int k) {
    return integer[k] ? Rounding.SHIFT : 0;
  }

  /** Clamps a value to the box and rounds it if need be. NaN goes to the lower bound. */
  public double settle(double value, int k) {
    double raised = value > lower[k] ? value : lower[k];
    return round(raised < upper[k] ? raised : upper[k], k);
  }

  /** Rounds an integer coordinate to the nearest whole number, and leaves any other as it is. */
  public double round(double value, int k) {
    double rounder = rounder(k);
    return (value + rounder) - rounder;
  }
}
