package dev.sojourn.rsvp.message;

import dev.sojourn.rsvp.object.Hello;
import dev.sojourn.rsvp.object.RestartCap;
import dev.sojourn.rsvp.object.RsvpObject;
import java.util.List;
import java.util.Optional;

/**
 * Hello (RFC 3209 section 5.1, RFC 3473 section 9.2).
 *
 * <pre>
 * HELLO [RESTART_CAP] [CAPABILITY]
 * </pre>
 */
public record HelloMessage(MessageHeader header, List<RsvpObject> objects) implements RsvpMessage {
    /** Copies the list. */
    public HelloMessage {
        objects = ObjectList.of(objects);
    }

    /** Makes a message with the default header. */
    public HelloMessage(List<RsvpObject> objects) {
        this(MessageHeader.DEFAULT, objects);
    }

    @Override
    public MessageType type() {
        return MessageType.HELLO;
    }

    /** Returns the HELLO. */
    public Hello hello() {
        return require(Hello.class);
    }

    /** Returns the RESTART_CAP, if there is one. */
    public Optional<RestartCap> restartCap() {
        return find(RestartCap.class);
    }
}
