/** Reads pcap and pcapng files, and finds the IP and MPLS packets in their frames. */
@NullMarked
package dev.sojourn.dataplane.internal.capture;

import org.jspecify.annotations.NullMarked;
