package dev.sojourn.igp.internal.te;

import dev.sojourn.dataplane.net.IpAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The parallel links from one node to another, merged across sources. */
final class Adjacency {
    private static final int CONTRADICTED = -1;
    private static final int CONFIRMED = Integer.MAX_VALUE;

    /** Pairing is quadratic in this, and a peer chooses it. */
    static final int MAX_PARALLEL_LINKS = 64;

    private final List<TeLink> links = new ArrayList<>(1);
    private final List<Source> sources = new ArrayList<>(1);

    /** Sources must come in their order of preference. */
    void add(TeLink link, Source source) {
        for (int i = 0; i < links.size(); i++) {
            if (isSame(i, link, source)) {
                links.set(i, links.get(i).plus(link));
                return;
            }
        }
        if (links.size() < MAX_PARALLEL_LINKS) {
            links.add(link);
            sources.add(source);
        }
    }

    private boolean isSame(int index, TeLink link, Source source) {
        LinkEnd known = links.get(index).local();
        boolean nameless = known.equals(LinkEnd.UNKNOWN) || link.local().equals(LinkEnd.UNKNOWN);
        return known.matches(link.local()) || (nameless && sources.get(index) != source);
    }

    boolean isTwoWay(@Nullable Adjacency opposite) {
        return links.stream().anyMatch(link -> reverse(link, opposite) != null);
    }

    List<TopologyLink> resolve(@Nullable Adjacency opposite, boolean reachable) {
        List<TopologyLink> resolved = new ArrayList<>(links.size());
        for (int i = 0; i < links.size(); i++) {
            TeLink reverse = reverse(links.get(i), opposite);
            TopologyLink.Status twoWay = reachable ? TopologyLink.Status.USABLE : TopologyLink.Status.UNREACHABLE;
            resolved.add(new TopologyLink(
                    links.get(i), sources.get(i), reverse, reverse == null ? TopologyLink.Status.ONE_WAY : twoWay));
        }
        return resolved;
    }

    /** Two reports are of one link when neither has a better partner. */
    private @Nullable TeLink reverse(TeLink link, @Nullable Adjacency opposite) {
        TeLink candidate = opposite == null ? null : opposite.bestPartner(link);
        if (candidate == null) {
            return null;
        }
        TeLink rival = bestPartner(candidate);
        return rival != null && fit(rival, candidate) == fit(link, candidate) ? candidate : null;
    }

    private @Nullable TeLink bestPartner(TeLink opposite) {
        TeLink best = null;
        int bestFit = CONTRADICTED;
        for (TeLink link : links) {
            int fit = fit(link, opposite);
            if (fit > bestFit) {
                best = link;
                bestFit = fit;
            }
        }
        return best;
    }

    /** Where neither end names the other, the addresses that share the longest prefix are taken to share the wire. */
    private static int fit(TeLink one, TeLink other) {
        if (one.remote().matches(other.local()) || other.remote().matches(one.local())) {
            return CONFIRMED;
        }
        if (one.remote().contradicts(other.local()) || other.remote().contradicts(one.local())) {
            return CONTRADICTED;
        }
        int longest = 0;
        for (IpAddress near : one.local().addresses()) {
            int common = other.local()
                    .addressLike(near)
                    .map(far -> commonBits(near, far))
                    .orElse(0);
            longest = Math.max(longest, common);
        }
        return longest;
    }

    private static int commonBits(IpAddress one, IpAddress other) {
        byte[] mine = one.toBytes();
        byte[] theirs = other.toBytes();
        int at = Arrays.mismatch(mine, theirs);
        return at < 0 ? 0 : at * Byte.SIZE + Integer.numberOfLeadingZeros((mine[at] ^ theirs[at]) << 24);
    }
}
