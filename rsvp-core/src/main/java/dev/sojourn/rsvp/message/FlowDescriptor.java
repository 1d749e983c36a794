package dev.sojourn.rsvp.message;

import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.rsvp.object.FilterSpec;
import dev.sojourn.rsvp.object.Flowspec;
import dev.sojourn.rsvp.object.LabelObject;
import dev.sojourn.rsvp.object.LspAttributes;
import dev.sojourn.rsvp.object.ObjectClass;
import dev.sojourn.rsvp.object.RecordRoute;
import dev.sojourn.rsvp.object.RsvpObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What a reservation message says about one sender (RFC 6510 section 3.1).
 *
 * <pre>
 * [ &lt;FLOWSPEC&gt; ] &lt;FILTER_SPEC&gt; &lt;LABEL&gt; [ &lt;LSP_ATTRIBUTES&gt; ... ] [ &lt;RECORD_ROUTE&gt; ]
 * </pre>
 *
 * @param flowspec the latest FLOWSPEC before the filter, which several descriptors may share
 * @param objects what follows the filter, up to the next FLOWSPEC or FILTER_SPEC
 */
public record FlowDescriptor(Optional<Flowspec> flowspec, FilterSpec filter, List<RsvpObject> objects) {
    /** Copies the list. */
    public FlowDescriptor {
        objects = ObjectList.of(objects);
    }

    /** Returns this sender's label, which only a Resv must have. */
    public Optional<Label> label() {
        return find(LabelObject.class).map(LabelObject::label);
    }

    /** Returns this sender's first LSP_ATTRIBUTES; later ones mean nothing (RFC 6510 section 3). */
    public Optional<LspAttributes> attributes() {
        return find(LspAttributes.class);
    }

    /** Returns this sender's first RRO; later ones mean nothing (RFC 3209 section 4.4.1). */
    public Optional<RecordRoute> recordRoute() {
        return find(RecordRoute.class);
    }

    /** Returns descriptors as objects, with each FLOWSPEC left out that repeats the one before. */
    public static List<RsvpObject> flatten(List<FlowDescriptor> descriptors) {
        List<RsvpObject> objects = new ArrayList<>();
        Optional<Flowspec> current = Optional.empty();
        for (FlowDescriptor descriptor : descriptors) {
            if (!descriptor.flowspec.equals(current)) {
                current = descriptor.flowspec;
                current.ifPresent(objects::add);
            }
            objects.add(descriptor.filter);
            objects.addAll(descriptor.objects);
        }
        return objects;
    }

    static List<FlowDescriptor> split(List<RsvpObject> objects) {
        List<FlowDescriptor> descriptors = new ArrayList<>(1);
        Optional<Flowspec> current = Optional.empty();
        for (int i = 0; i < objects.size(); i++) {
            if (objects.get(i) instanceof Flowspec flowspec) {
                current = Optional.of(flowspec);
            } else if (objects.get(i) instanceof FilterSpec filter) {
                int end = i + 1;
                while (end < objects.size() && !startsDescriptor(objects.get(end))) {
                    end++;
                }
                descriptors.add(new FlowDescriptor(current, filter, objects.subList(i + 1, end)));
            }
        }
        return List.copyOf(descriptors);
    }

    private <T extends RsvpObject> Optional<T> find(Class<T> type) {
        return Optional.ofNullable(ObjectList.of(objects).first(type));
    }

    private static boolean startsDescriptor(RsvpObject object) {
        return object.is(ObjectClass.FLOWSPEC) || object.is(ObjectClass.FILTER_SPEC);
    }
}
