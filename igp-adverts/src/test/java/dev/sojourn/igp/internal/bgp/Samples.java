package dev.sojourn.igp.internal.bgp;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.igp.internal.te.IgpId;
import dev.sojourn.igp.internal.te.NodeId;
import dev.sojourn.igp.internal.te.Sketch;
import dev.sojourn.igp.internal.te.TeNode;
import dev.sojourn.testing.Hex;
import java.time.Duration;
import java.util.List;

/** Messages worked out from the figures of RFC 4271, 4760 and 9552, and the settings that go with them. */
final class Samples {
    static final String NODE_1 = "0200 0004 0000fde8  0203 0006 000000000001";
    static final String NODE_2 = "0200 0004 0000fde8  0203 0006 000000000002";

    /** IS-IS level 2, instance 0, from system 1 at 10.0.1.1 to system 2 at 10.0.1.2. */
    static final String LINK = "0002 0045  02 0000000000000000  0100 0012" + NODE_1 + "0101 0012" + NODE_2
            + "0103 0004 0a000101  0104 0004 0a000102";

    static final String REACH = "80 0e 52  4004 47  04 0a000101 00" + LINK;
    static final String ORIGIN = "40 01 01 00";
    static final String EMPTY_AS_PATH = "40 02 00";

    /** Both router IDs, IGP metric 10, two-step RTM. */
    static final String LINK_STATE = "80 1d 1c  0404 0004 c0000201  0406 0004 c0000202  0447 0003 00000a  0451 0001 40";

    static final String KEEPALIVE = message(4, "");

    private Samples() {}

    static String message(int type, String body) {
        return "ff".repeat(16) + "%04x %02x".formatted(19 + Hex.bytes(body).length, type) + body;
    }

    static String updateBody(String attributes) {
        return "0000 %04x".formatted(Hex.bytes(attributes).length) + attributes;
    }

    static Peering peering(long localAs, long remoteAs, boolean fourOctetPeer) {
        return new Peering(
                new Open(localAs, 90, Sketch.id(1), true, true),
                new Open(remoteAs, 90, Sketch.id(2), fourOctetPeer, true),
                IpAddress.parse("10.0.1.1"));
    }

    static PeerSettings peer(IpAddress address, int port, long as, boolean passive, int maxNlri) {
        return new PeerSettings(
                address, port, as, null, passive, true, true, Duration.ofSeconds(90), Duration.ofSeconds(30), maxNlri);
    }

    /** The nodes of a sketch as IS-IS would report them: router n is system n. */
    static List<TeNode> asIsis(Sketch sketch) {
        return sketch.nodes().stream()
                .map(node -> new TeNode(
                        node.id(),
                        node.id() instanceof NodeId.Router(Ipv4Address id)
                                ? new IgpId(id.bits() & 0xFF, 6)
                                : ((NodeId.Lan) node.id()).id(),
                        node.addresses(),
                        node.overloaded(),
                        node.links()))
                .toList();
    }
}
