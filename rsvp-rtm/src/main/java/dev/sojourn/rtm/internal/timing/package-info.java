/**
 * The data plane of RFC 8169 (sections 2 and 5): residence is measured on each timing packet,
 * summed in the scratch pad and handed to PTP at the egress. One thread runs all of it.
 */
@NullMarked
package dev.sojourn.rtm.internal.timing;

import org.jspecify.annotations.NullMarked;
