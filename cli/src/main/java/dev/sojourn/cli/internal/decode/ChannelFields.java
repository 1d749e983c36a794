package dev.sojourn.cli.internal.decode;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sojourn.dataplane.internal.capture.LinkPayload;
import dev.sojourn.dataplane.mpls.AssociatedChannelHeader;
import dev.sojourn.dataplane.mpls.LabelStackEntry;
import dev.sojourn.igp.internal.gap.Element;
import dev.sojourn.igp.internal.gap.GapMessage;
import dev.sojourn.igp.internal.gap.GapTlv;
import dev.sojourn.igp.internal.gap.MalformedGapException;
import dev.sojourn.rtm.internal.message.Defect;
import dev.sojourn.rtm.internal.message.PayloadType;
import dev.sojourn.rtm.internal.message.Residence;
import dev.sojourn.rtm.internal.message.RtmMessage;
import dev.sojourn.rtm.internal.message.TimingPacket;
import dev.sojourn.speaker.internal.document.Json;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HexFormat;

/** The fields of the messages that travel on the G-ACh. */
final class ChannelFields {
    /** The type of a message whose own cannot be told. */
    static final String MALFORMED = "Malformed";

    private ChannelFields() {}

    static ObjectNode rtm(ObjectNode json, LinkPayload payload) {
        RtmMessage message = new RtmMessage();
        Defect defect = message.wrap(payload.data(), 0);
        labels(json.put("type", defect == null ? message.type().toString() : MALFORMED), payload);
        if (defect != null) {
            return json.put("error", defect.toString());
        }
        json.put("scratch-pad", message.scratchPad()).put("residence-ns", nanos(message.scratchPad()));
        if (message.type().isPtp()) {
            json.put("ptp-type", message.ptpType().toString()).put("s-bit", message.twoStep());
            json.put("port-id", HexFormat.of().toHexDigits(message.clockIdentity()) + "-" + message.portNumber());
            json.put("sequence-id", message.sequenceId());
        }
        if (message.packetLength() > 0 && message.type() != PayloadType.NONE) {
            carried(json.putObject("packet").put("length", message.packetLength()), message);
        }
        return json;
    }

    private static void carried(ObjectNode json, RtmMessage message) {
        TimingPacket packet = new TimingPacket();
        Defect defect = packet.wrap(message);
        if (defect != null) {
            json.put("error", defect.toString());
        } else if (message.type().isPtp()) {
            json.put("ptp-type", packet.ptpType().toString()).put("domain", packet.domain());
            json.put("two-step", packet.twoStep()).put("correction-ns", nanos(packet.correction()));
        }
    }

    static ObjectNode gap(ObjectNode json, LinkPayload payload) {
        labels(json.put("type", "Advertisement"), payload);
        try {
            GapMessage message = GapMessage.read(payload.data().slice().skipBytes(AssociatedChannelHeader.LENGTH));
            json.put("message-id", Integer.toUnsignedLong(message.id()));
            json.put("timestamp", message.timestamp().toInstant().toString());
            ArrayNode applications = json.putArray("applications");
            for (Element element : message.elements()) {
                ObjectNode application = applications.addObject().put("id", element.application());
                Element.nameOf(element.application()).ifPresent(name -> application.put("name", name));
                application.put("lifetime-s", element.lifetimeS());
                application.set(
                        "tlvs",
                        Json.tree(element.tlvs().stream().map(GapTlv::fields).toList()));
            }
            return json;
        } catch (MalformedGapException e) {
            return json.put("type", MALFORMED).put("error", e.getMessage());
        }
    }

    private static void labels(ObjectNode json, LinkPayload payload) {
        ArrayNode labels = json.putArray("labels");
        payload.labels()
                .forEach(entry -> labels.addObject()
                        .put("label", LabelStackEntry.label(entry))
                        .put("ttl", LabelStackEntry.ttl(entry)));
    }

    private static BigDecimal nanos(long scaledNs) {
        return BigDecimal.valueOf(new Residence(scaledNs).nanos()).setScale(3, RoundingMode.HALF_EVEN);
    }
}
