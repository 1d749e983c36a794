package dev.sojourn.igp.internal.gap;

import com.google.common.collect.ImmutableListMultimap;
import dev.sojourn.dataplane.internal.PlainText;
import dev.sojourn.dataplane.internal.TimerQueue;
import dev.sojourn.dataplane.net.MacAddress;
import io.netty.buffer.ByteBuf;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** GAP on one link or LSP. */
public final class GapChannel {
    static final int MAX_NEIGHBORS = 32;

    private static final Logger LOG = LoggerFactory.getLogger(GapChannel.class);

    /** Carries a channel's messages. */
    public interface Output {
        /**
         * Sends a message, and says whether it left.
         *
         * @param destination {@link GapFrame#DISCOVERY} or one neighbour; an LSP has only one place to go
         */
        boolean send(ByteBuf message, MacAddress destination);
    }

    private final String name;
    private final GapContext context;
    private final Gatekeeper gatekeeper;
    private final Transmitter transmitter;
    private final List<Neighbor> neighbors = new ArrayList<>();
    private final Map<Neighbor, String> warned = new HashMap<>();
    private final TimerQueue.Timer expiry = TimerQueue.Timer.of(this::expire);
    private ChannelSettings settings;
    private Optional<Advertisement> local = Optional.empty();

    /** A channel that sends nothing until {@link #update} gives it something to say. */
    public GapChannel(String name, ChannelSettings settings, GapContext context, Output output) {
        this.name = PlainText.of(name);
        this.settings = settings;
        this.context = context;
        this.gatekeeper = new Gatekeeper(context);
        this.transmitter = new Transmitter(context, output, this::isSuppressed);
    }

    /**
     * Takes the current settings and local data. A change is announced at once.
     *
     * @param advertisement empty while nothing can be sent, as when the link is down
     */
    public void update(ChannelSettings newSettings, Optional<Advertisement> advertisement) {
        // What was taken on trust, or on a key that has since been removed, is no longer believed.
        List<GapKey> keys = newSettings.security().keys();
        neighbors.removeIf(neighbor -> !newSettings.receives()
                || (!keys.isEmpty()
                        && keys.stream().noneMatch(key -> neighbor.keyId().equals(OptionalInt.of(key.id())))));
        settings = newSettings;
        local = advertisement;
        if (advertisement.isEmpty()) {
            transmitter.stop();
        } else if (settings.sends()) {
            transmitter.start(settings, advertisement.get());
        } else {
            transmitter.withdraw();
        }
        neighbors.forEach(this::warnOnce);
        expire();
    }

    /** Tells the neighbours to forget us, and forgets them. */
    public void close() {
        transmitter.withdraw();
        neighbors.clear();
        expire();
    }

    /** What is being sent. */
    public Optional<Advertisement> sent() {
        return transmitter.advertisement();
    }

    public ChannelSettings settings() {
        return settings;
    }

    /** The senders of which something still holds, in the order first heard. */
    public List<Neighbor> neighbors() {
        long nowNs = context.nowNs().getAsLong();
        return neighbors.stream().filter(neighbor -> neighbor.isPresent(nowNs)).toList();
    }

    /** What is amiss with a neighbour's frame size (RFC 7213 section 4). */
    public Optional<String> warning(Neighbor neighbor) {
        Optional<Long> ours = local.flatMap(advertisement -> frameSize(advertisement.applications()));
        return frameSize(neighbor.values()).flatMap(theirs -> {
            String has = "the neighbour's maximum frame size of " + theirs;
            if (theirs < settings.minFrameSize()) {
                return Optional.of(has + " is below the minimum of " + settings.minFrameSize());
            }
            return ours.filter(size -> !size.equals(theirs)).map(size -> has + " differs from ours of " + size);
        });
    }

    /** Takes what followed the associated channel header in a frame from {@code from}. */
    public void receive(ByteBuf bytes, MacAddress from) {
        if (!settings.receives()) {
            context.counters().increment(GapCounter.NOT_ENABLED);
            return;
        }
        ByteBuf in = bytes.slice();
        try {
            GapMessage message = GapMessage.read(in);
            Optional<GapCounter> refusal =
                    gatekeeper.refusal(settings.security(), in.slice(0, in.readerIndex()), message);
            refusal.ifPresent(why -> LOG.warn("GAP on {}: refused a message from {}: {}", name, from, why.key()));
            context.counters().increment(refusal.orElseGet(() -> accept(message, from)));
        } catch (MalformedGapException e) {
            LOG.warn("GAP on {}: dropped a message from {}: {}", name, from, e.getMessage());
            context.counters().increment(GapCounter.MALFORMED);
        }
    }

