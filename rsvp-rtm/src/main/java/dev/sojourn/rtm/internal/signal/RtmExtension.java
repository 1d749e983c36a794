package dev.sojourn.rtm.internal.signal;

import dev.sojourn.dataplane.link.Link;
import dev.sojourn.rsvp.internal.engine.view.LspKey;
import dev.sojourn.rsvp.internal.engine.view.Role;
import dev.sojourn.rsvp.internal.extension.Draft;
import dev.sojourn.rsvp.internal.extension.Extension;
import dev.sojourn.rsvp.internal.extension.ExtensionHost;
import dev.sojourn.rsvp.internal.extension.LspContext;
import dev.sojourn.rsvp.internal.extension.RefusedException;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.object.AttributeTlv;
import dev.sojourn.rsvp.object.LspAttributes;
import dev.sojourn.rsvp.object.LspRequiredAttributes;
import dev.sojourn.rsvp.object.RecordRoute;
import dev.sojourn.rsvp.object.RecordedItem;
import dev.sojourn.rsvp.object.RsvpError;
import dev.sojourn.rsvp.object.RsvpObject;
import dev.sojourn.rtm.internal.timing.RtmMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** RTM signalling (RFC 8169 section 4.4). All of it runs on the signalling thread. */
public final class RtmExtension implements Extension {
    private static final RsvpError DUPLICATE_TLV = new RsvpError(41, RtmSet.TYPE);
    private static final int DUPLICATE_SUB_TLV = 42;
    private static final RsvpError TLV_ABSENT = new RsvpError(43, 0);

    private final TeKnowledge te;
    private RtmPolicy policy;
    private @Nullable ExtensionHost host;
    private @Nullable Joined lastJoined;
    // LSPs keep their status and its text, and thousands have the same.
    private RtmStatus lastStatus = RtmStatus.BYPASSED;
    private String lastEvent = lastStatus.event();

    /** A Resv's attributes before and after this node joined their set. LSPs that take the same way have the same. */
    private record Joined(
            LspAttributes before, RecordedItem ownHop, RtmSet received, boolean found, LspAttributes after) {
        boolean isFor(Draft resv) {
            return before.equals(resv.attributes()) && ownHop.equals(resv.ownHop());
        }
    }

    public RtmExtension(RtmPolicy policy, TeKnowledge te) {
        this.policy = policy;
        this.te = te;
    }

    @Override
    public void attach(ExtensionHost newHost) {
        host = newHost;
    }

    /** Applies a new configuration to the LSPs that exist, too. */
    public void setPolicy(RtmPolicy newPolicy) {
        if (!policy.equals(newPolicy)) {
            policy = newPolicy;
            Objects.requireNonNull(host).updateAll();
        }
    }

    /** Counts the hops of these LSPs again, because the TE database has changed. */
    public void recount(Collection<LspKey> lsps) {
        lsps.forEach(Objects.requireNonNull(host)::update);
    }

    /** The nodes downstream of an LSP that is active here, and the way to the next that has RTM. */
    public HopCount hopCount(RtmStatus status, List<RecordedItem> recordedRoute) {
        return HopCount.of(new RecordRoute(recordedRoute), status.nodes(), te);
    }

    /** A node may be required to recognise the flag without having RTM on (section 4.4). */
    @Override
    public boolean knowsFlag(int bit) {
        return bit == RtmSet.FLAG;
    }

    @Override
    public void onPath(LspContext lsp, Draft path) {
        if (!policy.uniform() && askedForHere(lsp)) {
            path.setAttributes(path.attributes().withFlag(RtmSet.FLAG, true));
        }
        if (!path.attributes().hasFlag(RtmSet.FLAG)
                && !path.requiredAttributes().hasFlag(RtmSet.FLAG)) {
            return;
        }
        if (lsp.role() == Role.INGRESS) {
            // Labels help to tell where one node's addresses end.
            path.requestLabelRecording();
        }
        if (mode(lsp) == null) {
            report(lsp, RtmStatus.BYPASSED);
        } else if (lsp.state(RtmStatus.class).isEmpty()) {
            lsp.setState(RtmStatus.AWAITING_RESV);
        }
    }

    @Override
    public void onResv(LspContext lsp, Draft resv) throws RefusedException {
        boolean requested = (!policy.uniform() && askedForHere(lsp)) || hasFlag(lsp.path());
        boolean confirmed =
                lsp.role() == Role.EGRESS ? requested : resv.attributes().hasFlag(RtmSet.FLAG);
        boolean implied =
                policy.uniform() && (askedForHere(lsp) || lsp.definition().isEmpty());
        if (!requested && !confirmed && !implied) {
            lsp.setState(null);
            return;
        }
        RtmMode mode = mode(lsp);
        if (mode == null) {
            report(lsp, RtmStatus.BYPASSED);
        } else if (confirmed) {
            report(lsp, lsp.role() == Role.EGRESS ? startSet(resv, mode) : joinSet(lsp, resv, mode));
        } else if (requested) {
            report(lsp, RtmStatus.unconfirmed(mode));
        } else {
            report(lsp, uniform(lsp, resv, mode));
        }
    }

