package io.ewsa.kernel.fit;

/**
 * The nodes of a model at one point, with the linear parameters solved for.
 *
 * @param parameters all of them, in the model's order
 * @param sizes what each column of the Jacobian is divided by in R
 * @param sum of the squared residuals
 * @param merit the sum, raised by what rounding may have taken off it
 * @param r the rows of the Jacobian's R, with Qᵀ times the residuals last. The linear parameters
 *     come first, so the rest is the factor of Kaufman's Jacobian. A parameter that a bound holds
 *     has a row and a column of zeros
 */
record Linearisation(int[] parameters, int[] sizes, int sum, int merit, int[][] r) {}
