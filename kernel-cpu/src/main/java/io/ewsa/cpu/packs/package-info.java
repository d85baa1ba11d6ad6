/** Runs whole generations on one thread, in that core's cache. */
@NullMarked
package io.ewsa.cpu.packs;

import org.jspecify.annotations.NullMarked;
