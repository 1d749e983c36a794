package dev.sojourn.rsvp.message;

import dev.sojourn.rsvp.object.Octets;
import dev.sojourn.rsvp.object.RsvpObject;
import java.util.List;

/**
 * Bundle (RFC 2961 section 3).
 *
 * <p>The sub-messages stay encoded: each has a checksum and perhaps a digest of its own, and is
 * received as if it had come alone, so that a bad one does not take the others with it.
 *
 * @param objects the INTEGRITY object, where there is one
 */
public record BundleMessage(MessageHeader header, List<RsvpObject> objects, List<Octets> subMessages)
        implements RsvpMessage {

    /** Copies the lists. */
    public BundleMessage {
        objects = ObjectList.of(objects);
        subMessages = List.copyOf(subMessages);
    }

    @Override
    public MessageType type() {
        return MessageType.BUNDLE;
    }

    @Override
    public int length() {
        return RsvpMessage.super.length()
                + subMessages.stream().mapToInt(Octets::length).sum();
    }

    @Override
    public BundleMessage withHeader(MessageHeader header) {
        return new BundleMessage(header, objects, subMessages);
    }

    @Override
    public BundleMessage withObjects(List<RsvpObject> objects) {
        return new BundleMessage(header, objects, subMessages);
    }
}
