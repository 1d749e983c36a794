/** The demo without root: Figure 6 of RFC 8169 with the real signalling and RTM code, on simulated links and time. */
@NullMarked
package dev.sojourn.cli.internal.simulated;

import org.jspecify.annotations.NullMarked;
