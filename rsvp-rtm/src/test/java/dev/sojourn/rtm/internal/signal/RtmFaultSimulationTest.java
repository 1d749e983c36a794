package dev.sojourn.rtm.internal.signal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.rsvp.internal.engine.config.LspDefinition;
import dev.sojourn.rsvp.internal.engine.view.LspView;
import dev.sojourn.rsvp.internal.engine.view.Role;
import dev.sojourn.rsvp.internal.metrics.Metric;
import dev.sojourn.rsvp.internal.metrics.MetricPolicy;
import dev.sojourn.rsvp.internal.metrics.MetricRecording;
import dev.sojourn.rsvp.internal.metrics.MetricRequest;
import dev.sojourn.rsvp.internal.metrics.Reading;
import dev.sojourn.rsvp.internal.sim.FaultScenario;
import dev.sojourn.rsvp.internal.sim.SimNode;
import dev.sojourn.rsvp.internal.sim.Simulation;
import dev.sojourn.rsvp.internal.sim.Trace;
import dev.sojourn.rtm.internal.timing.RtmMode;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RtmFaultSimulationTest {
    static LongStream seeds() {
        return FaultScenario.seeds(10);
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void onceFaultsStopEachTtlLandsOnTheNextRtmNode(long seed) {
        FaultScenario.run(seed, new WithRtm());
    }

    /** Two thirds of the nodes have RTM. Every LSP asks for it, and for the metrics whose sub-objects share its RRO. */
    private static final class WithRtm implements FaultScenario.Variant {
        private final Set<SimNode> capable = new HashSet<>();

        @Override
        public void equip(Simulation sim) {
            for (SimNode node : sim.nodes()) {
                if (sim.random().nextInt(3) > 0) {
                    capable.add(node);
                    Map<String, RtmMode> modes = node.links().stream()
                            .collect(Collectors.toMap(link -> link.interfaceName(node), _ -> RtmMode.TWO_STEP));
                    node.extend(_ ->
                            new RtmExtension(new RtmPolicy(modes, false, RtmSetEncoding.RFC_5420), TeKnowledge.NONE));
                }
                if (sim.random().nextInt(4) > 0) {
                    node.extend(_ -> new MetricRecording(
                            Optional.of(MetricPolicy.OPEN),
                            (metric, _, _, way) -> Optional.of(new Reading(metric, way, 10, false))));
                }
            }
        }

        @Override
        public void adorn(SimNode ingress, LspDefinition.Builder lsp) {
            if (capable.contains(ingress)) {
                lsp.option(new RtmRequest()).option(MetricRequest.desire(Metric.values()));
            }
        }

        @Override
        public void check(Simulation sim) {
            for (SimNode ingress : capable) {
                for (LspView lsp : ingress.lsps()) {
                    if (lsp.role() == Role.INGRESS
                            && lsp.isUp()
                            && capable.contains(sim.owner(lsp.key().to()).orElseThrow())) {
                        checkTtls(lsp, sim.trace(ingress, lsp));
                    }
                }
            }
        }

        private void checkTtls(LspView lsp, Trace trace) {
            List<SimNode> nodes = trace.nodes();
            int ttl = 0;
            for (SimNode node : nodes.reversed()) {
                if (capable.contains(node)) {
                    assertThat(node.engine()
                                    .lsp(lsp.key())
                                    .orElseThrow()
                                    .extensionState(RtmStatus.class)
                                    .orElseThrow())
                            .as("%s over %s, at %s; RTM is at %s", lsp.name(), trace, node, capable)
                            .extracting(RtmStatus::state, RtmStatus::ttl, RtmStatus::incomplete)
                            .containsExactly(RtmStatus.State.ACTIVE, ttl, false);
                    ttl = 0;
                }
                ttl++;
            }
        }
    }
}
