package dev.sojourn.igp.internal.gap;

import com.google.common.collect.ImmutableListMultimap;
import dev.sojourn.dataplane.internal.TimerQueue;
import dev.sojourn.dataplane.net.MacAddress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What one sender has said on a channel, and how long each part of it holds (RFC 7212 section 5.2). */
public final class Neighbor {
    static final int MAX_TLVS = 128;
    static final int MAX_OCTETS = 8192;

    /** Longer than a burst of repeats, and short enough that a sender which restarts may use an identifier again. */
    private static final int DUPLICATE_WINDOW_S = 5;

    private static final int MAX_RECENT_IDS = 32;

    /** An application's data, of which the last part expires at {@code expiresNs}. */
    public record Application(int id, List<GapTlv> tlvs, long expiresNs) {}

    private record Stored(int application, GapTlv tlv, int octets, long expiresNs) {}

    private final LinkedHashMap<Integer, Long> recentIds = new LinkedHashMap<>();
    private List<Stored> data = new ArrayList<>();
    private MacAddress mac;
    private Optional<GapTlv.SourceAddress> source = Optional.empty();
    private OptionalInt keyId = OptionalInt.empty();
    private long sourceExpiresNs = Long.MIN_VALUE;
    private final Suppression suppression = new Suppression();

    Neighbor(MacAddress mac) {
        this.mac = mac;
    }

    /** Where its frames come from. */
    public MacAddress mac() {
        return mac;
    }

    public Optional<GapTlv.SourceAddress> source() {
        return source;
    }

    /** The key that its latest message was verified with. */
    public OptionalInt keyId() {
        return keyId;
    }

    /** Its data, by rising application ID. */
    public List<Application> applications() {
        Map<Integer, List<Stored>> byApplication =
                data.stream().collect(Collectors.groupingBy(Stored::application, TreeMap::new, Collectors.toList()));
        List<Application> applications = new ArrayList<>();
        byApplication.forEach((id, stored) -> applications.add(new Application(
                id,
                stored.stream()
                        .map(Stored::tlv)
                        .sorted(Comparator.comparingInt(GapTlv::type))
                        .toList(),
                stored.stream().mapToLong(Stored::expiresNs).max().orElseThrow())));
        return applications;
    }

    /** The data without its lifetimes, for seeing what has changed. */
    ImmutableListMultimap<Integer, GapTlv> values() {
        return applications().stream()
                .collect(ImmutableListMultimap.flatteningToImmutableListMultimap(
                        Application::id, a -> a.tlvs().stream()));
    }

    Suppression suppression() {
        return suppression;
    }

    /** Whether anything that it said still holds. */
    boolean isPresent(long nowNs) {
        return !data.isEmpty() || sourceExpiresNs > nowNs;
    }

    boolean isDuplicate(GapMessage message, long nowNs) {
        return recentIds.getOrDefault(message.id(), Long.MIN_VALUE) > nowNs;
    }

    /** Takes a whole message, or nothing of one that would pass the limits. */
    boolean apply(GapMessage message, MacAddress from, OptionalInt verifiedWith, GapContext context) {
        boolean flush = message.control(GapTlv.Flush.class).isPresent();
        List<Stored> next = new ArrayList<>(flush ? List.of() : data);
        for (Element element : message.elements()) {
            // Refusing early keeps the work for a message in proportion to the limit, not to the message.
            if (!element.isControl() && !merge(element, next, context)) {
                return false;
            }
        }
        data = next;
        mac = from;
        keyId = verifiedWith;
        if (flush) {
            sourceExpiresNs = Long.MIN_VALUE;
            suppression.clear();
        }
        message.elements().stream().filter(Element::isControl).forEach(element -> control(element, context));
        recentIds.putLast(message.id(), context.deadlineNs(DUPLICATE_WINDOW_S));
        if (recentIds.size() > MAX_RECENT_IDS) {
            recentIds.pollFirstEntry();
        }
        return true;
    }

    private void control(Element element, GapContext context) {
        for (GapTlv tlv : element.tlvs()) {
            if (tlv instanceof GapTlv.SourceAddress address) {
                source = Optional.of(address);
                sourceExpiresNs = context.deadlineNs(element.lifetimeS());
            } else if (tlv instanceof GapTlv.Suppress suppress) {
                suppression.apply(suppress.applications(), context.deadlineNs(suppress.durationS()));
            }
        }
    }

    private static boolean merge(Element element, List<Stored> data, GapContext context) {
        Set<Integer> types = element.tlvs().stream().map(GapTlv::type).collect(Collectors.toSet());
        boolean withdrawsAll = element.lifetimeS() == 0 && types.isEmpty();
        data.removeIf(old -> old.application() == element.application()
                && (withdrawsAll || types.contains(old.tlv().type())));
        if (element.lifetimeS() > 0) {
            long expiresNs = context.deadlineNs(element.lifetimeS());
            element.tlvs()
                    .forEach(tlv -> data.add(new Stored(element.application(), tlv, GapTlvs.length(tlv), expiresNs)));
        }
        return data.size() <= MAX_TLVS && data.stream().mapToInt(Stored::octets).sum() <= MAX_OCTETS;
    }

    /** Forgets what has run out, and returns how many TLVs that was. */
    int expire(long nowNs) {
        int before = data.size();
        data.removeIf(stored -> stored.expiresNs() <= nowNs);
        recentIds.values().removeIf(untilNs -> untilNs <= nowNs);
        return before - data.size();
    }

    /** When the next thing runs out, or {@link TimerQueue#NEVER} if nothing is left to keep the neighbour for. */
    long nextDeadlineNs(long nowNs) {
        return Stream.of(
                        data.stream().map(Stored::expiresNs),
                        recentIds.values().stream(),
                        Stream.of(sourceExpiresNs, suppression.endNs()))
                .flatMap(Function.identity())
                .filter(deadlineNs -> deadlineNs > nowNs)
                .min(Comparator.naturalOrder())
                .orElse(TimerQueue.NEVER);
    }
}
