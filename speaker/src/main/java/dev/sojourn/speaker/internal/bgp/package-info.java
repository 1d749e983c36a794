/** The {@code bgp-ls} section, and what joins the BGP-LS speaker to TCP and to the API. */
@NullMarked
package dev.sojourn.speaker.internal.bgp;

import org.jspecify.annotations.NullMarked;
