package dev.sojourn.rsvp.internal.engine.view;

import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.rsvp.internal.engine.config.LspDefinition;
import dev.sojourn.rsvp.object.Association;
import dev.sojourn.rsvp.object.ExplicitHop;
import dev.sojourn.rsvp.object.RecordedItem;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One LSP at one moment. During make-before-break, two with the same name and session exist side by side.
 *
 * @param name the signalled name, which may hold any character
 * @param active false at an ingress for an LSP that is still to take over the traffic, or has handed it on
 * @param definition what the operator asked for; only at an ingress, and not for the reverse LSP of a pair
 * @param in absent at the ingress
 * @param out absent at the egress, and at an ingress that has no route
 * @param pathMtu the smallest MTU known along the LSP, labels included; 0 if none is known
 * @param explicitRoute the ERO, as received or, at the ingress, as sent
 * @param upstreamRoute the RRO of the Path: the nodes back to the ingress, nearest first
 * @param recordedRoute the RRO of the Resv: the nodes on to the egress, nearest first
 * @param pairing present if it is one direction of a bidirectional LSP
 * @param extensionStates what the extensions keep about it
 */
public record LspView(
        LspKey key,
        String name,
        Role role,
        LspState state,
        boolean active,
        @Nullable LspDefinition definition,
        @Nullable Side in,
        @Nullable Side out,
        Bandwidth bandwidth,
        int setupPriority,
        int holdPriority,
        int pathMtu,
        List<ExplicitHop> explicitRoute,
        List<RecordedItem> upstreamRoute,
        List<RecordedItem> recordedRoute,
        @Nullable Pairing pairing,
        @Nullable LspError lastError,
        History history,
        List<Object> extensionStates) {

    /**
     * An LSP's place in a pair (RFC 7551).
     *
     * @param association equal in both directions, at every node
     * @param reverse whether this is the direction that the far end set up on request
     * @param partner the other direction, once this node has it
     */
    public record Pairing(
            Association association,
            boolean reverse,
            @Nullable LspKey partner) {}

    public boolean isUp() {
        return state == LspState.UP;
    }

    public Optional<Label> labelIn() {
        return Optional.ofNullable(in).map(Side::label);
    }

    public Optional<Label> labelOut() {
        return Optional.ofNullable(out).map(Side::label);
    }

    public Optional<LspKey> partner() {
        return Optional.ofNullable(pairing).map(Pairing::partner);
    }

    public <T> Optional<T> extensionState(Class<T> type) {
        for (Object state : extensionStates) {
            if (type.isInstance(state)) {
                return Optional.of(type.cast(state));
            }
        }
        return Optional.empty();
    }
}
