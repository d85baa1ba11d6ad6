/** Fits one model to many groups of rows, each in a lane or work-item of its own. */
@NullMarked
package io.ewsa.groups;

import org.jspecify.annotations.NullMarked;
