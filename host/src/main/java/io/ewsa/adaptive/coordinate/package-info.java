/** Coordinate search, for variables that hardly interact. */
@NullMarked
package io.ewsa.adaptive.coordinate;

import org.jspecify.annotations.NullMarked;
