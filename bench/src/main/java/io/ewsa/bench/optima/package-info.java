/** How many of a problem's global optima {@code --optima} lists. */
@NullMarked
package io.ewsa.bench.optima;

import org.jspecify.annotations.NullMarked;
