/** Writing JSON, for results and reports. */
@NullMarked
package io.ewsa.cli.json;

import org.jspecify.annotations.NullMarked;
