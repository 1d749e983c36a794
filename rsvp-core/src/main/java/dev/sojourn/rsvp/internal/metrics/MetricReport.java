package dev.sojourn.rsvp.internal.metrics;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rsvp.internal.engine.view.LspView;
import dev.sojourn.rsvp.internal.engine.view.Role;
import dev.sojourn.rsvp.object.RecordedItem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;

/**
 * The metrics of a whole LSP, as one node sees them (section 4.4): the Path's RRO gives the nodes before it, and the
 * Resv's those after it.
 *
 * @param metrics those that the ingress asked for
 * @param nodes from the ingress to the egress
 * @param wholeRoute false while an RRO is missing
 */
public record MetricReport(List<Metric> metrics, boolean bidirectional, List<NodeReadings> nodes, boolean wholeRoute) {

    /**
     * What one node recorded of the links that it sends on. Where a border has hidden the addresses of some nodes
     * (section 4), their readings count as those of the node listed before them in the RRO.
     *
     * @param address empty for hidden nodes at the top of an RRO
     */
    public record NodeReadings(Optional<IpAddress> address, List<Reading> readings) {
        public Optional<Reading> get(Metric metric, Direction direction) {
            return readings.stream()
                    .filter(reading -> reading.measures(metric, direction))
                    .reduce(Reading::plus);
        }
    }

    /**
     * A sum over the links. Delay variation does not strictly add up; its sum is the bound that holds however the links'
     * variations are correlated.
     *
     * @param value empty if no link gave one
     * @param partial whether some link gave none
     * @param saturated whether some value was too large for its sub-object, so that the true sum may be higher
     */
    public record Total(OptionalLong value, boolean partial, boolean saturated, boolean anomalous) {}

    /** Empty unless the LSP asks for metrics and this node takes part. */
    public static Optional<MetricReport> of(LspView lsp) {
        return lsp.extensionState(OwnRecord.class)
                .map(own -> of(own, lsp.role(), lsp.upstreamRoute(), lsp.recordedRoute()));
    }

    static MetricReport of(OwnRecord own, Role role, List<RecordedItem> pathRoute, List<RecordedItem> resvRoute) {
        List<NodeReadings> before = role == Role.INGRESS ? List.of() : split(pathRoute, own.codes());
        List<NodeReadings> after = role == Role.EGRESS ? List.of() : split(resvRoute, own.codes());
        List<NodeReadings> nodes = new ArrayList<>(before.reversed());
        nodes.add(new NodeReadings(addressOf(own.hop()), own.readings()));
        nodes.addAll(after);
        return new MetricReport(
                Stream.of(Metric.values()).filter(own::asksFor).toList(),
                own.bidirectional(),
                List.copyOf(nodes),
                (role == Role.INGRESS || !before.isEmpty()) && (role == Role.EGRESS || !after.isEmpty()));
    }

    public Total total(Metric metric, Direction direction) {
        List<Reading> given = nodes.stream()
                .flatMap(node -> node.get(metric, direction).stream())
                .toList();
        // The last node in each direction has no link to speak of.
        int senders = nodes.size() - 1;
        List<NodeReadings> expected =
                direction == Direction.DOWNSTREAM ? nodes.subList(0, senders) : nodes.subList(1, senders + 1);
        return new Total(
                given.stream().mapToLong(Reading::value).reduce(Long::sum),
                !wholeRoute
                        || expected.stream()
                                .anyMatch(node -> node.get(metric, direction).isEmpty()),
                given.stream().anyMatch(Reading::isSaturated),
                given.stream().anyMatch(Reading::anomalous));
    }

    /** A node's sub-objects follow its address. An interface address right after a node ID is of the same node. */
    private static List<NodeReadings> split(List<RecordedItem> route, CodePoints codes) {
        List<NodeReadings> nodes = new ArrayList<>();
        boolean afterNodeId = false;
        for (RecordedItem item : route) {
            boolean nodeId = item instanceof RecordedItem.Address address && address.isNodeId();
            Optional<IpAddress> address = addressOf(item);
            if (nodes.isEmpty() || (address.isPresent() && (nodeId || !afterNodeId))) {
                nodes.add(new NodeReadings(address, new ArrayList<>()));
            }
            codes.decode(item).ifPresent(nodes.getLast().readings()::add);
            afterNodeId = nodeId;
        }
        return nodes;
    }

    private static Optional<IpAddress> addressOf(RecordedItem item) {
        return switch (item) {
            case RecordedItem.Address hop -> Optional.of(hop.address());
            case RecordedItem.Unnumbered hop -> Optional.of(hop.routerId());
            default -> Optional.empty();
        };
    }
}
