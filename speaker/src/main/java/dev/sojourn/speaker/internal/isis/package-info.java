/** The {@code isis} section, and what joins the IS-IS speaker to its packet socket and to the API. */
@NullMarked
package dev.sojourn.speaker.internal.isis;

import org.jspecify.annotations.NullMarked;
