/** Finds the fastest back end for a run by timing them, and moves the run there. */
@NullMarked
package io.ewsa.placement;

import org.jspecify.annotations.NullMarked;
