package dev.sojourn.rsvp.internal.sim;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.forwarding.ForwardingEntry;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.rsvp.internal.engine.config.LspDefinition;
import dev.sojourn.rsvp.internal.engine.view.History;
import dev.sojourn.rsvp.internal.engine.view.InterfaceView;
import dev.sojourn.rsvp.internal.engine.view.LspView;
import dev.sojourn.rsvp.object.Session;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What must hold of a network, whatever has been done to it. */
final class Invariants {
    private static final int WEAKEST = 7;

    private Invariants() {}

    static void converged(Simulation sim, Collection<FaultScenario.Planned> planned) {
        noLinkIsOverbooked(sim);
        for (FaultScenario.Planned lsp : planned) {
            LspView view = lsp.ingress().lsp(lsp.definition().name());
            if (isFeasible(lsp)) {
                assertThat(view.isUp())
                        .as("feasible and up: %s", describe(view))
                        .isTrue();
            }
            if (view.isUp()) {
                List<SimLink> links = labelsLeadToTheEgress(sim, lsp.ingress(), view);
                if (!lsp.strictPath().isEmpty()) {
                    assertThat(links).as("the route of %s", describe(view)).isEqualTo(lsp.strictPath());
                }
                if (lsp.definition().bidirectional() && isFeasible(lsp)) {
                    comesBackTheSameWay(sim, view, links);
                }
            }
        }
        for (SimNode node : sim.nodes()) {
            for (LspView lsp : node.lsps()) {
                SimNode ingress = sim.owner(lsp.key().from()).orElseThrow();
                assertThat(ingress.engine().lsp(lsp.key()))
                        .as("at %s, the ingress's side of %s", node, describe(lsp))
                        .isPresent();
            }
            everyEntryHasItsLsp(node);
            theBooksMatchTheLsps(node);
        }
    }

    static void noLinkIsOverbooked(Simulation sim) {
        for (SimNode node : sim.nodes().stream().filter(SimNode::isRunning).toList()) {
            for (InterfaceView link : node.engine().interfaces()) {
                assertThat(link.reserved().get(WEAKEST))
                        .as("reserved on %s of %s", link.settings().name(), node)
                        .isLessThanOrEqualTo(link.settings().bandwidth());
            }
        }
    }

    private static void theBooksMatchTheLsps(SimNode node) {
        for (InterfaceView link : node.engine().interfaces()) {
            String name = link.settings().name();
            assertThat(link.reserved().get(WEAKEST).bitsPerSecond())
                    .as("reserved on %s of %s", name, node)
                    .isEqualTo(inUse(node.lsps(), name, WEAKEST, null));
        }
    }

    static void nothingLeft(Simulation sim) {
        for (SimNode node : sim.nodes()) {
            assertThat(node.lsps().stream().map(Invariants::describe))
                    .as("LSPs at %s", node)
                    .isEmpty();
            assertThat(node.engine().labelsInUse()).as("labels at %s", node).isZero();
            assertThat(node.forwarder().entries()).as("entries at %s", node).isEmpty();
            assertThat(node.engine().interfaces())
                    .as("bandwidth at %s", node)
                    .allMatch(link -> link.reserved().get(WEAKEST).equals(Bandwidth.ZERO));
            assertThat(node.rsvp().advertisedLsps())
                    .as("message identifiers at %s", node)
                    .isZero();
            assertThat(node.rsvp().neighbors()).as("neighbours of %s", node).isEmpty();
            assertThat(node.timers().size()).as("timers at %s", node).isZero();
        }
    }

    private static List<SimLink> labelsLeadToTheEgress(Simulation sim, SimNode ingress, LspView lsp) {
        Trace trace = sim.trace(ingress, lsp);
        assertThat(trace.fault()).as("%s goes %s", describe(lsp), trace).isEmpty();
        Optional<Label> label = Optional.empty();
        for (SimNode node : trace.nodes()) {
            Optional<LspView> here = node.engine().lsp(lsp.key()).filter(LspView::isUp);
            assertThat(here).as("%s is up at %s", describe(lsp), node).isPresent();
            assertThat(here.orElseThrow().labelIn())
                    .as("the label of %s at %s", describe(lsp), node)
                    .isEqualTo(label);
            label = here.orElseThrow().labelOut();
        }
        for (IpPrefix prefix : lsp.definition() == null
                ? List.<IpPrefix>of()
                : lsp.definition().prefixes()) {
            List<Label> labels = lsp.labelOut().filter(out -> !out.equals(Label.IMPLICIT_NULL)).stream()
                    .toList();
            assertThat(ingress.forwarder().entries())
                    .as("the push of %s", describe(lsp))
                    .anyMatch(entry -> entry instanceof ForwardingEntry.Push push
                            && push.prefix().equals(prefix)
                            && push.labels().equals(labels)
                            && push.nextHop().equals(lsp.out().neighbor()));
        }
        return trace.links();
    }

