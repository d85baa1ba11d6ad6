/** Levenberg–Marquardt descents from many starts, for objectives that are fits. */
@NullMarked
package io.ewsa.adaptive.leastsquares;

import org.jspecify.annotations.NullMarked;
