/**
 * Basin hopping.
 *
 * <p>A measured figure is the geometric mean of the evaluations to the optimum, from ten seeds on
 * each of six multimodal problems of 3 to 10 variables.
 */
@NullMarked
package io.ewsa.adaptive.hopping;

import org.jspecify.annotations.NullMarked;
