/** Small tools that several modules share. They are not offered to users. */
@NullMarked
package dev.sojourn.dataplane.internal;

import org.jspecify.annotations.NullMarked;
