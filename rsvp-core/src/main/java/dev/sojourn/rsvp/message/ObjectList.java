package dev.sojourn.rsvp.message;

import dev.sojourn.rsvp.internal.wire.WireWriter;
import dev.sojourn.rsvp.object.InvalidObject;
import dev.sojourn.rsvp.object.ObjectClass;
import dev.sojourn.rsvp.object.Octets;
import dev.sojourn.rsvp.object.RsvpError;
import dev.sojourn.rsvp.object.RsvpObject;
import dev.sojourn.rsvp.object.UnknownObject;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.RandomAccess;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The objects of a message: an immutable list that is quick to search, since every accessor of a message does. */
final class ObjectList extends AbstractList<RsvpObject> implements RandomAccess {
    private final RsvpObject[] objects;

    // Worked out when first asked for, as a string's hash is.
    private int length;
    private @Nullable Octets encoded;
    private @Nullable List<FlowDescriptor> flows;

    private ObjectList(RsvpObject[] objects) {
        for (RsvpObject object : objects) {
            Objects.requireNonNull(object);
        }
        this.objects = objects;
    }

    /** A copy, unless the list is one of these already. */
    static ObjectList of(List<RsvpObject> objects) {
        return objects instanceof ObjectList same
                ? same
                : new ObjectList(objects.toArray(new RsvpObject[objects.size()]));
    }

    @Override
    public RsvpObject get(int index) {
        return objects[index];
    }

    @Override
    public int size() {
        return objects.length;
    }

    @Override
    public Object[] toArray() {
        return Arrays.copyOf(objects, objects.length, Object[].class);
    }

    @Override
    public ObjectList subList(int from, int to) {
        Objects.checkFromToIndex(from, to, objects.length);
        return new ObjectList(Arrays.copyOfRange(objects, from, to));
    }

    @Override
    public Iterator<RsvpObject> iterator() {
        return new Iterator<>() {
            private int next;

            @Override
            public boolean hasNext() {
                return next < objects.length;
            }

            @Override
            public RsvpObject next() {
                if (next == objects.length) {
                    throw new NoSuchElementException();
                }
                return objects[next++];
            }
        };
    }

    /** The octets that the objects take. */
    int length() {
        if (length == 0) {
            int sum = 0;
            for (RsvpObject object : objects) {
                sum += object.length();
            }
            length = sum;
        }
        return length;
    }

    /** The objects as they are on the wire. */
    Octets encoded() {
        Octets known = encoded;
        if (known == null) {
            WireWriter out = new WireWriter(length());
            for (RsvpObject object : objects) {
                object.write(out);
            }
            known = Octets.of(out);
            encoded = known;
        }
        return known;
    }

    /** See {@link ReservationMessage#flowDescriptors}. */
    List<FlowDescriptor> flows() {
        List<FlowDescriptor> known = flows;
        if (known == null) {
            known = FlowDescriptor.split(this);
            flows = known;
        }
        return known;
    }

    /** The first object of a type. All but the interfaces are records, for which to compare classes is enough. */
    @SuppressWarnings("unchecked") // The object's class has just been checked.
    <T extends RsvpObject> @Nullable T first(Class<T> type) {
        boolean exact = !type.isInterface();
        // On an interface type, getClass would be a native call until the optimizing compiler has been here.
        for (Object object : objects) {
            if (exact ? object.getClass() == type : type.isInstance(object)) {
                return (T) object;
            }
        }
        return null;
    }

    /** The first object of a class, whether or not its C-Type is understood. */
    @Nullable
    RsvpObject first(ObjectClass objectClass) {
        for (RsvpObject object : objects) {
            if (object.classNum() == objectClass.number()) {
                return object;
            }
        }
        return null;
    }

    /** Appends the message's first object of each class, where it has one, just as it came. */
    static void quote(RsvpMessage from, List<RsvpObject> to, ObjectClass... classes) {
        for (ObjectClass objectClass : classes) {
            from.find(objectClass).ifPresent(to::add);
        }
    }

    /** See {@link RsvpMessage#refusal}. */
    Optional<RsvpError> refusal(Predicate<RsvpObject> ignored) {
        for (RsvpObject object : objects) {
            if (object instanceof InvalidObject invalid && !ignored.test(invalid)) {
                return Optional.of(invalid.error());
            }
            if (object instanceof UnknownObject unknown
                    && unknown.handling() == UnknownObject.Handling.REJECT
                    && !ignored.test(unknown)) {
                return Optional.of(unknown.error());
            }
        }
        return Optional.empty();
    }
}
