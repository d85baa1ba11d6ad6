/** CMA-ES with restarts. Start at {@link io.ewsa.adaptive.cmaes.BipopCmaEs}. */
@NullMarked
package io.ewsa.adaptive.cmaes;

import org.jspecify.annotations.NullMarked;
