/** The contract between signalling and whatever forwards labelled packets. */
@NullMarked
package dev.sojourn.dataplane.forwarding;

import org.jspecify.annotations.NullMarked;
