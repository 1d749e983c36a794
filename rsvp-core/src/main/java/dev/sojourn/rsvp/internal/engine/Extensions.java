package dev.sojourn.rsvp.internal.engine;

import dev.sojourn.dataplane.link.Link;
import dev.sojourn.rsvp.internal.engine.config.LspDefinition;
import dev.sojourn.rsvp.internal.engine.view.LspKey;
import dev.sojourn.rsvp.internal.engine.view.Role;
import dev.sojourn.rsvp.internal.extension.Draft;
import dev.sojourn.rsvp.internal.extension.Extension;
import dev.sojourn.rsvp.internal.extension.LspContext;
import dev.sojourn.rsvp.internal.extension.RefusedException;
import dev.sojourn.rsvp.message.FlowDescriptor;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.object.AttributeFlags;
import dev.sojourn.rsvp.object.AttributeTlv;
import dev.sojourn.rsvp.object.LspAttributes;
import dev.sojourn.rsvp.object.LspRequiredAttributes;
import dev.sojourn.rsvp.object.RecordRoute;
import dev.sojourn.rsvp.object.RecordedItem;
import dev.sojourn.rsvp.object.RsvpError;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Runs the extensions' hooks, in the order in which they were given. */
final class Extensions {
    private final List<Extension> all;

    Extensions(List<Extension> all) {
        this.all = List.copyOf(all);
    }

    /** RFC 5420 section 5.2. */
    void checkRequired(LspRequiredAttributes required) throws RefusedException {
        for (AttributeTlv tlv : required.tlvs()) {
            if (tlv instanceof AttributeFlags flags) {
                OptionalInt unknown = flags.bits()
                        .filter(bit -> all.stream().noneMatch(extension -> extension.knowsFlag(bit)))
                        .findFirst();
                if (unknown.isPresent()) {
                    throw new RefusedException(
                            RsvpError.unknownAttributesBit(Math.min(unknown.getAsInt(), 0xFFFF)),
                            "a required attribute is unknown here");
                }
            } else if (all.stream().noneMatch(extension -> extension.knowsTlv(tlv.type()))) {
                throw new RefusedException(
                        RsvpError.unknownAttributesTlv(tlv.type()), "a required TLV is unknown here");
            }
        }
    }

    Draft path(Lsp lsp, PathMessage path) throws RefusedException {
        RecordRoute route = path.recordRoute().orElse(null);
        Draft draft = new Draft(
                recorded(lsp.role == Role.EGRESS ? lsp.upstream : lsp.downstream),
                path.attributes().orElse(LspAttributes.EMPTY),
                path.requiredAttributes().orElse(LspRequiredAttributes.EMPTY),
                route);
        for (int i = 0; i < all.size(); i++) {
            all.get(i).onPath(new Context(lsp, path, i), draft);
        }
        return draft;
    }

    /** {@code flow} is absent at the egress. */
    Draft resv(Lsp lsp, PathMessage path, @Nullable FlowDescriptor flow) throws RefusedException {
        Optional<RecordRoute> route =
                flow == null ? path.recordRoute().map(received -> RecordRoute.EMPTY) : flow.recordRoute();
        Draft draft = new Draft(
                recorded(lsp.role == Role.INGRESS ? lsp.downstream : lsp.upstream),
                flow == null ? LspAttributes.EMPTY : flow.attributes().orElse(LspAttributes.EMPTY),
                LspRequiredAttributes.EMPTY,
                route.orElse(null));
        for (int i = 0; i < all.size(); i++) {
            all.get(i).onResv(new Context(lsp, path, i), draft);
        }
        return draft;
    }

    private static RecordedItem recorded(@Nullable Adjacency side) {
        return Objects.requireNonNull(side).via.recorded(side.neighbor.address());
    }

    private final class Context implements LspContext {
        private final Lsp lsp;
        private final PathMessage path;
        private final int slot;

        Context(Lsp lsp, PathMessage path, int slot) {
            this.lsp = lsp;
            this.path = path;
            this.slot = slot;
        }

        @Override
        public LspKey key() {
            return lsp.key;
        }

        @Override
        public Role role() {
            return lsp.role;
        }

        @Override
        public Optional<LspDefinition> definition() {
            return lsp.tunnel instanceof ConfiguredTunnel tunnel
                    ? Optional.of(tunnel.definitionOf(lsp))
                    : Optional.empty();
        }

        @Override
        public boolean bidirectional() {
            return Pairs.association(path) != null;
        }

        @Override
        public Optional<Link> inLink() {
            return Optional.ofNullable(lsp.upstream).map(side -> side.via.link());
        }

        @Override
        public Optional<Link> outLink() {
            return Optional.ofNullable(lsp.downstream).map(side -> side.via.link());
        }

        @Override
        public PathMessage path() {
            return path;
        }

        @Override
        public <T> Optional<T> state(Class<T> type) {
            Object state = kept();
            return type.isInstance(state) ? Optional.of(type.cast(state)) : Optional.empty();
        }

        @Override
        public void setState(@Nullable Object state) {
            if (!Objects.equals(kept(), state)) {
                if (lsp.extensionStates == null) {
                    lsp.extensionStates = new Object[all.size()];
                }
                lsp.extensionStates[slot] = state;
                lsp.node.changed(lsp);
            }
        }

        @Override
        public void note(String event) {
            lsp.note(event);
        }

        private @Nullable Object kept() {
            return lsp.extensionStates == null ? null : lsp.extensionStates[slot];
        }
    }
}
