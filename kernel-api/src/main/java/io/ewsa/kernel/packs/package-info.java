/**
 * Whole generations of a large swarm. {@link io.ewsa.kernel.packs.Rule} has their arithmetic, from
 * which every back end generates its code.
 */
@NullMarked
package io.ewsa.kernel.packs;

import org.jspecify.annotations.NullMarked;
