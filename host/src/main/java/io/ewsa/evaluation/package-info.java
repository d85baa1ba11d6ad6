/** The one path from points to values, for kernels, lambdas, processes and clusters. */
@NullMarked
package io.ewsa.evaluation;

import org.jspecify.annotations.NullMarked;
