/** Dense linear algebra on the host, in a fixed order of operations. */
@NullMarked
package io.ewsa.linalg;

import org.jspecify.annotations.NullMarked;
