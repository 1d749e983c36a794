package dev.sojourn.speaker.internal.rtm;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sojourn.dataplane.counter.Counter;
import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.rsvp.internal.engine.view.LspView;
import dev.sojourn.rsvp.internal.engine.view.Role;
import dev.sojourn.rtm.internal.signal.HopCount;
import dev.sojourn.rtm.internal.signal.RtmExtension;
import dev.sojourn.rtm.internal.signal.RtmPolicy;
import dev.sojourn.rtm.internal.signal.RtmRequest;
import dev.sojourn.rtm.internal.signal.RtmStatus;
import dev.sojourn.rtm.internal.timing.Percentiles;
import dev.sojourn.rtm.internal.timing.RtmCounter;
import dev.sojourn.rtm.internal.timing.RtmMode;
import dev.sojourn.rtm.internal.timing.TimingLsp;
import dev.sojourn.rtm.internal.timing.TimingReport;
import dev.sojourn.speaker.internal.document.Json;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** RTM as the API shows it. */
final class RtmJson {
    /** {@code show rtm} lists this many LSPs, those that carry timing first. */
    private static final int MAX_LSPS = 1000;

    private RtmJson() {}

    /** The {@code rtm} field of an LSP. */
    static Optional<ObjectNode> lsp(LspView lsp, RtmExtension extension) {
        RtmStatus status = lsp.extensionState(RtmStatus.class).orElse(null);
        if (status == null) {
            // An ingress that has no route yet has run no hook.
            boolean asked = lsp.definition() != null
                    && lsp.definition().option(RtmRequest.class).isPresent();
            return asked ? Optional.of(inState(RtmStatus.AWAITING_RESV)) : Optional.empty();
        }
        if (status.state() != RtmStatus.State.ACTIVE) {
            return Optional.of(inState(status));
        }
        if (!lsp.isUp()) {
            return Optional.of(inState(RtmStatus.AWAITING_RESV));
        }
        ObjectNode json = inState(status).put("mode", String.valueOf(status.mode()));
        if (lsp.role() != Role.EGRESS) {
            json.put("ttl", status.ttl());
        }
        json.set("nodes", Json.tree(status.nodes()));
        json.put("incomplete", status.incomplete());
        if (lsp.role() != Role.EGRESS) {
            HopCount count = extension.hopCount(status, lsp.recordedRoute());
            json.put("derivation", status.signalled() ? count.derivation() : "every node of a uniform domain has RTM");
            json.set("hops", hops(count.hops(), !status.signalled()));
        }
        return Optional.of(json);
    }

    private static ObjectNode inState(RtmStatus status) {
        ObjectNode json = Json.object().put("state", Json.keyword(status.state()));
        status.problem().ifPresent(problem -> json.put("reason", problem));
        return json;
    }

    /** Each RTM node but the last has the TTL of the stretch that starts at it. */
    private static ArrayNode hops(List<HopCount.Hop> hops, boolean uniform) {
        ArrayNode array = Json.array();
        int previous = -1;
        for (int i = 0; i < hops.size(); i++) {
            boolean rtm = uniform || hops.get(i).rtm();
            ObjectNode hop = array.addObject();
            hop.set("addresses", Json.tree(hops.get(i).addresses()));
            hop.put("rtm", rtm);
            if (rtm) {
                if (previous >= 0) {
                    ((ObjectNode) array.get(previous)).put("ttl", i - previous);
                }
                previous = i;
            }
        }
        return array;
    }

    static void stamps(TimingReport.PortState port, ObjectNode json) {
        json.put("timestamps", Json.keyword(port.timestamping())).put("timestamps-reason", port.reason());
    }

