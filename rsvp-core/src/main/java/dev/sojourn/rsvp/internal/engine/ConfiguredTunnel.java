package dev.sojourn.rsvp.internal.engine;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.dataplane.net.Ipv6Address;
import dev.sojourn.rsvp.internal.engine.config.Hop;
import dev.sojourn.rsvp.internal.engine.config.LspDefinition;
import dev.sojourn.rsvp.internal.engine.config.LspOption;
import dev.sojourn.rsvp.internal.engine.route.PathComputer;
import dev.sojourn.rsvp.internal.engine.route.Selection;
import dev.sojourn.rsvp.internal.engine.view.LspError;
import dev.sojourn.rsvp.internal.extension.RefusedException;
import dev.sojourn.rsvp.object.Association;
import dev.sojourn.rsvp.object.ErrorSpec;
import dev.sojourn.rsvp.object.ExplicitHop;
import dev.sojourn.rsvp.object.ExplicitRoute;
import dev.sojourn.rsvp.object.LabelRequest;
import dev.sojourn.rsvp.object.ReverseLsp;
import dev.sojourn.rsvp.object.RsvpError;
import dev.sojourn.rsvp.object.RsvpObject;
import dev.sojourn.rsvp.object.SenderTemplate;
import dev.sojourn.rsvp.object.SenderTspec;
import dev.sojourn.rsvp.object.Session;
import dev.sojourn.rsvp.object.SessionAttribute;
import dev.sojourn.rsvp.object.TokenBucket;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A tunnel that the operator asked for. */
final class ConfiguredTunnel extends Tunnel {
    final int tunnelId;
    LspDefinition definition;

    private final Steering steering;

    ConfiguredTunnel(Node node, LspDefinition definition, int tunnelId) {
        super(node);
        this.definition = definition;
        this.tunnelId = tunnelId;
        steering = new Steering(
                node, reason -> node.teardown.fail(current().lsp(), RsvpError.TRAFFIC_CONTROL_SYSTEM_ERROR, reason));
    }

    /** Prefixes change in place; all else changes by make-before-break. */
    void modify(LspDefinition changed) {
        definition = changed;
        Lsp lsp = current().lsp();
        lsp.note("Definition changed");
        if (lsp.resv != null) {
            reserved(lsp);
        }
        retry.startOver();
    }

    /** The definition, with the options that one of the tunnel's LSPs was signalled with. */
    LspDefinition definitionOf(Lsp lsp) {
        Set<LspOption> options = intentOf(lsp).options();
        return options.equals(definition.options()) ? definition : definition.withOptions(options);
    }

    @Override
    Session session(IpAddress sender) {
        return new Session(definition.to(), tunnelId, sender);
    }

    @Override
    Intent unrouted() {
        IpAddress sender = node.interfaces.senderFor(definition.to()).orElse(new Ipv6Address(0, 0));
        return intent(sender, definition.via(), null);
    }

    @Override
    Optional<Intent> plan() {
        Lsp lsp = current().lsp();
        List<Hop> present = lsp.resv != null ? current().intent().hops() : List.of();
        List<Hop> hops;
        switch (node.pathComputer.compute(definition, present)) {
            case PathComputer.Route route -> hops = route.hops();
            case PathComputer.Refused(String reason) -> {
                lsp.setLastError(new LspError(RsvpError.NO_ROUTE, node.settings.routerId(), reason, "", node.now()));
                lsp.note("No path: " + reason);
                return Optional.empty();
            }
        }
        try {
            IpAddress sender = node.interfaces
                    .senderFor(definition.to())
                    .orElseThrow(
                            () -> new RefusedException(RsvpError.NO_ROUTE, "this node has no global IPv6 address"));
            Selection selection = node.selector.select(explicit(hops), definition.to(), 0, null);
            return Optional.of(intent(sender, hops, selection));
        } catch (RefusedException refusal) {
            ErrorSpec error = new ErrorSpec(node.settings.routerId(), 0, refusal.error());
            lsp.noteFound(error, refusal.reason());
            return Optional.empty();
        }
    }

    @Override
    Selection reselect(Lsp lsp) throws RefusedException {
        return node.selector.select(lsp.path().require(ExplicitRoute.class).hops(), lsp.key.to(), 0, null);
    }

    private Intent intent(IpAddress sender, List<Hop> hops, @Nullable Selection selection) {
        SessionAttribute attribute = new SessionAttribute(
                definition.setupPriority(),
                definition.holdPriority(),
                SessionAttribute.SE_STYLE_DESIRED,
                definition.name());
        List<RsvpObject> objects = new ArrayList<>();
        objects.add(new ExplicitRoute(explicit(hops)));
        objects.add(definition.to() instanceof Ipv4Address ? LabelRequest.IPV4 : LabelRequest.IPV6);
        // The form without affinities is the one that every router takes.
        objects.add(
                definition.affinities().equals(LspDefinition.NO_AFFINITIES)
                        ? attribute
                        : attribute.withAffinities(definition.affinities()));
        objects.add(SenderTspec.of(TokenBucket.of(definition.bandwidth(), 0)));
        if (definition.bidirectional()) {
            objects.add(new ReverseLsp(List.of()));
        }
        return new Intent(sender, hops, List.copyOf(objects), definition.options(), selection);
    }

    /** Each LSP has an association of its own, so that old and new pairs stay apart during make-before-break. */
    @Override
    List<RsvpObject> objectsFor(SenderTemplate sender) {
        return definition.bidirectional()
                ? List.of(new Association(Association.SINGLE_SIDED_BIDIRECTIONAL, sender.lspId(), sender.sender()))
                : List.of();
    }

    /** A pair moves as one: the new forward LSP waits for its way back, unless the old one has none either. */
    @Override
    boolean mayMove(Lsp old, Lsp next) {
        return next.association == null || hasWayBack(next) || !hasWayBack(old);
    }

    private boolean hasWayBack(Lsp lsp) {
        Lsp partner = node.pairs.partner(lsp);
        return partner != null && partner.forwarding;
    }

    @Override
    void reportLostReservation() {
        // Nothing says which link was the cause, so the path computer has nothing to avoid.
    }

    @Override
    void report(Intent intent, ErrorSpec error) {
        node.pathComputer.failed(definition, intent.hops(), error);
    }

    @Override
    void steer(@Nullable Lsp lsp, Runnable then) {
        steering.steer(definition.prefixes(), lsp, then);
    }

    private static List<ExplicitHop> explicit(List<Hop> hops) {
        return hops.stream()
                .<ExplicitHop>map(hop -> switch (hop) {
                    case Hop.Strict(IpAddress address) -> ExplicitHop.strict(address);
                    case Hop.Loose(IpAddress address) -> ExplicitHop.loose(address);
                    case Hop.Unnumbered(Ipv4Address routerId, int id) ->
                        new ExplicitHop.Unnumbered(false, routerId, id);
                })
                .toList();
    }
}
