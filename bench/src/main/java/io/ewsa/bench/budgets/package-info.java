/** The share of target errors that an optimiser reaches with a small budget. */
@NullMarked
package io.ewsa.bench.budgets;

import org.jspecify.annotations.NullMarked;
