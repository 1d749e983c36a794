/**
 * RSVP objects, one immutable record each under the name that its RFC gives it.
 *
 * <p>Whatever is not understood keeps its bytes: objects, C-Types, TLVs and sub-objects alike.
 * Reserved fields are ignored on receipt and sent as zero (RFC 2205 appendix A).
 */
@NullMarked
package dev.sojourn.rsvp.object;

import org.jspecify.annotations.NullMarked;
