package dev.sojourn.speaker.internal.rtm;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rtm.internal.message.Residence;
import dev.sojourn.rtm.internal.timing.Probe;
import dev.sojourn.rtm.internal.timing.ProbeListener;
import dev.sojourn.rtm.internal.timing.TimingNode;
import dev.sojourn.rtm.internal.timing.TimingReport;
import dev.sojourn.rtm.internal.timing.TunnelId;
import dev.sojourn.speaker.internal.api.ApiException;
import dev.sojourn.speaker.internal.document.Json;
import dev.sojourn.speaker.internal.document.Section;
import dev.sojourn.speaker.internal.document.Types;
import io.netty.channel.EventLoop;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs {@code rtm probe} at an ingress, and sends answers by IP at an egress. It lives on the timing thread. */
final class Prober implements ProbeListener, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Prober.class);
    private static final int MAX_RUNS = 16;
    private static final int FIRST_UNPRIVILEGED_PORT = 1024;
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private final EventLoop loop;
    private final Map<Integer, Run> runs = new HashMap<>();
    private @Nullable AnswerSocket answering;

    /** What the operator asked for. */
    record Plan(int count, Duration interval, boolean noPayload) {
        static Plan read(Section body) {
            return new Plan(
                    body.get("count", Types.integer(1, 1000), 10),
                    body.get(
                            "interval",
                            Types.duration(Duration.ofMillis(1), Duration.ofSeconds(1)),
                            Duration.ofMillis(50)),
                    body.get("no-payload", Types.BOOLEAN, false));
        }
    }

    Prober(EventLoop loop) {
        this.loop = loop;
    }

    CompletableFuture<JsonNode> run(TimingNode node, String name, Plan plan) {
        TimingReport.TunnelState tunnel = node.report(id -> id.name().equals(name)).tunnels().stream()
                .filter(state -> state.lsp().labelIn() == null)
                .findFirst()
                .orElseThrow(() -> ApiException.notFound("no LSP named '" + name
                        + "' starts here with RTM active; `sojourn show lsp` gives each LSP's role and RTM state"));
        if (runs.size() == MAX_RUNS) {
            throw ApiException.refused(MAX_RUNS + " probes are running already; try again when one has ended");
        }
        try {
            AnswerSocket socket = tunnel.paired() || plan.noPayload() ? null : new AnswerSocket();
            Run run = new Run(node, tunnel.lsp().tunnel(), plan, socket);
            runs.put(run.id, run);
            run.step();
            return run.result;
        } catch (IOException e) {
            throw ApiException.refused("cannot open a UDP socket for the answers: " + e.getMessage());
        }
    }

    @Override
    public void answered(Probe probe, Residence total) {
        Run run = runs.get(probe.run());
        if (run != null && probe.sequenceId() < run.sent) {
            run.answers.putIfAbsent(probe.sequenceId(), total);
        }
    }

    @Override
    public void answerByIp(IpAddress ingress, Probe probe, Residence total) {
        if (probe.answerPort() < FIRST_UNPRIVILEGED_PORT) {
            return;
        }
        try {
            if (answering == null) {
                answering = new AnswerSocket();
            }
            answering.send(ingress, probe, total);
        } catch (IOException e) {
            // Once for each run, since the other router chooses how many probes there are.
            if (probe.sequenceId() == 0) {
                LOG.warn("cannot answer the RTM probe of {}: {}", ingress, e.getMessage());
            }
        }
    }

    @Override
    public void close() {
        List.copyOf(runs.values()).forEach(Run::end);
        closeQuietly(answering);
    }

    private static void closeQuietly(@Nullable AnswerSocket socket) {
        try {
            if (socket != null) {
                socket.close();
            }
        } catch (IOException e) {
            LOG.warn("cannot close a probe's socket: {}", e.getMessage());
        }
    }

    /** One command's probes. */
    private final class Run {
        final int id = ThreadLocalRandom.current().nextInt();
        final Map<Integer, Residence> answers = new TreeMap<>();
        final CompletableFuture<JsonNode> result = new CompletableFuture<>();
        int sent;

        private final TimingNode node;
        private final TunnelId tunnel;
        private final Plan plan;
        private final @Nullable AnswerSocket socket;
        private Duration waited = Duration.ZERO;

        Run(TimingNode node, TunnelId tunnel, Plan plan, @Nullable AnswerSocket socket) {
            this.node = node;
            this.tunnel = tunnel;
            this.plan = plan;
            this.socket = socket;
        }

        void step() {
            if (result.isDone()) {
                return;
            }
            collect();
            boolean goOn;
            if (sent < plan.count()) {
                goOn = plan.noPayload()
                        ? node.probeWithoutPayload(tunnel)
                        : node.probe(tunnel, new Probe(id, socket == null ? 0 : socket.port(), sent));
                sent += goOn ? 1 : 0;
            } else {
                waited = waited.plus(plan.interval());
                goOn = !plan.noPayload() && answers.size() < sent && waited.compareTo(PATIENCE) < 0;
            }
            if (goOn) {
                loop.schedule(this::step, plan.interval().toNanos(), TimeUnit.NANOSECONDS);
            } else {
                end();
            }
        }

        private void collect() {
            try {
                if (socket != null) {
                    socket.drain(Prober.this::answered);
                }
            } catch (IOException e) {
                LOG.warn("cannot read the answers to a probe: {}", e.getMessage());
            }
        }

        void end() {
            runs.remove(id);
            closeQuietly(socket);
            ObjectNode json = Json.object()
                    .put("name", tunnel.name())
                    .put("to", tunnel.to().toString())
                    .put("sent", sent);
            if (!plan.noPayload()) {
                json.put("answered", answers.size()).put("answered-by", socket == null ? "lsp" : "ip");
                ArrayNode probes = json.putArray("probes");
                answers.forEach((sequence, total) -> probes.addObject()
                        .put("sequence", sequence + 1)
                        .put("residence-ns", Residence.toNanos(total.scaledNs())));
            }
            long[] sorted = answers.values().stream()
                    .mapToLong(total -> Residence.toNanos(total.scaledNs()))
                    .sorted()
                    .toArray();
            if (sorted.length > 0) {
                json.putObject("residence")
                        .put("min-ns", sorted[0])
                        .put("p50-ns", sorted[(sorted.length - 1) / 2])
                        .put("max-ns", sorted[sorted.length - 1]);
            }
            result.complete(json);
        }
    }
}
