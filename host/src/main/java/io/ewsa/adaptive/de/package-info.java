/** Differential evolution. {@code Pack} is the method, and the rest sizes and restarts packs. */
@NullMarked
package io.ewsa.adaptive.de;

import org.jspecify.annotations.NullMarked;
