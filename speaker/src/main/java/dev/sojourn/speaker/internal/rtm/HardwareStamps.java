package dev.sojourn.speaker.internal.rtm;

import dev.sojourn.dataplane.frame.FramePorts;
import dev.sojourn.dataplane.frame.FrameSelector;
import dev.sojourn.dataplane.frame.Timestamping;
import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.link.Network;
import java.io.IOException;
import java.util.Set;

/** Tries {@code timestamps: hardware} out beforehand, so that a reload never trades a working port for none. */
record HardwareStamps(Network network, FramePorts ports) {
    /** Throws, with the reason, if one of these interfaces cannot stamp labelled frames in hardware. */
    void require(Set<String> interfaces) throws IOException {
        for (Link link : network.links()) {
            if (interfaces.contains(link.name())) {
                ports.open(link.index(), new FrameSelector.AssociatedChannel(), Timestamping.HARDWARE, (_, _) -> {})
                        .close();
            }
        }
    }
}
