package dev.sojourn.linux.internal.forward;

import dev.sojourn.dataplane.forwarding.ForwardingEntry;
import dev.sojourn.linux.internal.netlink.Reply;
import dev.sojourn.linux.internal.netlink.Request;
import java.util.Optional;

/** {@link RouteMessages}, for tests in other packages. */
public final class LabelRoutes {
    private LabelRoutes() {}

    public static Request write(ForwardingEntry entry) {
        return RouteMessages.add(entry, false);
    }

    public static Optional<ForwardingEntry> read(Reply reply) {
        return RouteMessages.parse(reply);
    }
}