    private static void comesBackTheSameWay(Simulation sim, LspView forward, List<SimLink> links) {
        SimNode egress = sim.owner(forward.key().to()).orElseThrow();
        Optional<LspView> reverse =
                forward.partner().flatMap(key -> egress.engine().lsp(key)).filter(LspView::isUp);
        assertThat(reverse).as("the reverse of %s", describe(forward)).isPresent();
        assertThat(labelsLeadToTheEgress(sim, egress, reverse.orElseThrow()))
                .as("the way back of %s", describe(forward))
                .isEqualTo(links.reversed());
    }

    private static void everyEntryHasItsLsp(SimNode node) {
        List<LspView> lsps = node.lsps();
        for (ForwardingEntry entry : node.forwarder().entries()) {
            Predicate<LspView> owns = switch (entry) {
                case ForwardingEntry.Push push ->
                    lsp -> lsp.definition() != null
                            && lsp.definition().prefixes().contains(push.prefix());
                case ForwardingEntry.Swap swap -> lsp -> lsp.labelIn().equals(Optional.of(swap.in()));
                case ForwardingEntry.Pop pop -> lsp -> lsp.labelIn().equals(Optional.of(pop.in()));
            };
            assertThat(lsps.stream().filter(LspView::isUp).filter(owns).count())
                    .as("owners of %s at %s", entry, node)
                    .isPositive();
        }
    }

    /** Whether every link of its route has room for it, beside the LSPs that it may not pre-empt. */
    private static boolean isFeasible(FaultScenario.Planned lsp) {
        LspDefinition wanted = lsp.definition();
        SimNode at = lsp.ingress();
        for (int hop = 0; !at.network().isLocal(wanted.to()); hop++) {
            SimLink link = lsp.strictPath().isEmpty()
                    ? at.link(at.network().route(wanted.to()).orElseThrow().interfaceIndex())
                            .orElseThrow()
                    : lsp.strictPath().get(hop);
            if (!hasRoom(at, link, wanted) || (wanted.bidirectional() && !hasRoom(link.peerOf(at), link, wanted))) {
                return false;
            }
            at = link.peerOf(at);
        }
        return true;
    }

    private static boolean hasRoom(SimNode node, SimLink link, LspDefinition wanted) {
        long others = inUse(node.lsps(), link.interfaceName(node), wanted.setupPriority(), wanted.name());
        return others + wanted.bandwidth().bitsPerSecond() <= FaultScenario.LINK_BANDWIDTH.bitsPerSecond();
    }

    /** The LSPs of one session share a reservation. */
    private static long inUse(List<LspView> lsps, String interfaceName, int priority, @Nullable String except) {
        Map<Session, Long> bySession = new HashMap<>();
        for (LspView lsp : lsps) {
            if (lsp.isUp()
                    && lsp.out() != null
                    && lsp.out().interfaceName().equals(interfaceName)
                    && lsp.holdPriority() <= priority
                    && !lsp.name().equals(except)) {
                bySession.merge(lsp.key().session(), lsp.bandwidth().bitsPerSecond(), Math::max);
            }
        }
        return bySession.values().stream().mapToLong(Long::longValue).sum();
    }

    private static String describe(LspView lsp) {
        List<History.Event> events = lsp.history().events();
        return lsp.name() + " (" + lsp.key() + ", " + lsp.state() + ") "
                + events.subList(Math.max(0, events.size() - 6), events.size()).stream()
                        .map(event -> event.timeNs() / 1_000_000_000 + " s: " + event.text())
                        .toList();
    }
}
