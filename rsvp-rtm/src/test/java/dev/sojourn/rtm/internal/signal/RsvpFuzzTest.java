package dev.sojourn.rtm.internal.signal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.rsvp.codec.DecodeResult;
import dev.sojourn.rsvp.codec.RsvpCodec;
import dev.sojourn.rsvp.internal.engine.config.Hop;
import dev.sojourn.rsvp.internal.engine.config.LspDefinition;
import dev.sojourn.rsvp.internal.metrics.Metric;
import dev.sojourn.rsvp.internal.metrics.MetricPolicy;
import dev.sojourn.rsvp.internal.metrics.MetricRecording;
import dev.sojourn.rsvp.internal.metrics.MetricRequest;
import dev.sojourn.rsvp.internal.metrics.Reading;
import dev.sojourn.rsvp.internal.neighbor.integrity.Algorithm;
import dev.sojourn.rsvp.internal.neighbor.integrity.IntegrityPolicy;
import dev.sojourn.rsvp.internal.neighbor.integrity.Key;
import dev.sojourn.rsvp.internal.sim.Packet;
import dev.sojourn.rsvp.internal.sim.Recording;
import dev.sojourn.rsvp.internal.sim.SimLink;
import dev.sojourn.rsvp.internal.sim.SimNode;
import dev.sojourn.rsvp.internal.sim.Simulation;
import dev.sojourn.rsvp.message.MessageHeader;
import dev.sojourn.rsvp.message.RsvpMessage;
import dev.sojourn.rsvp.object.Octets;
import dev.sojourn.rtm.internal.timing.RtmMode;
import dev.sojourn.testing.FuzzStep;
import dev.sojourn.testing.FuzzTarget;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * RSVP datagrams, through the codec and into the ingress, transit node or egress of an LSP that is up. It stands in this
 * module so that the routers also read RTM_SET and recorded metrics.
 */
class RsvpFuzzTest extends FuzzTarget {
    private static final int SECOND_LINK = 1;
    private static final int UPSTREAM = 2;

    /** In the first step: the first link has INTEGRITY. */
    private static final int KEYED = 4;

    private static final int LENGTH_OFFSET = 6;

    @Override
    protected List<byte[]> seeds() {
        List<byte[]> seeds = new ArrayList<>();
        for (int options : List.of(0, KEYED)) {
            Simulation sim = network(options == KEYED);
            assertThat(sim.node("A").isUp("timing")).isTrue();
            Recording wire = sim.record();
            converse(sim);
            for (Packet packet : wire.packets()) {
                List<RsvpMessage> messages = new ArrayList<>(packet.messages());
                messages.add(packet.message());
                messages.stream()
                        .distinct()
                        .map(message -> RsvpCodec.encode(message).toByteArray())
                        .map(octets -> FuzzStep.of(FuzzStep.REPAIR | options | placeOf(packet), octets))
                        .forEach(step -> seeds.add(FuzzStep.join(step)));
            }
        }
        return seeds;
    }

    /** Draws every kind of message from the routers. */
    private static void converse(Simulation sim) {
        SimNode a = sim.node("A");
        a.engine().reoptimize("timing");
        a.engine().add(sim.lsp("pair", "A", "B", "C").bidirectional(true).build());
        a.engine().add(LspDefinition.builder("six", sim.node("C").routerIpv6()).build());
        a.engine()
                .add(LspDefinition.builder("lost", sim.node("C").routerId())
                        .via(List.of(sim.links().getFirst().hopTo(sim.node("B")), Hop.parse("10.9.9.9")))
                        .build());
        sim.settle();
        List.of("pair", "six", "lost").forEach(a.engine()::delete);
        sim.runFor(Duration.ofSeconds(45));
        sim.node("C").engine().shutdown();
        sim.settle();
    }

    private static int placeOf(Packet packet) {
        SimLink link = packet.from().linkTo(packet.to());
        return (link.first().name().equals("B") ? SECOND_LINK : 0)
                | (link.first().equals(packet.to()) ? UPSTREAM : 0);
    }

    private static Simulation network(boolean keyed) {
        Simulation sim = new Simulation(1);
        for (SimNode node : sim.chain("A", "B", "C")) {
            Map<String, RtmMode> modes = node.links().stream()
                    .collect(Collectors.toMap(link -> link.interfaceName(node), _ -> RtmMode.TWO_STEP));
            node.extend(_ -> new RtmExtension(new RtmPolicy(modes, false, RtmSetEncoding.RFC_5420), TeKnowledge.NONE));
            node.extend(_ -> new MetricRecording(
                    Optional.of(MetricPolicy.OPEN),
                    (metric, _, _, way) -> Optional.of(new Reading(metric, way, 10, false))));
        }
        if (keyed) {
            IntegrityPolicy policy = IntegrityPolicy.of(new Key(1, Algorithm.HMAC_MD5, "secret"));
            sim.node("A").configureNeighbors(config -> config.withIntegrity("to-B", policy));
            sim.node("B").configureNeighbors(config -> config.withIntegrity("to-A", policy));
        }
        sim.node("A")
                .engine()
                .add(sim.lsp("timing", "A", "B", "C")
                        .bandwidth(Bandwidth.parse("10M"))
                        .option(new RtmRequest())
                        .option(MetricRequest.desire(Metric.values()))
                        .build());
        sim.settle();
        return sim;
    }

    @Override
    protected void feed(byte[] input) {
        List<FuzzStep> steps = FuzzStep.split(input);
        steps.forEach(RsvpFuzzTest::repair);
        // What the codec refuses goes no further, and a network is slow to build.
        if (steps.stream().noneMatch(step -> RsvpCodec.decode(step.octets()) instanceof DecodeResult.Decoded)) {
            return;
        }
        Simulation sim = network(steps.getFirst().has(KEYED));
        // Whatever a router makes of it, what it sends on must be well-formed.
        sim.tap(Packet::messages);
        for (FuzzStep step : steps) {
            SimLink link = sim.links().get(step.options() & SECOND_LINK);
            link.inject(step.has(UPSTREAM) ? link.first() : link.second(), Octets.readAll(step.octets()));
            sim.settle();
        }
        if (steps.getLast().has(FuzzStep.WAIT)) {
            sim.runFor(Duration.ofSeconds(45));
        }
        sim.nodes().forEach(SimNode::lsps);
    }

    private static void repair(FuzzStep step) {
        if (step.repairs(MessageHeader.LENGTH)) {
            step.octets().setShort(RsvpCodec.CHECKSUM_OFFSET, 0).setShort(LENGTH_OFFSET, step.length());
        }
    }

    @Override
    protected long overheadBytes() {
        return 4 << 20;
    }
}
