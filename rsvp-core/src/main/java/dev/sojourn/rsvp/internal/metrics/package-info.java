/**
 * Recording of cost, delay and delay variation along an LSP (draft-ietf-teas-te-metric-recording-09), as an
 * extension of the engine.
 */
@NullMarked
package dev.sojourn.rsvp.internal.metrics;

import org.jspecify.annotations.NullMarked;
