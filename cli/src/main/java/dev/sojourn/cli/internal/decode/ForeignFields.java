package dev.sojourn.cli.internal.decode;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.dataplane.net.Ipv6Address;
import dev.sojourn.rsvp.object.MessageIdAck;
import dev.sojourn.rsvp.object.ObjectClass;
import dev.sojourn.rsvp.object.RsvpObject;
import dev.sojourn.rsvp.object.UnknownObject;
import io.netty.buffer.ByteBuf;
import java.util.Map;

/** Names and fields of objects that Sojourn takes no part in, but that captures from other routers hold. */
final class ForeignFields {
    private static final int S2L_SUB_LSP = 50;

    private static final Map<Integer, String> NAMES = Map.ofEntries(
            Map.entry(0, "NULL"),
            Map.entry(7, "SCOPE"),
            Map.entry(35, "UPSTREAM_LABEL"),
            Map.entry(36, "LABEL_SET"),
            Map.entry(37, "PROTECTION"),
            Map.entry(S2L_SUB_LSP, "S2L_SUB_LSP"),
            Map.entry(63, "DETOUR"),
            Map.entry(129, "SUGGESTED_LABEL"),
            Map.entry(193, "LSP_TUNNEL_INTERFACE_ID"),
            Map.entry(195, "NOTIFY_REQUEST"),
            Map.entry(196, "ADMIN_STATUS"),
            Map.entry(200, "SECONDARY_EXPLICIT_ROUTE"),
            Map.entry(201, "SECONDARY_RECORD_ROUTE"),
            Map.entry(205, "FAST_REROUTE"));

    private ForeignFields() {}

    static String name(RsvpObject object) {
        if (object instanceof MessageIdAck ack && ack.nack()) {
            return "MESSAGE_ID_NACK";
        }
        return ObjectClass.of(object.classNum())
                .map(ObjectClass::name)
                .orElse(NAMES.getOrDefault(object.classNum(), "UNKNOWN"));
    }

    /** The IPv4 and IPv6 forms of IntServ (RFC 2205 appendix A) and P2MP (RFC 4875 section 19); else the bytes. */
    static void describe(ObjectNode json, UnknownObject object) {
        ByteBuf in = object.body().asByteBuf();
        boolean sender = object.is(ObjectClass.SENDER_TEMPLATE) || object.is(ObjectClass.FILTER_SPEC);
        boolean session = object.is(ObjectClass.SESSION);
        if (session && has(object, 1, 1, 4)) {
            json.put("to", address(in, object, 1)).put("ip-protocol", in.readUnsignedByte());
            json.put("flags", in.readUnsignedByte()).put("port", in.readUnsignedShort());
        } else if (session && has(object, 13, 1, 8)) {
            json.put("p2mp-id", in.readUnsignedInt())
                    .put("tunnel-id", in.skipBytes(2).readUnsignedShort());
            json.put("extended-tunnel-id", address(in, object, 13));
        } else if (sender && has(object, 1, 1, 4)) {
            json.put("from", address(in, object, 1)).put("port", in.skipBytes(2).readUnsignedShort());
        } else if (sender && has(object, 12, 2, 8)) {
            json.put("from", address(in, object, 12))
                    .put("lsp-id", in.skipBytes(2).readUnsignedShort());
            json.put("sub-group-originator", address(in, object, 12))
                    .put("sub-group-id", in.skipBytes(2).readUnsignedShort());
        } else if (object.classNum() == S2L_SUB_LSP && has(object, 1, 1, 0)) {
            json.put("address", address(in, object, 1));
        } else {
            json.put("data", object.body().toString());
        }
    }

    /** Whether the object is the IPv4 or IPv6 form, and as long as that many addresses and other octets. */
    private static boolean has(UnknownObject object, int ipv4CType, int addresses, int otherOctets) {
        int form = object.cType() - ipv4CType;
        return (form == 0 || form == 1) && object.bodyLength() == addresses * (form == 0 ? 4 : 16) + otherOctets;
    }

    private static String address(ByteBuf in, UnknownObject object, int ipv4CType) {
        return (object.cType() == ipv4CType ? Ipv4Address.read(in) : Ipv6Address.read(in)).toString();
    }
}
