/** The core that every solver runs on. Start at {@link io.ewsa.engine.Search}. */
@NullMarked
package io.ewsa.engine;

import org.jspecify.annotations.NullMarked;
