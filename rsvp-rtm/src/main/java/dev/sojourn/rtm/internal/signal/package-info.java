/**
 * The control plane of RFC 8169 (section 4.4): the RTM_SET TLV, and the hop count that gives each
 * RTM node the TTL with which to reach the next.
 */
@NullMarked
package dev.sojourn.rtm.internal.signal;

import org.jspecify.annotations.NullMarked;
