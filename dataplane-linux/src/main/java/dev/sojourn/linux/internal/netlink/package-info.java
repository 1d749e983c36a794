/** The rtnetlink wire format and its socket: requests, batches, dumps and notifications. */
@NullMarked
package dev.sojourn.linux.internal.netlink;

import org.jspecify.annotations.NullMarked;
