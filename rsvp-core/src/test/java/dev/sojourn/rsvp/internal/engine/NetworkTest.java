package dev.sojourn.rsvp.internal.engine;

import static dev.sojourn.rsvp.internal.engine.Messages.path;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.forwarding.ForwardingEntry;
import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.rsvp.internal.engine.config.EgressLabel;
import dev.sojourn.rsvp.internal.engine.config.LspDefinition;
import dev.sojourn.rsvp.internal.engine.view.LspState;
import dev.sojourn.rsvp.internal.engine.view.LspView;
import dev.sojourn.rsvp.internal.engine.view.Role;
import dev.sojourn.rsvp.internal.sim.Recording;
import dev.sojourn.rsvp.internal.sim.SimLink;
import dev.sojourn.rsvp.internal.sim.SimNode;
import dev.sojourn.rsvp.internal.sim.Simulation;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.object.RsvpError;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Several engines on simulated links. A to E through B and C is the short way; through B, D and C, the long one. */
class NetworkTest {
    private final Simulation sim = new Simulation(1);
    private final SimNode a = sim.chain("A", "B", "C", "E").getFirst();
    private final SimNode b = sim.chain("B", "D", "C").getFirst();
    private final SimNode c = sim.node("C");
    private final SimNode e = sim.node("E");

    private LspDefinition.Builder pair(String... path) {
        return sim.lsp("red", path).bidirectional(true);
    }

    /** The way of each direction's packets, by the newest LSP that its ingress has up. */
    private String ways() {
        String back = e.lsps().stream()
                .filter(lsp -> lsp.role() == Role.INGRESS && lsp.active() && lsp.isUp())
                .max(Comparator.comparing(lsp -> lsp.pairing().association().id()))
                .map(lsp -> sim.trace(e, lsp).toString())
                .orElse("none");
        return sim.trace(a, a.lsp("red")) + ", " + back;
    }

    /** Runs for a while, and gives each way that the packets took at any millisecond. */
    private Set<String> waysDuring(Duration duration) {
        Set<String> seen = new LinkedHashSet<>();
        for (long ms = 0; ms < duration.toMillis(); ms++) {
            seen.add(ways());
            sim.runFor(Duration.ofMillis(1));
        }
        return seen;
    }

    private void assertDeletingLeavesNothing() {
        a.engine().delete("red");
        sim.settle();
        assertThat(sim.nodes()).allSatisfy(node -> {
            assertThat(node.lsps()).isEmpty();
            assertThat(node.forwarder().entries()).isEmpty();
            assertThat(node.engine().labelsInUse()).isZero();
        });
    }

    @Test
    void oneCommandBringsUpACoRoutedPairThatEveryNodeKnows() {
        a.engine()
                .add(pair("A", "B", "D", "C", "E")
                        .bandwidth(Bandwidth.parse("5M"))
                        .build());
        sim.settle();
        assertThat(ways()).isEqualTo("A B D C E, E C D B A");
        for (SimNode node : sim.nodes()) {
            List<LspView> both = node.engine().lsps("red");
            assertThat(both).extracting(lsp -> lsp.pairing().reverse()).containsExactly(false, true);
            assertThat(both).extracting(lsp -> lsp.bandwidth().toString()).containsOnly("5M");
            assertThat(both.getFirst().partner()).contains(both.getLast().key());
            assertThat(both.getLast().partner()).contains(both.getFirst().key());
        }
        assertDeletingLeavesNothing();
    }

    @Test
    void pairStaysCoRoutedWithoutAnRro() {
        a.engine().add(pair("A", "B", "D", "C", "E").build());
        Recording recording = sim.record();
        sim.settle();
        PathMessage path =
                recording.messages(b, sim.node("D"), PathMessage.class).getFirst();
        a.linkTo(b).inject(a, Messages.pathErr(path, 0, RsvpError.RRO_NOTIFICATION));
        sim.runFor(Duration.ofSeconds(3));
        assertThat(e.lsp("red").upstreamRoute()).isEmpty();
        assertThat(ways()).isEqualTo("A B D C E, E C D B A");
    }

    @Test
    void pairMovesWithoutABreakAndSharesItsReservation() {
        for (SimLink link : sim.links()) {
            for (SimNode end : List.of(link.first(), link.second())) {
                end.configureInterface(link, settings -> settings.withBandwidth(Bandwidth.parse("100M")));
            }
        }
        a.engine()
                .add(pair("A", "B", "C", "E").bandwidth(Bandwidth.parse("70M")).build());
        sim.settle();
        a.engine()
                .modify(pair("A", "B", "D", "C", "E")
                        .bandwidth(Bandwidth.parse("90M"))
                        .build());
        assertThat(waysDuring(Duration.ofMillis(2200)))
                .startsWith("A B C E, E C B A")
                .endsWith("A B D C E, E C D B A")
                .allMatch(way -> way.matches("A B (D )?C E, E C (D )?B A"));
        assertThat(b.lsps()).hasSize(2);
        assertDeletingLeavesNothing();
    }

