package dev.sojourn.rtm.internal.signal;

import dev.sojourn.rsvp.object.RecordRoute;
import dev.sojourn.rsvp.object.RecordedItem;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The way from one node to the next RTM node (RFC 8169 section 4.4.1).
 *
 * @param ttl what expires at the first node of the RTM_SET that the RRO holds, or {@link #NOT_FOUND}
 * @param hops all nodes downstream, nearest first
 * @param missing the nodes of the RTM_SET that the RRO lacks
 */
public record HopCount(int ttl, List<Hop> hops, List<RtmNode> missing) {
    /** The TTL when no node of the RTM_SET is in the RRO. */
    public static final int NOT_FOUND = 255;

    /**
     * One node of the RRO.
     *
     * @param evidence what set it apart from the node before, and joined its addresses
     */
    public record Hop(List<RtmNode> addresses, boolean rtm, Set<Evidence> evidence) {}

    static HopCount of(RecordRoute route, List<RtmNode> rtmNodes, TeKnowledge te) {
        List<Hop> hops = RecordedNodes.of(route, rtmNodes, te);
        Map<RtmNode, Integer> distances = new HashMap<>();
        for (int i = 0; i < hops.size(); i++) {
            for (RtmNode address : hops.get(i).addresses()) {
                distances.putIfAbsent(address, i + 1);
            }
        }
        int ttl = 0;
        List<RtmNode> missing = new ArrayList<>();
        for (RtmNode node : rtmNodes) {
            Integer distance = distances.get(node);
            if (distance == null) {
                missing.add(node);
            } else if (ttl == 0) {
                ttl = distance;
            }
        }
        return new HopCount(ttl == 0 ? NOT_FOUND : Math.min(ttl, NOT_FOUND), hops, missing);
    }

    /**
     * Whether the RRO begins with the first RTM node and has the others in order. Then the TTL is 1 and no node is missing,
     * whichever addresses belong together.
     */
    static boolean isNextDoor(RecordRoute route, List<RtmNode> rtmNodes) {
        int seen = 0;
        for (RecordedItem item : route.items()) {
            if (seen < rtmNodes.size() && rtmNodes.get(seen).isRecordedAs(item)) {
                seen++;
            } else if (seen == 0) {
                return false;
            }
        }
        return seen > 0 && seen == rtmNodes.size();
    }

    /** Whether the TTL aims at a node. */
    public boolean found() {
        return ttl != NOT_FOUND;
    }

    /** How the TTL came about, for an operator. */
    public String derivation() {
        if (!found()) {
            return "no node of the RTM_SET is in the recorded route";
        }
        Set<Evidence> evidence = EnumSet.noneOf(Evidence.class);
        int addresses = 0;
        for (Hop hop : hops.subList(0, ttl)) {
            evidence.addAll(hop.evidence());
            addresses += hop.addresses().size();
        }
        RtmNode target = hops.get(ttl - 1).addresses().getFirst();
        if (evidence.isEmpty()) {
            return target + " is the first node of the recorded route";
        }
        return "%s is node %d of the recorded route (%d addresses, told apart by %s)"
                .formatted(
                        target,
                        ttl,
                        addresses,
                        evidence.stream().map(Evidence::toString).collect(Collectors.joining(" and ")));
    }
}
