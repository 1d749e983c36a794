/** Raw IP sockets as Netty channels. */
@NullMarked
package dev.sojourn.linux.internal.ip;

import org.jspecify.annotations.NullMarked;
