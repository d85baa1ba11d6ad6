/** The statistics of a least-squares fit, and the rules for its data. */
@NullMarked
package io.ewsa.fit;

import org.jspecify.annotations.NullMarked;
