package dev.sojourn.igp.internal.te;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One direction of a link after all sources were merged.
 *
 * @param source the first that reports it
 * @param reverse the other direction, if the far end reports it
 */
public record TopologyLink(
        TeLink link, Source source, @Nullable TeLink reverse, Status status) {

    /** Whether paths may use a link, and if not, why. */
    public enum Status {
        USABLE("in use"),
        /** The far end does not report it (RFC 2328 section 16.1). */
        ONE_WAY("the far end does not report it"),
        /** No chain of two-way links leads to it from this router, so its advertisement may be long out of date. */
        UNREACHABLE("its router cannot be reached from this one"),
        NOT_CONFIGURED("its interface is not under 'interfaces' in this router's configuration"),
        /** The kernel knows this sooner than the IGP. */
        DOWN("its interface is down");

        private final String reason;

        Status(String reason) {
            this.reason = reason;
        }

        public String reason() {
            return reason;
        }
    }

    public boolean isUsable() {
        return status == Status.USABLE;
    }

    /** One of this router's own links, corrected by what the router knows at first hand. */
    TopologyLink seenFrom(List<LocalLink> interfaces) {
        if (interfaces.isEmpty() || link.local().equals(LinkEnd.UNKNOWN)) {
            return this;
        }
        LocalLink local = interfaces.stream()
                .filter(each -> each.is(link.local()))
                .findFirst()
                .orElse(null);
        if (local == null) {
            return new TopologyLink(link, source, reverse, isUsable() ? Status.NOT_CONFIGURED : status);
        }
        LinkAttributes attributes = link.attributes()
                .orElse(local.attributes())
                .withRtm(local.attributes().rtm());
        return new TopologyLink(
                new TeLink(link.from(), link.to(), link.local(), link.remote(), attributes, link.area()),
                source,
                reverse,
                local.link().up() ? status : Status.DOWN);
    }

    /** The interface at the far end: its owner's word for it if there is one, else this end's. */
    public LinkEnd farEnd() {
        return reverse == null ? link.remote() : reverse.local().plus(link.remote());
    }
}
