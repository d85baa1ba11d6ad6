/**
 * The default strategy: a portfolio of solvers, and the allocator that shares the budget among
 * them. Each solver has a package of its own. Lengths are in widths of the box.
 */
@NullMarked
package io.ewsa.adaptive;

import org.jspecify.annotations.NullMarked;
