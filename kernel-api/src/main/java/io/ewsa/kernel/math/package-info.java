/** Arithmetic, elementary functions, hashes and boxes that give the same bits everywhere. */
@NullMarked
package io.ewsa.kernel.math;

import org.jspecify.annotations.NullMarked;
