package dev.sojourn.cli.internal.decode;

import static java.lang.Integer.toUnsignedLong;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.rsvp.internal.metrics.CodePoints;
import dev.sojourn.rsvp.internal.metrics.Direction;
import dev.sojourn.rsvp.internal.metrics.Reading;
import dev.sojourn.rsvp.object.AttributeFlags;
import dev.sojourn.rsvp.object.AttributeTlv;
import dev.sojourn.rsvp.object.ExplicitHop;
import dev.sojourn.rsvp.object.InterfaceId;
import dev.sojourn.rsvp.object.Octets;
import dev.sojourn.rsvp.object.RecordedItem;
import dev.sojourn.rtm.internal.signal.RtmSet;
import dev.sojourn.speaker.internal.document.Json;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.List;

/** The fields of the sub-objects and TLVs that RSVP objects list. */
final class ListFields {
    private ListFields() {}

    static void hop(ObjectNode json, ExplicitHop hop) {
        switch (hop) {
            case ExplicitHop.Prefix prefix ->
                json.put("address", prefix.address().toString()).put("prefix-length", prefix.prefixLength());
            case ExplicitHop.Unnumbered link -> unnumbered(json, link.routerId(), link.interfaceId());
            case ExplicitHop.AutonomousSystem system -> json.put("as", system.number());
            case ExplicitHop.Unknown unknown -> opaque(json, unknown.type(), unknown.contents());
        }
        json.put("loose", hop.loose());
    }

    static void item(ObjectNode json, RecordedItem item) {
        switch (item) {
            case RecordedItem.Address hop ->
                json.put("address", hop.address().toString())
                        .put("flags", hop.flags())
                        .put("node-id", hop.isNodeId());
            case RecordedItem.RecordedLabel label ->
                json.put("label", label.label().value()).put("flags", label.flags());
            case RecordedItem.Unnumbered link ->
                unnumbered(json, link.routerId(), link.interfaceId()).put("flags", link.flags());
            case RecordedItem.Attributes attributes -> bits(json, attributes.flags());
            case RecordedItem.Unknown unknown -> {
                opaque(json, unknown.type(), unknown.contents());
                CodePoints.DEFAULT.decode(unknown).ifPresent(reading -> metric(json, reading));
            }
        }
    }

    private static void metric(ObjectNode json, Reading reading) {
        json.put(reading.metric().key(), reading.value())
                .put("upstream", reading.direction() == Direction.UPSTREAM)
                .put("anomalous", reading.anomalous());
    }

    static void interfaces(ObjectNode object, List<InterfaceId> ids) {
        for (InterfaceId id : ids) {
            ObjectNode json = object.withArrayProperty("interfaces").addObject();
            switch (id) {
                case InterfaceId.Address numbered ->
                    json.put("address", numbered.address().toString());
                case InterfaceId.Unnumbered link -> unnumbered(json, link.routerId(), link.interfaceId());
                case InterfaceId.Unknown unknown -> opaque(json, unknown.type(), unknown.value());
            }
        }
    }

    static void attribute(ObjectNode json, AttributeTlv tlv) {
        json.put("type", tlv.type());
        if (tlv instanceof AttributeFlags flags) {
            bits(json.put("name", "Attribute Flags"), flags).put("rtm", flags.has(RtmSet.FLAG));
        } else if (tlv.type() == RtmSet.TYPE) {
            rtmSet(json.put("name", "RTM_SET"), tlv);
        } else {
            opaque(json, tlv.type(), tlv.value());
        }
    }

    private static void rtmSet(ObjectNode json, AttributeTlv tlv) {
        ByteBuf bytes = Unpooled.buffer();
        tlv.write(bytes);
        RtmSet.decode(ByteBufUtil.getBytes(bytes))
                .ifPresentOrElse(
                        set -> {
                            json.put("encoding", Json.keyword(set.encoding())).put("incomplete", set.incomplete());
                            ArrayNode nodes = json.putArray("nodes");
                            set.nodes().forEach(node -> nodes.add(node.toString()));
                        },
                        () -> json.put("error", "its sub-TLVs are malformed")
                                .put("data", tlv.value().toString()));
    }

    private static ObjectNode bits(ObjectNode json, AttributeFlags flags) {
        ArrayNode bits = json.putArray("bits");
        flags.bits().forEach(bits::add);
        return json;
    }

    private static ObjectNode unnumbered(ObjectNode json, Ipv4Address routerId, int interfaceId) {
        return json.put("router-id", routerId.toString()).put("interface-id", toUnsignedLong(interfaceId));
    }

    private static void opaque(ObjectNode json, int type, Octets data) {
        json.put("type", type).put("data", data.toString());
    }
}
