/** The configuration of Hello, graceful restart, refresh reduction and authentication, and what they show. */
@NullMarked
package dev.sojourn.speaker.internal.neighbors;

import org.jspecify.annotations.NullMarked;
