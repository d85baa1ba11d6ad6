/** Puts one run together from its settings: plan, back end, search, evaluation and checkpoints. */
@NullMarked
package io.ewsa.run;

import org.jspecify.annotations.NullMarked;
