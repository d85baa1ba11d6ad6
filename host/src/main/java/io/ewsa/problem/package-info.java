/** What is searched: the space, the objective and constraints, and how points rank. */
@NullMarked
package io.ewsa.problem;

import org.jspecify.annotations.NullMarked;
