/**
 * Finds how a model depends on its parameters, and writes a whole least-squares fit of one small
 * data set as a program without branches, so that a back end fits one data set in each lane or
 * work-item.
 */
@NullMarked
package io.ewsa.kernel.fit;

import org.jspecify.annotations.NullMarked;
