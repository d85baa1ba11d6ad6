/**
 * The reader of format 1, and a frozen copy of the adaptive search of release 0.1.0. Start at
 * {@link io.ewsa.checkpoint.v1.Format1}. Any change to the arithmetic, or to the order in which
 * random numbers are drawn, loses users' runs.
 */
@NullMarked
package io.ewsa.checkpoint.v1;

import org.jspecify.annotations.NullMarked;
