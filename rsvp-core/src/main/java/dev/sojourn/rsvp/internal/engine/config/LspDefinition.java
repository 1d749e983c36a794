package dev.sojourn.rsvp.internal.engine.config;

import static com.google.common.base.Preconditions.checkArgument;

import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.rsvp.object.SessionAttribute.Affinities;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * An LSP that starts at this node.
 *
 * @param via the explicit route; when empty, the path computer or else routing chooses
 * @param setupPriority 0, the strongest, to 7
 * @param holdPriority 0 to 7, and no weaker than the set-up priority
 * @param bidirectional whether the egress is asked for a co-routed LSP back (RFC 7551)
 * @param prefixes the IP traffic to steer into it
 */
public record LspDefinition(
        String name,
        IpAddress to,
        List<Hop> via,
        Bandwidth bandwidth,
        int setupPriority,
        int holdPriority,
        Affinities affinities,
        boolean bidirectional,
        List<IpPrefix> prefixes,
        Set<LspOption> options) {

    /** By default an LSP pre-empts nothing. */
    public static final int DEFAULT_SETUP_PRIORITY = 7;

    /** By default nothing pre-empts an LSP. */
    public static final int DEFAULT_HOLD_PRIORITY = 0;

    /** Every link will do. */
    public static final Affinities NO_AFFINITIES = new Affinities(0, 0, 0);

    private static final int MAX_NAME_OCTETS = 255;
    private static final int MAX_HOPS = 255;

    public LspDefinition {
        int octets = name.getBytes(StandardCharsets.UTF_8).length;
        checkArgument(octets > 0 && octets <= MAX_NAME_OCTETS, "an LSP's name has 1 to 255 bytes");
        checkArgument(!to.isUnspecified() && !to.isMulticast(), "%s is not the address of a router", to);
        checkArgument(via.size() <= MAX_HOPS, "a route has at most 255 hops");
        checkArgument(
                0 <= Math.min(setupPriority, holdPriority) && Math.max(setupPriority, holdPriority) <= 7,
                "priorities run from 0 (the strongest) to 7");
        // RFC 3209 section 4.7.3: otherwise two LSPs could pre-empt each other for ever.
        checkArgument(
                holdPriority <= setupPriority,
                "set-up priority %s is stronger than hold priority %s; make the hold priority %s or less",
                setupPriority,
                holdPriority,
                setupPriority);
        via = List.copyOf(via);
        prefixes = prefixes.stream().map(IpPrefix::network).distinct().toList();
        options = Set.copyOf(options);
    }

    public static Builder builder(String name, IpAddress to) {
        return new Builder(name, to);
    }

    public <T extends LspOption> Optional<T> option(Class<T> type) {
        return options.stream().filter(type::isInstance).map(type::cast).findAny();
    }

    public LspDefinition withOptions(Set<LspOption> value) {
        return new LspDefinition(
                name, to, via, bandwidth, setupPriority, holdPriority, affinities, bidirectional, prefixes, value);
    }

    /** Starts from the defaults. */
    public static final class Builder {
        private final String name;
        private final IpAddress to;
        private final Set<LspOption> options = new HashSet<>();
        private List<Hop> via = List.of();
        private Bandwidth bandwidth = Bandwidth.ZERO;
        private int setupPriority = DEFAULT_SETUP_PRIORITY;
        private int holdPriority = DEFAULT_HOLD_PRIORITY;
        private Affinities affinities = NO_AFFINITIES;
        private boolean bidirectional;
        private List<IpPrefix> prefixes = List.of();

        private Builder(String name, IpAddress to) {
            this.name = name;
            this.to = to;
        }

        public Builder via(List<Hop> value) {
            via = value;
            return this;
        }

        public Builder bandwidth(Bandwidth value) {
            bandwidth = value;
            return this;
        }

        public Builder priorities(int setup, int hold) {
            setupPriority = setup;
            holdPriority = hold;
            return this;
        }

        public Builder affinities(Affinities value) {
            affinities = value;
            return this;
        }

        public Builder bidirectional(boolean value) {
            bidirectional = value;
            return this;
        }

        public Builder prefixes(List<IpPrefix> value) {
            prefixes = value;
            return this;
        }

        public Builder option(LspOption value) {
            options.removeIf(value.getClass()::isInstance);
            options.add(value);
            return this;
        }

        public LspDefinition build() {
            return new LspDefinition(
                    name,
                    to,
                    via,
                    bandwidth,
                    setupPriority,
                    holdPriority,
                    affinities,
                    bidirectional,
                    prefixes,
                    options);
        }
    }
}
