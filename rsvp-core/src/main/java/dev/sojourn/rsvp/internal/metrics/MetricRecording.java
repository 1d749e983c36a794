package dev.sojourn.rsvp.internal.metrics;

import com.google.common.collect.Sets;
import dev.sojourn.dataplane.link.Link;
import dev.sojourn.rsvp.internal.extension.Draft;
import dev.sojourn.rsvp.internal.extension.Extension;
import dev.sojourn.rsvp.internal.extension.ExtensionHost;
import dev.sojourn.rsvp.internal.extension.LspContext;
import dev.sojourn.rsvp.internal.extension.RefusedException;
import dev.sojourn.rsvp.object.AttributesObject;
import dev.sojourn.rsvp.object.RecordRoute;
import dev.sojourn.rsvp.object.RecordedItem;
import dev.sojourn.rsvp.object.RsvpError;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The signalling procedures of section 4. Without a policy it is off, and the node is one that never heard of them. */
public final class MetricRecording implements Extension {
    private final LinkValues values;
    private @Nullable MetricPolicy policy;
    private @Nullable ExtensionHost host;

    public MetricRecording(Optional<MetricPolicy> policy, LinkValues values) {
        this.policy = policy.orElse(null);
        this.values = values;
    }

    /** Applies a policy, and the links' present values, to every LSP (section 4.2). */
    public void reconfigure(Optional<MetricPolicy> next) {
        policy = next.orElse(null);
        if (host != null) {
            host.updateAll();
        }
    }

    @Override
    public void attach(ExtensionHost engine) {
        host = engine;
    }

    @Override
    public boolean knowsFlag(int bit) {
        return policy != null
                && policy.codePoints().byMetric().values().stream().anyMatch(numbers -> numbers.flag() == bit);
    }

    @Override
    public void onPath(LspContext lsp, Draft path) throws RefusedException {
        MetricPolicy rules = policy;
        if (rules == null) {
            lsp.setState(null);
            if (request(lsp).filter(request -> !request.required().isEmpty()).isPresent()) {
                throw new RefusedException(
                        RsvpError.policyFailure(0), "metrics are required, but metric recording is off here");
            }
            return;
        }
        CodePoints codes = rules.codePoints();
        request(lsp).ifPresent(request -> setFlags(request, codes, path));
        Set<Metric> desired = flagged(path.attributes(), codes);
        Set<Metric> required = flagged(path.requiredAttributes(), codes);
        for (Metric metric : required) {
            if (!rules.allowed().contains(metric)
                    || rules.border(lsp.inLink()).removed().contains(metric)
                    || rules.border(lsp.outLink()).removed().contains(metric)) {
                throw new RefusedException(
                        RsvpError.policyFailure(codes.of(metric).error()),
                        "recording of " + metric.keyword() + " is required, and this node's policy refuses it");
            }
        }
        OwnRecord own = desired.isEmpty() && required.isEmpty() ? null : read(lsp, path, rules, desired, required);
        lsp.setState(own);
        write(path, own, rules.border(lsp.outLink()), codes);
    }

    @Override
    public void onResv(LspContext lsp, Draft resv) {
        if (policy == null) {
            return;
        }
        OwnRecord own = lsp.state(OwnRecord.class).orElse(null);
        if (own != null) {
            request(lsp)
                    .flatMap(MetricRequest::delayBound)
                    .ifPresent(bound -> bound.check(
                            lsp, own, resv.route().orElse(RecordRoute.EMPTY).items()));
        }
        write(resv, own, policy.border(lsp.inLink()), policy.codePoints());
    }

    private OwnRecord read(LspContext lsp, Draft path, MetricPolicy rules, Set<Metric> desired, Set<Metric> required) {
        List<Integer> interfaces = List.of(
                lsp.inLink().map(Link::index).orElse(0),
                lsp.outLink().map(Link::index).orElse(0));
        Optional<OwnRecord> before = lsp.state(OwnRecord.class);
        List<Reading> signalled = before.filter(own -> own.interfaces().equals(interfaces))
                .map(OwnRecord::readings)
                .orElse(List.of());
        List<Reading> readings = new ArrayList<>();
        // The RRO is a stack, so this order has cost read first.
        for (Metric metric : List.of(Metric.values()).reversed()) {
            if (!rules.allowed().contains(metric) || !(desired.contains(metric) || required.contains(metric))) {
                continue;
            }
            for (Direction direction : Direction.of(lsp.bidirectional())) {
                Optional<Link> link = direction == Direction.DOWNSTREAM ? lsp.outLink() : lsp.inLink();
                signalled.stream()
                        .filter(old -> rules.suppressed().contains(metric) && old.measures(metric, direction))
                        .findFirst()
                        .or(() -> link.flatMap(own -> values.read(metric, own, lsp.key(), direction)))
                        .filter(Reading::isKnown)
                        .ifPresent(readings::add);
            }
        }
        return new OwnRecord(
                rules.codePoints(),
                desired,
                required,
                lsp.bidirectional(),
                path.ownHop(),
                List.copyOf(readings),
                interfaces,
                before.map(OwnRecord::overBound).orElse(Set.of()));
    }

    private static void write(Draft draft, @Nullable OwnRecord own, Border border, CodePoints codes) {
        List<Reading> readings = own == null ? List.of() : own.readings();
        if (!border.equals(Border.NONE)) {
            readings = crossBorder(draft, readings, border, codes);
        }
        if (own == null) {
            return;
        }
        // Section 4.1: where there is no room, a mandatory metric takes the whole RRO with it. Any other gives way,
        // since loop detection and RTM's hop count need the addresses.
        for (Reading reading : readings) {
            if (own.required().contains(reading.metric())) {
                draft.record(codes.encode(reading));
            } else {
                draft.recordIfRoom(codes.encode(reading));
            }
        }
        draft.dropIfNoRoom(item -> codes.decode(item)
                .filter(reading -> !own.required().contains(reading.metric()))
                .isPresent());
    }

    /** Edits the RRO as it will stand with this node's readings on top, and returns what is left of those. */
    private static List<Reading> crossBorder(Draft draft, List<Reading> readings, Border border, CodePoints codes) {
        List<RecordedItem> top = readings.reversed().stream()
                .filter(reading -> !border.removed().contains(reading.metric()))
                .map(codes::encode)
                .toList();
        List<RecordedItem> edited = border.apply(
                draft.route().orElse(RecordRoute.EMPTY).prepend(top).items(), codes);
        if (draft.route().isPresent()) {
            draft.setRoute(new RecordRoute(edited.subList(top.size(), edited.size())));
        }
        return edited.subList(0, top.size()).reversed().stream()
                .flatMap(item -> codes.decode(item).stream())
                .toList();
    }

    private static Optional<MetricRequest> request(LspContext lsp) {
        return lsp.definition().flatMap(definition -> definition.option(MetricRequest.class));
    }

    private static void setFlags(MetricRequest request, CodePoints codes, Draft path) {
        for (Metric metric : request.desired()) {
            path.setAttributes(path.attributes().withFlag(codes.of(metric).flag(), true));
        }
        for (Metric metric : request.required()) {
            path.setRequiredAttributes(
                    path.requiredAttributes().withFlag(codes.of(metric).flag(), true));
        }
    }

    private static Set<Metric> flagged(AttributesObject attributes, CodePoints codes) {
        return attributes.tlvs().isEmpty()
                ? Set.of()
                : Stream.of(Metric.values())
                        .filter(metric -> attributes.hasFlag(codes.of(metric).flag()))
                        .collect(Sets.toImmutableEnumSet());
    }
}
