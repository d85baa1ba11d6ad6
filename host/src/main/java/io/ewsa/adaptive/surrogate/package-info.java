/**
 * A trust-region search on a model of the points so far. Start at {@link
 * io.ewsa.adaptive.surrogate.ModelSearch}.
 *
 * <p>A point u has an entry in [0, 1] for each free variable. "RW" is Rasmussen and Williams,
 * <i>Gaussian Processes for Machine Learning</i>, 2006, and "NW" is Nocedal and Wright,
 * <i>Numerical Optimization</i>, second edition, 2006. A measured figure is from the problems of
 * docs/small-budgets.md, with at most 100 evaluations a variable.
 */
@NullMarked
package io.ewsa.adaptive.surrogate;

import org.jspecify.annotations.NullMarked;
