package dev.sojourn.rsvp.message;

import dev.sojourn.rsvp.object.ObjectClass;
import dev.sojourn.rsvp.object.Octets;
import dev.sojourn.rsvp.object.RsvpError;
import dev.sojourn.rsvp.object.RsvpObject;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;

/**
 * An RSVP message.
 *
 * <p>A receiver looks at {@link #refusal()} first. Where that is empty, every accessor of a decoded
 * message has the object that it needs.
 */
public sealed interface RsvpMessage
        permits SessionMessage,
                AckMessage,
                BundleMessage,
                HelloMessage,
                IntegrityChallengeMessage,
                IntegrityResponseMessage,
                OtherMessage,
                SrefreshMessage {

    /** Returns the message's type. */
    MessageType type();

    /** Returns the flags and Send_TTL. */
    MessageHeader header();

    /** Returns the objects in the order of the wire. */
    List<RsvpObject> objects();

    /** Returns the octets that the message takes, with its common header. */
    default int length() {
        return MessageHeader.LENGTH + ObjectList.of(objects()).length();
    }

    /** Returns the objects as they are on the wire. They are encoded only once. */
    default Octets encodedObjects() {
        return ObjectList.of(objects()).encoded();
    }

    /** Returns the first object of a type. */
    default <T extends RsvpObject> Optional<T> find(Class<T> type) {
        return Optional.ofNullable(ObjectList.of(objects()).first(type));
    }

    /** Returns the first object of a class, whether or not its C-Type is understood. */
    default Optional<RsvpObject> find(ObjectClass objectClass) {
        return Optional.ofNullable(ObjectList.of(objects()).first(objectClass));
    }

    /**
     * Returns the first object of a type.
     *
     * @throws NoSuchElementException if there is none
     */
    default <T extends RsvpObject> T require(Class<T> type) {
        T object = ObjectList.of(objects()).first(type);
        if (object == null) {
            throw new NoSuchElementException(type().text() + " has no " + type.getSimpleName());
        }
        return object;
    }

    /** Returns every object of a type, in order. */
    default <T extends RsvpObject> List<T> all(Class<T> type) {
        if (find(type).isEmpty()) {
            return List.of();
        }
        List<T> found = new ArrayList<>();
        for (RsvpObject object : objects()) {
            if (type.isInstance(object)) {
                found.add(type.cast(object));
            }
        }
        return found;
    }

    /**
     * Returns the error with which the whole message must be refused, if any: that of the first
     * object which is invalid, or unknown and not to be passed over (RFC 2205 section 3.10). IntServ
     * and P2MP sessions are refused so, by the C-Type of their SESSION.
     */
    default Optional<RsvpError> refusal() {
        return ObjectList.of(objects()).refusal(_ -> false);
    }

    /** Returns this message with another header. */
    default RsvpMessage withHeader(MessageHeader header) {
        return type().create(header, objects());
    }

    /** Returns this message with other objects. */
    default RsvpMessage withObjects(List<RsvpObject> objects) {
        return type().create(header(), objects);
    }
}