    static ObjectNode report(TimingReport report, RtmPolicy policy, Counters<RtmCounter> drops) {
        ObjectNode json = Json.object().put("domain", policy.uniform() ? "uniform" : "signalled");
        ArrayNode interfaces = json.putArray("interfaces");
        for (TimingReport.PortState port : report.ports()) {
            ObjectNode item = interfaces.addObject().put("name", port.name());
            RtmMode mode = policy.modes().get(port.name());
            if (mode != null) {
                item.put("mode", mode.toString());
            }
            stamps(port, item);
        }
        ArrayNode timing = json.putArray("timing");
        report.clocks().forEach(clock -> timing.add(clock(clock)));
        ArrayNode lsps = json.putArray("lsps");
        report.tunnels().stream()
                .sorted(Comparator.comparing((TimingReport.TunnelState tunnel) ->
                                tunnel.messages().isEmpty())
                        .thenComparing(tunnel -> tunnel.lsp().tunnel().name())
                        .thenComparing(tunnel -> tunnel.lsp().tunnel().from()))
                .limit(MAX_LSPS)
                .forEach(tunnel -> lsps.add(tunnel(tunnel)));
        if (report.tunnels().size() > MAX_LSPS) {
            json.put("lsps-left-out", report.tunnels().size() - MAX_LSPS);
        }
        json.put("waiting", report.waiting());
        return json.set("drops", nonZero(drops.snapshot()));
    }

    private static ObjectNode clock(TimingReport.ClockState clock) {
        ObjectNode json = Json.object()
                .put("port", clock.settings().port())
                .put("lsp", clock.settings().lsp())
                .put("peer", clock.settings().peer().toString())
                .put("state", clock.open() && clock.sending() && clock.receiving() ? "up" : "down");
        if (!clock.open()) {
            json.put("reason", "the port is not open; the log says why");
        } else if (!clock.sending()) {
            json.put("reason", "no LSP of this name to the peer has RTM active");
        } else if (!clock.receiving()) {
            json.put("reason", "no LSP of this name from the peer has RTM active");
        }
        return json;
    }

    private static ObjectNode tunnel(TimingReport.TunnelState tunnel) {
        TimingLsp lsp = tunnel.lsp();
        TimingLsp.Downstream downstream = lsp.downstream();
        Role role = lsp.labelIn() == null ? Role.INGRESS : downstream == null ? Role.EGRESS : Role.TRANSIT;
        ObjectNode json = Json.object()
                .put("name", lsp.tunnel().name())
                .put("role", Json.keyword(role))
                .put("from", lsp.tunnel().from().toString())
                .put("to", lsp.tunnel().to().toString())
                .put("mode", tunnel.mode().toString())
                .put("paired", tunnel.paired());
        if (downstream != null) {
            json.put("ttl", downstream.ttl());
        }
        json.set("messages", nonZero(tunnel.messages()));
        json.put("unmatched-follow-ups", tunnel.drops().getOrDefault(RtmCounter.UNMATCHED_FOLLOW_UP, 0L));
        json.put("expired-follow-ups", tunnel.drops().getOrDefault(RtmCounter.EXPIRED_FOLLOW_UP, 0L));
        json.set("drops", nonZero(tunnel.drops()));
        if (tunnel.residence() != null) {
            json.set("residence", percentiles(tunnel.residence()));
        }
        tunnel.pathResidence()
                .forEach((measured, path) ->
                        json.withObjectProperty("path-residence").set(Json.keyword(measured), percentiles(path)));
        return json;
    }

    private static ObjectNode percentiles(Percentiles residence) {
        return Json.object()
                .put("count", residence.count())
                .put("min-ns", residence.minNs())
                .put("p50-ns", residence.p50Ns())
                .put("p95-ns", residence.p95Ns())
                .put("p99-ns", residence.p99Ns())
                .put("max-ns", residence.maxNs());
    }

    private static ObjectNode nonZero(Map<Counter, Long> counts) {
        ObjectNode json = Json.object();
        counts.forEach((counter, count) -> {
            if (count != 0) {
                json.put(counter.key(), count);
            }
        });
        return json;
    }
}
