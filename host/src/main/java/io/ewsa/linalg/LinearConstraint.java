package io.ewsa.linalg;

/**
 * Asks that {@code value + slopes·(z − start)} be zero, or at most zero.
 *
 * @param rounding how far off the value may be
 */
public record LinearConstraint(
    double value, double[] slopes, boolean isEquality, double rounding) {}
