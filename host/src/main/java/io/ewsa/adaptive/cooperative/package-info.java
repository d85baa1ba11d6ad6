/**
 * Finds the groups of variables that interact, and searches each by itself. Start at {@link
 * io.ewsa.adaptive.cooperative.CooperativeCoevolution}.
 */
@NullMarked
package io.ewsa.adaptive.cooperative;

import org.jspecify.annotations.NullMarked;