    private GapCounter accept(GapMessage message, MacAddress from) {
        Optional<GapTlv.SourceAddress> source = message.control(GapTlv.SourceAddress.class);
        if (source.isPresent() && source.equals(local.map(Advertisement::source))) {
            return GapCounter.OWN_MESSAGE;
        }
        Optional<Neighbor> known = find(source, from);
        if (known.isEmpty() && neighbors.size() >= MAX_NEIGHBORS) {
            return GapCounter.TOO_MANY_NEIGHBORS;
        }
        Neighbor neighbor = known.orElseGet(() -> new Neighbor(from));
        if (neighbor.isDuplicate(message, context.nowNs().getAsLong())) {
            return GapCounter.DUPLICATE;
        }
        ImmutableListMultimap<Integer, GapTlv> before = neighbor.values();
        if (!neighbor.apply(message, from, verifiedWith(message), context)) {
            return GapCounter.TOO_MUCH_DATA;
        }
        if (known.isEmpty()) {
            neighbors.add(neighbor);
            if (neighbors().size() == 2) {
                // RFC 7213 section 5.
                LOG.warn("GAP on {}: a second neighbour has appeared, so this is not point-to-point", name);
            }
        }
        if (!neighbor.values().equals(before)) {
            reportChange(neighbor);
        }
        message.control(GapTlv.Request.class).ifPresent(request -> transmitter.answer(request, from));
        expire();
        return GapCounter.RECEIVED;
    }

    /** The Source Address names a sender. It may be left out of some messages, and then the frame's address does. */
    private Optional<Neighbor> find(Optional<GapTlv.SourceAddress> source, MacAddress from) {
        return neighbors.stream()
                .filter(n -> source.isPresent() && n.source().equals(source))
                .findFirst()
                .or(() -> neighbors.stream()
                        .filter(n -> n.mac().equals(from)
                                && (source.isEmpty() || n.source().isEmpty()))
                        .findFirst());
    }

    private OptionalInt verifiedWith(GapMessage message) {
        return message.control(GapTlv.Authentication.class).stream()
                .mapToInt(GapTlv.Authentication::keyId)
                .filter(id -> settings.security().key(id).isPresent())
                .findFirst();
    }

    /** Section 4.4: one neighbour of several has no say in what the others hear. */
    private boolean isSuppressed(int application) {
        return neighbors.size() == 1
                && neighbors
                        .getFirst()
                        .suppression()
                        .covers(application, context.nowNs().getAsLong());
    }

    private void expire() {
        long nowNs = context.nowNs().getAsLong();
        for (Neighbor neighbor : neighbors) {
            int expired = neighbor.expire(nowNs);
            if (expired > 0) {
                context.counters().add(GapCounter.EXPIRED, expired);
                reportChange(neighbor);
            }
        }
        neighbors.removeIf(neighbor -> neighbor.nextDeadlineNs(nowNs) == TimerQueue.NEVER);
        warned.keySet().retainAll(neighbors);
        neighbors.stream()
                .mapToLong(neighbor -> neighbor.nextDeadlineNs(nowNs))
                .min()
                .ifPresentOrElse(
                        deadlineNs -> context.timers().set(expiry, deadlineNs),
                        () -> context.timers().cancel(expiry));
    }

    private void warnOnce(Neighbor neighbor) {
        Optional<String> warning = warning(neighbor);
        if (warning.isEmpty()) {
            warned.remove(neighbor);
        } else if (!warning.get().equals(warned.put(neighbor, warning.get()))) {
            context.counters().increment(GapCounter.FRAME_SIZE_MISMATCH);
            LOG.warn("GAP on {}: {}", name, warning.get());
        }
    }

    /** RFC 7213 section 5 wants changes made visible. */
    private void reportChange(Neighbor neighbor) {
        ImmutableListMultimap<Integer, GapTlv> now = neighbor.values();
        LOG.info(
                "GAP on {}: {} now advertises applications {}, Ethernet parameters {}",
                name,
                neighbor.source().map(Object::toString).orElseGet(neighbor.mac()::toString),
                now.keySet(),
                now.get(Element.ETHERNET).stream().map(GapTlv::fields).toList());
        warnOnce(neighbor);
    }

    private static Optional<Long> frameSize(ImmutableListMultimap<Integer, GapTlv> applications) {
        return applications.get(Element.ETHERNET).stream()
                .flatMap(tlv -> tlv instanceof GapTlv.MaxFrameSize(long octets) ? Stream.of(octets) : Stream.empty())
                .findFirst();
    }
}
