package dev.sojourn.rsvp.message;

import dev.sojourn.rsvp.object.Style;
import java.util.ArrayList;
import java.util.List;

/** A message that ends with a STYLE and a list of flow descriptors. */
public sealed interface ReservationMessage extends SessionMessage
        permits ResvMessage, ResvErrMessage, ResvTearMessage, ResvConfMessage {

    /** Returns the STYLE. */
    default Style style() {
        return require(Style.class);
    }

    /** Returns one flow descriptor for each FILTER_SPEC, in order. */
    default List<FlowDescriptor> flowDescriptors() {
        return new ArrayList<>(ObjectList.of(objects()).flows());
    }
}
