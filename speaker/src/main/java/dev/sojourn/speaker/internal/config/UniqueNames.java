package dev.sojourn.speaker.internal.config;

import dev.sojourn.speaker.internal.document.Location;
import dev.sojourn.speaker.internal.document.Section;
import java.util.HashMap;
import java.util.Map;

/** Refuses a list in which two items have one name. */
final class UniqueNames {
    private final Map<String, Location> seen = new HashMap<>();

    void add(String name, Section item) {
        Location first = seen.putIfAbsent(name, item.location("name"));
        if (first != null) {
            String where = first.source().isEmpty() ? "" : " (first on line " + first.line() + ")";
            throw item.error("name", "'" + name + "' is listed twice" + where + "; keep one of the two");
        }
    }
}