    private static boolean askedForHere(LspContext lsp) {
        return lsp.definition()
                .flatMap(definition -> definition.option(RtmRequest.class))
                .isPresent();
    }

    private static boolean hasFlag(PathMessage path) {
        for (RsvpObject object : path.objects()) {
            if ((object instanceof LspAttributes attributes && attributes.hasFlag(RtmSet.FLAG))
                    || (object instanceof LspRequiredAttributes required && required.hasFlag(RtmSet.FLAG))) {
                return true;
            }
        }
        return false;
    }

    /** Section 4.1: every interface that the LSP uses here must have RTM, and the outgoing one decides the mode. */
    private @Nullable RtmMode mode(LspContext lsp) {
        return switch (lsp.role()) {
            case INGRESS -> mode(lsp.outLink());
            case TRANSIT -> mode(lsp.inLink()) == null ? null : mode(lsp.outLink());
            case EGRESS -> mode(lsp.inLink());
        };
    }

    private @Nullable RtmMode mode(Optional<Link> link) {
        return link.isEmpty() ? null : policy.modes().get(link.get().name());
    }

    private RtmStatus startSet(Draft resv, RtmMode mode) {
        resv.requireRoute();
        // Under a null label an RTM message would arrive with nothing to tell its LSP by.
        resv.requestRealLabel();
        RtmSet set = new RtmSet(policy.encoding(), false, List.of(self(resv)));
        resv.setAttributes(set.putInto(resv.attributes().withFlag(RtmSet.FLAG, true)));
        return new RtmStatus(RtmStatus.State.ACTIVE, mode, 0, List.of(), false, true);
    }

    private RtmStatus joinSet(LspContext lsp, Draft resv, RtmMode mode) throws RefusedException {
        Joined known = lastJoined != null && lastJoined.isFor(resv) ? lastJoined : null;
        RtmSet received;
        try {
            received = known != null ? known.received() : theOneSet(resv.attributes());
        } catch (RefusedException e) {
            lsp.setState(RtmStatus.AWAITING_RESV);
            throw e;
        }
        RecordRoute route = resv.route().orElse(RecordRoute.EMPTY);
        int ttl = 1;
        // The I bit tells of the last RTM node alone, so a gap further on shows only as a missing node.
        boolean incomplete = received.incomplete();
        if (!HopCount.isNextDoor(route, received.nodes())) {
            HopCount count = HopCount.of(route, received.nodes(), te);
            ttl = count.ttl();
            incomplete |= !count.found() || !count.missing().isEmpty();
        }
        boolean found = ttl != HopCount.NOT_FOUND;
        Joined joined = known != null && known.found() == found ? known : join(lsp, resv, received, found);
        lastJoined = joined;
        resv.setAttributes(joined.after());
        return new RtmStatus(RtmStatus.State.ACTIVE, mode, ttl, received.nodes(), incomplete, true);
    }

    private static Joined join(LspContext lsp, Draft resv, RtmSet received, boolean found) throws RefusedException {
        RtmSet extended = received.push(self(resv), !found);
        Optional<RtmNode> duplicate = extended.duplicate();
        if (duplicate.isPresent()) {
            lsp.setState(RtmStatus.AWAITING_RESV);
            throw new RefusedException(
                    new RsvpError(
                            DUPLICATE_SUB_TLV,
                            (RtmSet.TYPE << 8) | duplicate.get().type()),
                    "the RTM_SET names " + duplicate.get() + " twice");
        }
        return new Joined(resv.attributes(), resv.ownHop(), received, found, extended.putInto(resv.attributes()));
    }

    private static RtmSet theOneSet(LspAttributes attributes) throws RefusedException {
        List<AttributeTlv> sets = new ArrayList<>(attributes.tlvs());
        sets.removeIf(tlv -> tlv.type() != RtmSet.TYPE);
        if (sets.size() > 1) {
            throw new RefusedException(DUPLICATE_TLV, "the Resv has more than one RTM_SET TLV");
        }
        if (sets.isEmpty()) {
            throw new RefusedException(TLV_ABSENT, "the Resv has the RTM_SET flag but no RTM_SET TLV");
        }
        return RtmSet.of(sets.getFirst())
                .orElseThrow(() -> new RefusedException(TLV_ABSENT, "the Resv's RTM_SET TLV is malformed"));
    }

    /** Section 4.4, last paragraph. Nothing marks the LSPs that carry timing, so each is made ready to. */
    private static RtmStatus uniform(LspContext lsp, Draft resv, RtmMode mode) {
        boolean egress = lsp.role() == Role.EGRESS;
        if (egress) {
            resv.requestRealLabel();
        }
        return new RtmStatus(RtmStatus.State.ACTIVE, mode, egress ? 0 : 1, List.of(), false, false);
    }

    /** Section 4.4.1: the same address as in the RRO. */
    private static RtmNode self(Draft resv) {
        return RtmNode.of(resv.ownHop()).orElseThrow();
    }

    private void report(LspContext lsp, RtmStatus status) {
        if (status.equals(lsp.state(RtmStatus.class).orElse(null))) {
            return;
        }
        if (!status.equals(lastStatus)) {
            lastStatus = status;
            lastEvent = status.event().intern();
        }
        lsp.setState(lastStatus);
        lsp.note(lastEvent);
    }
}
