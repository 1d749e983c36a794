package dev.sojourn.rtm.internal.signal;

import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rsvp.object.RecordRoute;
import dev.sojourn.rsvp.object.RecordedItem;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Divides an RRO into nodes. RFC 8169 section 4.4.1 counts hops in the RRO, but a router records up to three addresses:
 *
 * <pre>
 * interface [label]
 * node-id [label] interface [label]
 * incoming-interface [label] node-id [label] outgoing-interface
 * </pre>
 *
 * Labels alone do not settle it, because one node may repeat its label and two neighbours may choose the same one.
 */
final class RecordedNodes {
    private static final int MAX_ADDRESSES = 3;

    private final List<Entry> entries = new ArrayList<>();
    private final Set<RtmNode> rtmNodes;
    private boolean labelled;

    /** An address of the RRO, with the label that follows it and the router known to own it. */
    private record Entry(
            RtmNode name,
            boolean nodeId,
            @Nullable IpAddress owner,
            @Nullable Label label) {
        boolean hasLabel() {
            return label != null;
        }
    }

    private record Verdict(boolean sameNode, Evidence evidence) {}

    private RecordedNodes(RecordRoute route, Set<RtmNode> rtmNodes, TeKnowledge te) {
        this.rtmNodes = rtmNodes;
        for (RecordedItem item : route.items()) {
            switch (item) {
                case RecordedItem.Address hop ->
                    entries.add(new Entry(
                            new RtmNode.Numbered(hop.address()),
                            hop.isNodeId(),
                            te.owner(hop.address()).orElse(null),
                            null));
                case RecordedItem.Unnumbered link ->
                    entries.add(new Entry(
                            new RtmNode.Unnumbered(link.routerId(), link.interfaceId()),
                            false,
                            te.owner(link.routerId()).orElse(link.routerId()),
                            null));
                case RecordedItem.RecordedLabel recorded -> attach(recorded.label());
                default -> {
                    // Attributes and metrics say nothing of where a node ends.
                }
            }
        }
    }

    private void attach(Label label) {
        if (!entries.isEmpty()) {
            Entry last = entries.removeLast();
            entries.add(new Entry(last.name(), last.nodeId(), last.owner(), label));
            labelled = true;
        }
    }

    /** The nodes of a Resv's RRO, nearest first. */
    static List<HopCount.Hop> of(RecordRoute route, List<RtmNode> rtmNodes, TeKnowledge te) {
        return new RecordedNodes(route, new HashSet<>(rtmNodes), te).divide();
    }

    private List<HopCount.Hop> divide() {
        List<HopCount.Hop> hops = new ArrayList<>();
        int start = 0;
        Set<Evidence> evidence = EnumSet.noneOf(Evidence.class);
        for (int i = 1; i <= entries.size(); i++) {
            List<Entry> node = entries.subList(start, i);
            Verdict verdict = i == entries.size() ? null : judge(node, i);
            if (verdict != null && verdict.sameNode()) {
                evidence.add(verdict.evidence());
                continue;
            }
            hops.add(new HopCount.Hop(node.stream().map(Entry::name).toList(), isRtm(node), evidence));
            evidence = verdict == null ? evidence : EnumSet.of(verdict.evidence());
            start = i;
        }
        return hops;
    }

    /** Decides whether the entry at {@code index} belongs to the node whose entries so far are {@code node}. */
    private Verdict judge(List<Entry> node, int index) {
        Entry entry = entries.get(index);
        IpAddress owner = null;
        Label label = null;
        for (Entry earlier : node) {
            owner = owner == null ? earlier.owner() : owner;
            label = label == null ? earlier.label() : label;
        }
        if (owner != null && entry.owner() != null) {
            boolean unnumbered = entry.name() instanceof RtmNode.Unnumbered;
            return new Verdict(owner.equals(entry.owner()), unnumbered ? Evidence.NODE_IDS : Evidence.TE_DATABASE);
        }
        if (entry.nodeId() && hasNodeId(node)) {
            return new Verdict(false, Evidence.NODE_IDS);
        }
        // Section 4.4.1.1: a node is in the RTM_SET once.
        boolean room = node.size() < MAX_ADDRESSES && !(isRtm(node) && rtmNodes.contains(entry.name()));
        if (label != null) {
            boolean same = entry.hasLabel()
                    ? label.equals(entry.label()) && repeatsLabel(node, index)
                    : followsLabel(node, index);
            return new Verdict(room && same, Evidence.LABELS);
        }
        if (labelled && (entry.hasLabel() || (at(index + 1) instanceof Entry next && next.hasLabel()))) {
            // A node's label comes after one of its addresses, and this node has not shown its own yet.
            return new Verdict(room, Evidence.LABELS);
        }
        boolean flagged = entry.nodeId() || hasNodeId(node);
        return new Verdict(
                room && goesWithNodeId(node, index), flagged ? Evidence.NODE_IDS : Evidence.ONE_ADDRESS_A_HOP);
    }

    /** The entry has the node's label: is that one node saying it twice, or a neighbour's equal choice? */
    private boolean repeatsLabel(List<Entry> node, int index) {
        if (node.size() > 1) {
            return false;
        }
        Entry entry = entries.get(index);
        Entry next = at(index + 1);
        if (entry.nodeId()) {
            boolean opensOwnPair = next != null && !next.nodeId() && Objects.equals(next.label(), entry.label());
            return !opensOwnPair;
        }
        // Without a node-id flag, only an outgoing interface behind it marks the entry as a router ID.
        return hasNodeId(node) || (next != null && !next.hasLabel() && !next.nodeId() && at(index + 2) != null);
    }

    /** The node has shown its label and the entry has none: does it end this node or begin the next? */
    private boolean followsLabel(List<Entry> node, int index) {
        Entry next = at(index + 1);
        if (entries.get(index).nodeId()) {
            return next == null || !next.hasLabel();
        }
        if (next == null) {
            // The last node is the egress, which has no outgoing interface.
            return node.size() == 1 && hasNodeId(node);
        }
        return node.getFirst().hasLabel() || hasNodeId(node);
    }

    /** With no label to go by, only a node-id flag (RFC 4561 section 3) joins addresses. */
    private boolean goesWithNodeId(List<Entry> node, int index) {
        Entry next = at(index + 1);
        if (entries.get(index).nodeId()) {
            Entry afterNext = at(index + 2);
            return next == null || (!next.nodeId() && afterNext != null && !afterNext.nodeId());
        }
        return node.getLast().nodeId() && (node.size() == 1 || next != null);
    }

    private @Nullable Entry at(int index) {
        return index < entries.size() ? entries.get(index) : null;
    }

    private boolean isRtm(List<Entry> node) {
        for (Entry entry : node) {
            if (rtmNodes.contains(entry.name())) {
                return true;
            }
        }
        return false;
    }

    private static boolean hasNodeId(List<Entry> node) {
        for (Entry entry : node) {
            if (entry.nodeId()) {
                return true;
            }
        }
        return false;
    }
}
