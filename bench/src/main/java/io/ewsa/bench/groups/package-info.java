/** The speed and the quality of fits of many groups. */
@NullMarked
package io.ewsa.bench.groups;

import org.jspecify.annotations.NullMarked;
