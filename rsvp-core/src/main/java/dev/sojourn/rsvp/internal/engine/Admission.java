package dev.sojourn.rsvp.internal.engine;

import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.rsvp.internal.engine.resource.LinkBandwidth;
import dev.sojourn.rsvp.internal.engine.resource.LinkBandwidth.Claim;
import dev.sojourn.rsvp.internal.engine.route.RsvpInterface;
import dev.sojourn.rsvp.internal.extension.RefusedException;
import dev.sojourn.rsvp.object.RsvpError;
import dev.sojourn.rsvp.object.Style;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Admission control and pre-emption on outgoing links (RFC 3209 section 4.7.3). A Path is only checked. Bandwidth is
 * booked, and weaker LSPs are pre-empted, when the Resv shows that the rest of the way has room.
 */
final class Admission {
    private final Node node;
    private final Map<Integer, LinkBandwidth<Lsp>> links = new HashMap<>();

    Admission(Node node) {
        this.node = node;
    }

    /** Checks a Path against the link by which it would leave. */
    void check(Lsp lsp, Demand demand, RsvpInterface out) throws RefusedException {
        if (!demand.affinities().admits(out.settings().adminGroups())) {
            throw new RefusedException(
                    RsvpError.NO_ROUTE, "the admin groups of " + out.name() + " do not suit the LSP's affinities");
        }
        // The egress has the last word on the style, and what is booked already must not count twice.
        boolean shared = lsp.resv == null ? demand.shared() : lsp.resv().style().equals(Style.SHARED_EXPLICIT);
        requireRoom(group(lsp, shared, out), demand, out);
    }

    void reserve(Lsp lsp, Demand demand, Style style) throws RefusedException {
        RsvpInterface out = lsp.out();
        boolean shared = lsp.sharing && style.equals(Style.SHARED_EXPLICIT);
        requireRoom(group(lsp, shared, out), demand, out);
        boolean unchanged = lsp.claim != null
                && lsp.claimShared == shared
                && lsp.claim.isOn(of(out))
                && lsp.claim.isFor(demand.bitsPerSecond(), demand.holdPriority());
        if (!unchanged) {
            release(lsp);
            if (demand.bitsPerSecond() > 0) {
                lsp.claim =
                        of(out).reserve(lsp, group(lsp, shared, out), demand.bitsPerSecond(), demand.holdPriority());
                lsp.claimShared = shared;
            }
        }
        preempt(out, group(lsp, shared, out), lsp);
    }

    void release(Lsp lsp) {
        if (lsp.claim != null) {
            lsp.claim.release();
            lsp.claim = null;
        }
    }

    /** Takes an interface's new settings. If it has shrunk, its weakest LSPs go. */
    void resize(RsvpInterface out) {
        of(out).setCapacity(out.settings().bandwidth());
        preempt(out, null, null);
    }

    void forget(int interfaceIndex) {
        links.remove(interfaceIndex);
    }

    List<Bandwidth> reserved(int interfaceIndex) {
        LinkBandwidth<Lsp> link = links.get(interfaceIndex);
        return IntStream.range(0, LinkBandwidth.PRIORITIES)
                .mapToObj(priority -> new Bandwidth(link == null ? 0 : link.reservedAt(priority)))
                .toList();
    }

    private void requireRoom(@Nullable Claim<Lsp> group, Demand demand, RsvpInterface out) throws RefusedException {
        if (!of(out).admits(group, demand.bitsPerSecond(), demand.setupPriority())) {
            node.count(EngineCounter.ADMISSION_FAILURE);
            throw new RefusedException(
                    RsvpError.BANDWIDTH_UNAVAILABLE,
                    "%s does not have %s left at priority %d"
                            .formatted(out.name(), new Bandwidth(demand.bitsPerSecond()), demand.setupPriority()));
        }
    }

    private void preempt(RsvpInterface out, @Nullable Claim<Lsp> spared, @Nullable Lsp winner) {
        LinkBandwidth<Lsp> link = of(out);
        for (Optional<Lsp> victim = link.victim(spared); victim.isPresent(); victim = link.victim(spared)) {
            node.count(EngineCounter.PREEMPTED);
            node.teardown.failOutgoing(
                    victim.get(),
                    RsvpError.FLOW_PREEMPTED,
                    winner == null
                            ? "the bandwidth of " + out.name() + " was lowered"
                            : "LSP " + winner.key + " took its place on " + out.name());
        }
    }

    private LinkBandwidth<Lsp> of(RsvpInterface out) {
        return links.computeIfAbsent(out.index(), index -> new LinkBandwidth<>());
    }

    /** A claim on the link that the LSP shares in: any of its session's if it shares, and else its own. */
    private @Nullable Claim<Lsp> group(Lsp lsp, boolean wantsToShare, RsvpInterface out) {
        boolean shared = wantsToShare && lsp.sharing;
        for (Lsp member : shared ? node.table.siblingsOf(lsp) : List.of(lsp)) {
            if (member.claim != null && member.claimShared == shared && member.claim.isOn(of(out))) {
                return member.claim;
            }
        }
        return null;
    }
}
