/** Checks of a single fit's digits and of its stopping rule. */
@NullMarked
package io.ewsa.bench.fits;

import org.jspecify.annotations.NullMarked;
