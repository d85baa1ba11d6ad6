package io.ewsa.problem;

/** An evaluated point with its coordinates on the host. No one changes them. */
public record Solution(double[] x, Score score) {}
