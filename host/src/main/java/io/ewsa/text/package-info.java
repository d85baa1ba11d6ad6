/** Reading text, for the library and the command. */
@NullMarked
package io.ewsa.text;

import org.jspecify.annotations.NullMarked;
