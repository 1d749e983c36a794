package dev.sojourn.cli.internal.decode;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sojourn.dataplane.internal.capture.CapturedFrame;
import dev.sojourn.dataplane.internal.capture.IpPacket;
import dev.sojourn.dataplane.internal.capture.LinkPayload;
import dev.sojourn.dataplane.internal.capture.Reassembler;
import dev.sojourn.dataplane.mpls.AssociatedChannelHeader;
import dev.sojourn.rsvp.codec.DecodeError;
import dev.sojourn.rsvp.codec.DecodeResult;
import dev.sojourn.rsvp.codec.RsvpCodec;
import dev.sojourn.rsvp.message.BundleMessage;
import dev.sojourn.rsvp.message.RsvpMessage;
import dev.sojourn.speaker.internal.document.Json;
import io.netty.buffer.ByteBuf;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Finds the messages in the frames of one capture. */
final class FrameDecoder {
    private final Reassembler reassembler = new Reassembler();
    private final Set<Integer> unknownLinkTypes = new TreeSet<>();
    private long frames;
    private long messages;

    /** One tree for each message: none for most frames, several for a Bundle. */
    List<ObjectNode> decode(CapturedFrame frame) {
        frames++;
        if (!frame.hasKnownLinkType()) {
            unknownLinkTypes.add(frame.linkType());
        }
        List<ObjectNode> found =
                frame.payload().map(payload -> decode(frame, payload)).orElse(List.of());
        messages += found.size();
        return found;
    }

    /** What the reader should know of what was not printed. */
    List<String> remarks() {
        List<String> remarks = new ArrayList<>();
        unknownLinkTypes.forEach(type -> remarks.add("Frames of link type " + type + " were passed over."));
        if (reassembler.incomplete() > 0) {
            remarks.add("RSVP datagrams that lack a fragment: " + reassembler.incomplete() + ".");
        }
        if (messages == 0) {
            remarks.add("No RSVP, RTM or GAP message in " + frames + (frames == 1 ? " frame." : " frames."));
        }
        return remarks;
    }

    private List<ObjectNode> decode(CapturedFrame frame, LinkPayload payload) {
        return switch (payload.channelType().orElse(-1)) {
            case AssociatedChannelHeader.RTM -> List.of(ChannelFields.rtm(start(frame, "rtm"), payload));
            case AssociatedChannelHeader.GAP -> List.of(ChannelFields.gap(start(frame, "gap"), payload));
            default ->
                payload.ip()
                        .filter(ip -> ip.protocol() == RsvpCodec.IP_PROTOCOL)
                        .flatMap(reassembler::accept)
                        .map(ip -> rsvp(frame, ip, ip.payload()))
                        .orElse(List.of());
        };
    }

    private static List<ObjectNode> rsvp(CapturedFrame frame, IpPacket ip, ByteBuf bytes) {
        Optional<RsvpMessage> message = RsvpCodec.inspect(bytes) instanceof DecodeResult.Decoded decoded
                ? Optional.of(decoded.message())
                : Optional.empty();
        ObjectNode json = start(frame, "rsvp")
                .put("type", message.map(m -> m.type().text()).orElse(ChannelFields.MALFORMED));
        json.put("from", ip.source().toString()).put("to", ip.destination().toString());
        json.put("router-alert", ip.routerAlert());
        if (RsvpCodec.decode(bytes) instanceof DecodeError error) {
            json.put("error", error.text());
        }
        message.ifPresent(m ->
                json.put("flags", m.header().flags()).put("send-ttl", m.header().sendTtl()));
        json.set("objects", ObjectFields.of(message.map(RsvpMessage::objects).orElse(List.of())));
        List<ObjectNode> all = new ArrayList<>(List.of(json));
        if (message.orElse(null) instanceof BundleMessage bundle) {
            json.put("sub-messages", bundle.subMessages().size());
            bundle.subMessages().forEach(part -> all.addAll(rsvp(frame, ip, part.asByteBuf())));
        }
        return all;
    }

    private static ObjectNode start(CapturedFrame frame, String protocol) {
        return Json.object()
                .put("frame", frame.number())
                .put("time", frame.time().toString())
                .put("protocol", protocol);
    }
}
