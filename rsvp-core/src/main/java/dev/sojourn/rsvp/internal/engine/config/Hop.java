package dev.sojourn.rsvp.internal.engine.config;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.UnsignedInts;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.Ipv4Address;
import java.util.Locale;

/** One step of an explicit route. */
public sealed interface Hop {

    /** Reads {@code 10.0.2.2}, {@code loose 192.0.2.4} or {@code unnumbered 192.0.2.4 7}, as printed. */
    static Hop parse(String text) {
        String[] words = text.strip().toLowerCase(Locale.ROOT).split("\\s+", -1);
        if (words.length == 1) {
            return new Strict(IpAddress.parse(words[0]));
        }
        if (words.length == 2 && words[0].equals("strict")) {
            return new Strict(IpAddress.parse(words[1]));
        }
        if (words.length == 2 && words[0].equals("loose")) {
            return new Loose(IpAddress.parse(words[1]));
        }
        checkArgument(
                words.length == 3
                        && words[0].equals("unnumbered")
                        && words[2].matches("\\d{1,10}")
                        && Long.parseLong(words[2]) <= 0xFFFF_FFFFL,
                "'%s' is not a hop such as 10.0.2.2, 'loose 192.0.2.4' or 'unnumbered 192.0.2.4 7'",
                text);
        return new Unnumbered(Ipv4Address.parse(words[1]), UnsignedInts.parseUnsignedInt(words[2]));
    }

    /** An address of the very next node. */
    record Strict(IpAddress address) implements Hop {
        @Override
        public String toString() {
            return address.toString();
        }
    }

    /** An address of a node that routing leads to. */
    record Loose(IpAddress address) implements Hop {
        @Override
        public String toString() {
            return "loose " + address;
        }
    }

    /** An unnumbered link, named by either of its ends (RFC 3477 section 4). */
    record Unnumbered(Ipv4Address routerId, int interfaceId) implements Hop {
        @Override
        public String toString() {
            return "unnumbered " + routerId + " " + Integer.toUnsignedString(interfaceId);
        }
    }
}
