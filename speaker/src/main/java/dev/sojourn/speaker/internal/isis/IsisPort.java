package dev.sojourn.speaker.internal.isis;

import dev.sojourn.dataplane.frame.FramePort;
import dev.sojourn.dataplane.frame.FramePorts;
import dev.sojourn.dataplane.frame.FrameSelector;
import dev.sojourn.dataplane.frame.Timestamping;
import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.link.Network;
import dev.sojourn.dataplane.net.MacAddress;
import dev.sojourn.igp.internal.isis.IsisSpeaker;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a speaker attached to its interface, which may appear late, go down or be made anew. One thread calls it. */
final class IsisPort {
    private static final Logger LOG = LoggerFactory.getLogger(IsisPort.class);

    private final String name;
    private final IsisSpeaker speaker;
    private final Network network;
    private final FramePorts ports;
    private @Nullable Open open;

    private record Open(int index, MacAddress mac, FramePort port) {}

    IsisPort(String name, IsisSpeaker speaker, Network network, FramePorts ports) {
        this.name = name;
        this.speaker = speaker;
        this.network = network;
        this.ports = ports;
    }

    /** Opens or closes the socket to suit the interface as it is now. */
    void follow() {
        Link link = network.link(name).orElse(null);
        if (link == null) {
            fail("there is no interface " + name + "; make a veth pair whose other end isisd runs on");
        } else if (!link.up()) {
            fail(name + " is down; bring up both of its ends");
        } else if (open == null || open.index != link.index() || !open.mac.equals(link.mac())) {
            close();
            try {
                FramePort port = ports.open(
                        link.index(),
                        new FrameSelector.Llc(),
                        Timestamping.SOFTWARE,
                        (frame, _) -> speaker.receive(frame));
                open = new Open(link.index(), link.mac(), port);
                speaker.attach(link.mac(), port::send);
            } catch (IOException e) {
                fail(String.valueOf(e.getMessage()));
            }
        }
    }

    void close() {
        if (open != null) {
            open.port.close();
            open = null;
        }
    }

    private void fail(String reason) {
        LOG.warn("IS-IS is waiting: {}", reason);
        speaker.detach(reason);
        close();
    }
}
