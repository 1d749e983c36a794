package dev.sojourn.dataplane.counter;

import java.util.Locale;

/** Implemented by an enum whose constants each count one kind of event. */
public interface Counter {
    String name();

    /** What is counted, as a phrase for an operator. */
    String description();

    /** The name that users see: {@code BAD_CHECKSUM} is {@code bad-checksum}. */
    default String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
