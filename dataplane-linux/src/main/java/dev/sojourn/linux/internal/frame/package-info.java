/** Frame ports on packet sockets. */
@NullMarked
package dev.sojourn.linux.internal.frame;

import org.jspecify.annotations.NullMarked;
