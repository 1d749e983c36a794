/** Software and hardware timestamps, brought to one time scale. */
@NullMarked
package dev.sojourn.linux.internal.time;

import org.jspecify.annotations.NullMarked;
