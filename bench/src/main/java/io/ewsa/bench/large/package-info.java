/** A family of large problems with coupled variables, and the errors that searches leave on it. */
@NullMarked
package io.ewsa.bench.large;

import org.jspecify.annotations.NullMarked;
