package dev.sojourn.rsvp.message;

import dev.sojourn.rsvp.object.RsvpObject;
import java.util.List;

/** A message that routers send and that has no grammar here: ResvTearConf, Notify, RecoveryPath. */
public record OtherMessage(MessageType type, MessageHeader header, List<RsvpObject> objects) implements RsvpMessage {
    /** Copies the list. */
    public OtherMessage {
        objects = ObjectList.of(objects);
    }
}
