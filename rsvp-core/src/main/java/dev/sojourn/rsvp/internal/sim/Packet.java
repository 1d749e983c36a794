package dev.sojourn.rsvp.internal.sim;

import dev.sojourn.dataplane.net.Envelope;
import dev.sojourn.rsvp.codec.RsvpCodec;
import dev.sojourn.rsvp.message.BundleMessage;
import dev.sojourn.rsvp.message.RsvpMessage;
import dev.sojourn.rsvp.object.Octets;
import java.util.List;

/** A datagram that a simulated node sent, whether or not it arrived. */
public record Packet(long timeNs, SimNode from, SimNode to, Envelope envelope, Octets bytes) {
    /** The message, which may be a Bundle. */
    public RsvpMessage message() {
        return RsvpCodec.decode(bytes.asByteBuf()).orElseThrow();
    }

    /** The message, or those in the Bundle. */
    public List<RsvpMessage> messages() {
        RsvpMessage message = message();
        return message instanceof BundleMessage bundle
                ? bundle.subMessages().stream()
                        .map(part -> RsvpCodec.decode(part.asByteBuf()).orElseThrow())
                        .toList()
                : List.of(message);
    }

    public boolean carries(Class<? extends RsvpMessage> type) {
        return type.isInstance(message()) || messages().stream().anyMatch(type::isInstance);
    }
}
