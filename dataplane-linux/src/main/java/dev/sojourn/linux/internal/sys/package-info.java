/** The C library and the constants and structures of 64-bit Linux, through java.lang.foreign. Nothing here knows a protocol. */
@NullMarked
package dev.sojourn.linux.internal.sys;

import org.jspecify.annotations.NullMarked;
