/**
 * Views over the RTM message (RFC 8169 section 3) and the PTP and NTP packets that it carries. A
 * view is pointed at a buffer and reads or edits it in place, so it allocates nothing.
 */
@NullMarked
package dev.sojourn.rtm.internal.message;

import org.jspecify.annotations.NullMarked;
