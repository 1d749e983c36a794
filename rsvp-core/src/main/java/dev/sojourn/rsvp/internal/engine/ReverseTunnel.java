package dev.sojourn.rsvp.internal.engine;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rsvp.internal.engine.config.LspDefinition;
import dev.sojourn.rsvp.internal.engine.route.Selection;
import dev.sojourn.rsvp.internal.extension.RefusedException;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.object.ErrorSpec;
import dev.sojourn.rsvp.object.ExplicitHop;
import dev.sojourn.rsvp.object.ExplicitRoute;
import dev.sojourn.rsvp.object.LabelRequest;
import dev.sojourn.rsvp.object.LspAttributes;
import dev.sojourn.rsvp.object.LspRequiredAttributes;
import dev.sojourn.rsvp.object.ObjectClass;
import dev.sojourn.rsvp.object.RecordRoute;
import dev.sojourn.rsvp.object.RecordedItem;
import dev.sojourn.rsvp.object.ReverseLsp;
import dev.sojourn.rsvp.object.RsvpError;
import dev.sojourn.rsvp.object.RsvpObject;
import dev.sojourn.rsvp.object.SenderTemplate;
import dev.sojourn.rsvp.object.SenderTspec;
import dev.sojourn.rsvp.object.Session;
import dev.sojourn.rsvp.object.SessionAttribute;
import dev.sojourn.rsvp.object.TokenBucket;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The way back of a single-sided pair, which the egress of the forward LSP sets up (RFC 7551 section 5.2). */
final class ReverseTunnel extends Tunnel {
    private final Lsp forward;

    ReverseTunnel(Node node, Lsp forward) {
        super(node);
        this.forward = forward;
    }

    /** Follows from the forward LSP, so that it is the same after a restart, and lies far from the IDs given in turn. */
    int preferredLspId() {
        return 0x8000 | ((Arrays.hashCode(forward.key.from().toBytes()) * 2053 + forward.key.lspId()) & 0x7FFF);
    }

    /** With the forward LSP's IDs, which cannot be those of a tunnel configured here. */
    @Override
    Session session(IpAddress sender) {
        return new Session(
                forward.key.from(),
                forward.key.tunnelId(),
                forward.key.session().extendedTunnelId());
    }

    @Override
    Intent unrouted() {
        return intent(forward.path(), null);
    }

    @Override
    Optional<Intent> plan() {
        PathMessage path = forward.path();
        try {
            checkUsable(path);
            return Optional.of(intent(path, select(path)));
        } catch (RefusedException refusal) {
            ErrorSpec error = new ErrorSpec(forward.key.to(), 0, refusal.error());
            current().lsp().noteFound(error, refusal.reason());
            report(current().intent(), error);
            return Optional.empty();
        }
    }

    /** The sub-objects must be used, so the forward LSP's route or rate may not stand in for one that is unreadable. */
    private static void checkUsable(PathMessage path) throws RefusedException {
        Optional<RsvpError> refusal = new PathMessage(subobjects(path)).refusal();
        if (refusal.isPresent()) {
            throw new RefusedException(refusal.get(), "an object in the REVERSE_LSP is unknown or invalid");
        }
    }

    private static List<RsvpObject> subobjects(PathMessage path) {
        return path.require(ReverseLsp.class).objects().stream()
                .filter(object -> !object.is(ObjectClass.REVERSE_LSP))
                .toList();
    }

    @Override
    Selection reselect(Lsp lsp) throws RefusedException {
        return select(forward.path());
    }

    private Selection select(PathMessage path) throws RefusedException {
        Optional<ExplicitRoute> given = asked(path, ExplicitRoute.class);
        return node.selector.select(
                given.orElseGet(() -> retraced(path)).hops(),
                forward.key.from(),
                0,
                given.isPresent() ? null : forward.previousHop());
    }

    private Intent intent(PathMessage path, @Nullable Selection selection) {
        List<RsvpObject> objects = new ArrayList<>();
        objects.add(asked(path, ExplicitRoute.class).orElseGet(() -> retraced(path)));
        objects.add(asked(path, LabelRequest.class).or(path::labelRequest).orElseThrow());
        objects.add(asked(path, SessionAttribute.class)
                .or(path::sessionAttribute)
                .orElseGet(() -> new SessionAttribute(
                        LspDefinition.DEFAULT_SETUP_PRIORITY,
                        LspDefinition.DEFAULT_HOLD_PRIORITY,
                        SessionAttribute.SE_STYLE_DESIRED,
                        "")));
        asked(path, LspRequiredAttributes.class).ifPresent(objects::add);
        asked(path, LspAttributes.class).ifPresent(objects::add);
        objects.add(Objects.requireNonNull(forward.association));
        for (RsvpObject object : subobjects(path)) {
            if (Messenger.isPassedOn(object) && !objects.contains(object)) {
                objects.add(object);
            }
        }
        // The packet size is set for each link anew, and must not count as a change.
        TokenBucket bucket = asked(path, SenderTspec.class).orElse(path.tspec()).bucket();
        objects.add(SenderTspec.of(bucket.withMaxPacketSize(0)));
        return new Intent(forward.key.to(), List.of(), List.copyOf(objects), Set.of(), selection);
    }

    private static <T extends RsvpObject> Optional<T> asked(PathMessage path, Class<T> type) {
        return path.require(ReverseLsp.class).find(type);
    }

    /** The forward LSP's RRO lists the way back, nearest node first. Node IDs say nothing about the link to take. */
    private static ExplicitRoute retraced(PathMessage path) {
        Set<ExplicitHop> hops = new LinkedHashSet<>();
        for (RecordedItem item : path.recordRoute().orElse(RecordRoute.EMPTY).items()) {
            if (item instanceof RecordedItem.Address hop
                    && !hop.isNodeId()
                    && !hop.address().isLinkLocal()) {
                hops.add(ExplicitHop.strict(hop.address()));
            } else if (item instanceof RecordedItem.Unnumbered end) {
                hops.add(new ExplicitHop.Unnumbered(false, end.routerId(), end.interfaceId()));
            }
        }
        return new ExplicitRoute(List.copyOf(hops));
    }

    @Override
    List<RsvpObject> objectsFor(SenderTemplate sender) {
        return List.of();
    }

    @Override
    void steer(@Nullable Lsp lsp, Runnable then) {
        then.run();
    }

    @Override
    boolean mayMove(Lsp old, Lsp next) {
        return true;
    }

    @Override
    void reportLostReservation() {
        tellIngress("its reservation was lost");
    }

    @Override
    void report(Intent intent, ErrorSpec error) {
        tellIngress(error.error() + " at " + error.node());
    }

    /** The forward LSP stays up, and its ingress hears of the failure. */
    private void tellIngress(String reason) {
        ErrorSpec failure = forward.in().errorSpec(forward.previousHop().address(), 0, RsvpError.REVERSE_LSP_FAILURE);
        forward.noteFound(failure, reason);
        node.messenger.pathErr(forward, failure);
    }
}