    @Test
    void pairDoesNotMoveWhereOnlyOneDirectionHasRoom() {
        SimNode d = sim.node("D");
        d.configureInterface(d.linkTo(b), settings -> settings.withBandwidth(Bandwidth.ZERO));
        a.engine().add(pair("A", "B", "C", "E").bandwidth(Bandwidth.parse("1M")).build());
        sim.settle();
        a.engine()
                .modify(pair("A", "B", "D", "C", "E")
                        .bandwidth(Bandwidth.parse("1M"))
                        .build());
        assertThat(waysDuring(Duration.ofMillis(1500))).containsExactly("A B C E, E C B A");
        assertThat(a.lsp("red").lastError().error()).isEqualTo(RsvpError.REVERSE_LSP_FAILURE);
        d.configureInterface(d.linkTo(b), settings -> settings.withBandwidth(Bandwidth.parse("1M")));
        sim.runUntil(() -> ways().equals("A B D C E, E C D B A"), Duration.ofSeconds(10));
    }

    @Test
    void routedPairFollowsACutLinkAndItsRepair() {
        a.engine()
                .add(LspDefinition.builder("red", e.routerId())
                        .bidirectional(true)
                        .build());
        sim.settle();
        b.linkTo(c).cut();
        sim.runUntil(() -> ways().equals("A B D C E, E C D B A"), Duration.ofSeconds(2));
        sim.runFor(Duration.ofSeconds(3));
        b.linkTo(c).restore();
        assertThat(waysDuring(Duration.ofMillis(2200)))
                .endsWith("A B C E, E C B A")
                .allMatch(way -> way.matches("A B (D )?C E, E C (D )?B A"));
        assertDeletingLeavesNothing();
    }

    @Test
    void preemptedLspComesBackWhenThereIsRoom() {
        b.configureInterface(b.linkTo(c), settings -> settings.withBandwidth(Bandwidth.parse("100M")));
        a.engine()
                .add(sim.lsp("red", "A", "B", "C")
                        .bandwidth(Bandwidth.parse("60M"))
                        .priorities(7, 7)
                        .build());
        sim.settle();
        b.engine()
                .add(sim.lsp("blue", "B", "C")
                        .bandwidth(Bandwidth.parse("60M"))
                        .priorities(1, 1)
                        .build());
        sim.settle();
        assertThat(b.isUp("blue")).isTrue();
        assertThat(a.lsp("red").state()).isEqualTo(LspState.DOWN);
        assertThat(a.lsp("red").lastError().error()).isEqualTo(RsvpError.FLOW_PREEMPTED);
        b.engine().delete("blue");
        sim.runUntil(() -> a.isUp("red"), Duration.ofSeconds(2));
    }

    @Test
    void ingressLearnsTheSmallestMtu() {
        c.linkTo(e).setMtu(1300);
        IpPrefix prefix = IpPrefix.parse("198.51.100.0/24");
        a.engine()
                .add(sim.lsp("red", "A", "B", "C", "E")
                        .prefixes(List.of(prefix))
                        .build());
        sim.settle();
        assertThat(a.lsp("red").pathMtu()).isEqualTo(1300);
        assertThat(a.forwarder().entries()).singleElement().extracting("mtu").isEqualTo(1300);
    }

    @Test
    void ipv6PairComesUp() {
        a.engine()
                .add(LspDefinition.builder("red", e.routerIpv6())
                        .bidirectional(true)
                        .build());
        sim.settle();
        assertThat(ways()).isEqualTo("A B C E, E C B A");
        assertThat(a.lsp("red").key().from()).isEqualTo(a.routerIpv6());
    }

    @Test
    void pairKeepsToOneOfTwoParallelUnnumberedLinks() {
        sim.unnumberedLink(b, e);
        SimLink second = sim.unnumberedLink(b, e);
        a.engine()
                .add(LspDefinition.builder("red", e.routerId())
                        .via(List.of(a.linkTo(b).hopTo(b), second.hopTo(e)))
                        .bidirectional(true)
                        .build());
        sim.settle();
        assertThat(ways()).isEqualTo("A B E, E B A");
        assertThat(e.lsps())
                .extracting(lsp -> (lsp.in() != null ? lsp.in() : lsp.out()).interfaceName())
                .containsOnly(second.interfaceName(e));
    }

    @ParameterizedTest
    @ValueSource(strings = {"A", "B", "E", "B C", "A B C E"})
    void pairKeepsItsLabelsThroughARestart(String names) {
        sim.nodes().forEach(node -> node.configure(settings -> settings.withEgressLabel(EgressLabel.NON_NULL)));
        a.engine()
                .add(pair("A", "B", "C", "E")
                        .prefixes(List.of(IpPrefix.parse("198.51.100.0/24")))
                        .build());
        a.engine().reoptimize("red");
        sim.runFor(Duration.ofSeconds(30));
        Supplier<List<Set<ForwardingEntry>>> tables = () -> sim.nodes().stream()
                .map(node -> Set.copyOf(node.forwarder().entries()))
                .toList();
        List<Set<ForwardingEntry>> before = tables.get();
        List<SimNode> restarting = Stream.of(names.split(" ")).map(sim::node).toList();
        restarting.forEach(SimNode::crash);
        sim.runFor(Duration.ofSeconds(20));
        restarting.forEach(SimNode::start);
        for (int second = 0; second < 400; second++) {
            sim.runFor(Duration.ofSeconds(1));
            // With no neighbour left to remember them, labels change; but the old ones forward until then.
            if (restarting.size() < 4) {
                assertThat(tables.get()).isEqualTo(before);
            }
        }
        assertThat(ways()).isEqualTo("A B C E, E C B A");
        assertDeletingLeavesNothing();
    }
}
