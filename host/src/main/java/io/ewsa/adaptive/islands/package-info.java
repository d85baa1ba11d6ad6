/** A large swarm as independent packs, whose generations run in the kernels. */
@NullMarked
package io.ewsa.adaptive.islands;

import org.jspecify.annotations.NullMarked;
