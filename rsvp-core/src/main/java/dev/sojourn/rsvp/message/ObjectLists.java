package dev.sojourn.rsvp.message;

import dev.sojourn.rsvp.object.InvalidObject;
import dev.sojourn.rsvp.object.ObjectClass;
import dev.sojourn.rsvp.object.RsvpError;
import dev.sojourn.rsvp.object.RsvpObject;
import dev.sojourn.rsvp.object.UnknownObject;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Searches in lists of objects. */
final class ObjectLists {
    private ObjectLists() {}

    static <T extends RsvpObject> Optional<T> find(List<RsvpObject> objects, Class<T> type) {
        for (int i = 0; i < objects.size(); i++) {
            if (type.isInstance(objects.get(i))) {
                return Optional.of(type.cast(objects.get(i)));
            }
        }
        return Optional.empty();
    }

    /** Appends the message's first object of each class, where it has one, just as it came. */
    static void quote(RsvpMessage from, List<RsvpObject> to, ObjectClass... classes) {
        for (ObjectClass objectClass : classes) {
            from.find(objectClass).ifPresent(to::add);
        }
    }

    static Optional<RsvpError> refusal(List<RsvpObject> objects, Predicate<RsvpObject> ignored) {
        for (RsvpObject object : objects) {
            if (object instanceof InvalidObject invalid && !ignored.test(object)) {
                return Optional.of(invalid.error());
            }
            if (object instanceof UnknownObject unknown
                    && unknown.handling() == UnknownObject.Handling.REJECT
                    && !ignored.test(object)) {
                return Optional.of(unknown.error());
            }
        }
        return Optional.empty();
    }
}
