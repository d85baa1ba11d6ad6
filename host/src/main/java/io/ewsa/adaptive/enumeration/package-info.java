/** Finds the points of a lattice that no other solver has tried. */
@NullMarked
package io.ewsa.adaptive.enumeration;

import org.jspecify.annotations.NullMarked;
