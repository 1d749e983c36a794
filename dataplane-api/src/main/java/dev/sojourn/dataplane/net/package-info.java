/** Addresses, prefixes, bandwidths and raw IP datagrams, as small value types. */
@NullMarked
package dev.sojourn.dataplane.net;

import org.jspecify.annotations.NullMarked;
