package dev.sojourn.rsvp.internal.neighbor;

import dev.sojourn.dataplane.internal.TimerQueue;
import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.net.Envelope;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.IpDatagram;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.rsvp.codec.RsvpCodec;
import dev.sojourn.rsvp.internal.neighbor.integrity.Authenticator;
import dev.sojourn.rsvp.internal.neighbor.integrity.IntegrityPolicy;
import dev.sojourn.rsvp.message.AckMessage;
import dev.sojourn.rsvp.message.BundleMessage;
import dev.sojourn.rsvp.message.IntegrityChallengeMessage;
import dev.sojourn.rsvp.message.MessageHeader;
import dev.sojourn.rsvp.message.RsvpMessage;
import dev.sojourn.rsvp.message.SessionMessage;
import dev.sojourn.rsvp.message.SrefreshMessage;
import dev.sojourn.rsvp.object.MessageId;
import dev.sojourn.rsvp.object.MessageIdAck;
import dev.sojourn.rsvp.object.RsvpObject;
import io.netty.buffer.ByteBuf;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gathers what one turn of the event loop has for each neighbour, and sends it in as few datagrams as that neighbour
 * allows: acknowledgements ride on other messages, and messages share Bundles (RFC 2961 sections 3.3 and 4.6).
 */
final class Transmitter {
    private static final int TTL = MessageHeader.DEFAULT.sendTtl();
    // An IPv6 header with the Router Alert option, the longest in use.
    private static final int IP_OVERHEAD = 48;
    private static final int SMALLEST_MTU = 576;
    private static final int LARGEST_DATAGRAM = RsvpCodec.MAX_LENGTH - IP_OVERHEAD;
    private static final int ACK_LENGTH = 12;
    private static final int LENGTH_OFFSET = MessageHeader.LENGTH - Short.BYTES;

    /** One turn may end every LSP. Its messages go out as they come, or they would fill the heap and the backlog. */
    private static final int MAX_LETTERS = 1024;

    private final Context context;
    private final Authenticator authenticator;
    private final Map<Neighbor, Outbox> outboxes = new LinkedHashMap<>();
    private final TimerQueue.Timer endOfTurn = TimerQueue.Timer.of(this::flush);

    Transmitter(Context context, Authenticator authenticator) {
        this.context = context;
        this.authenticator = authenticator;
    }

    void send(Neighbor neighbor, Envelope envelope, RsvpMessage message, @Nullable MessageId id) {
        neighbor.addressed();
        List<Letter> letters = outbox(neighbor).letters;
        letters.add(new Letter(envelope, message, id));
        if (letters.size() >= MAX_LETTERS) {
            flush();
        }
    }

    /** Sends a message that is addressed to the neighbour itself. */
    void send(Neighbor neighbor, RsvpMessage message) {
        send(neighbor, envelope(neighbor, TTL), message, null);
    }

    void acknowledge(Neighbor neighbor, MessageIdAck ack) {
        context.count(ack.nack() ? WireCounter.NACKS_SENT : WireCounter.ACKS_SENT);
        outbox(neighbor).acks.add(ack);
    }

    Envelope envelope(Neighbor neighbor, int ttl) {
        IpAddress peer = neighbor.hop().address();
        return new Envelope(neighbor.hop().interfaceIndex(), source(neighbor), peer, peer, ttl, false);
    }

    /** The octets that a message's objects may take without fragmentation, whether or not it is bundled and signed. */
    int room(Neighbor neighbor) {
        Link link = context.link(neighbor.hop().interfaceIndex());
        return datagramLimit(link) - 2 * MessageHeader.LENGTH - signatureLength(link);
    }

    void flush() {
        context.timers().cancel(endOfTurn);
        if (!outboxes.isEmpty()) {
            List<Outbox> full = List.copyOf(outboxes.values());
            outboxes.clear();
            full.forEach(Outbox::empty);
            context.wire().flush();
        }
    }

    private Outbox outbox(Neighbor neighbor) {
        if (!endOfTurn.isSet()) {
            context.timers().set(endOfTurn, context.nowNs());
        }
        Outbox outbox = outboxes.get(neighbor);
        return outbox != null ? outbox : outboxes.computeIfAbsent(neighbor, Outbox::new);
    }

    private IpAddress source(Neighbor neighbor) {
        IpAddress peer = neighbor.hop().address();
        IpAddress known = neighbor.localAddress();
        if (known != null && known.sameFamily(peer)) {
            return known;
        }
        Link link = context.link(neighbor.hop().interfaceIndex());
        IpAddress routerId = context.settings().routerId();
        if (link == null || (peer.sameFamily(routerId) && !link.isOnLink(peer))) {
            return routerId;
        }
        return link.addresses().stream()
                .filter(subnet -> subnet.contains(peer))
                .map(IpPrefix::address)
                .findFirst()
                .or(() -> link.addressLike(peer))
                .orElse(routerId);
    }

    private int signatureLength(@Nullable Link link) {
        return link != null && context.integrity(link) != null ? Authenticator.OVERHEAD : 0;
    }

    private static int datagramLimit(@Nullable Link link) {
        return Math.clamp(link == null ? 0 : link.mtu(), SMALLEST_MTU, RsvpCodec.MAX_LENGTH) - IP_OVERHEAD;
    }

    private record Letter(
            Envelope envelope,
            RsvpMessage message,
            @Nullable MessageId id) {}

    private record Sealed(Envelope envelope, RsvpMessage message) {}

    private final class Outbox {
        private final Neighbor neighbor;
        private final List<Letter> letters = new ArrayList<>();
        private final Deque<MessageIdAck> acks = new ArrayDeque<>();
        private final List<Sealed> batch = new ArrayList<>();
        private @Nullable Link link;
        private int batchLength = MessageHeader.LENGTH;

        Outbox(Neighbor neighbor) {
            this.neighbor = neighbor;
        }

        void empty() {
            link = context.link(neighbor.hop().interfaceIndex());
            if (link == null || !link.up()) {
                context.counters().add(WireCounter.SEND_FAILED, letters.size());
                return;
            }
            int room = room(neighbor);
            for (Letter letter : letters) {
                add(seal(letter, room));
            }
            while (!acks.isEmpty()) {
                neighbor.addressed();
                add(seal(new Letter(envelope(neighbor, TTL), new AckMessage(List.of()), null), room));
            }
            sendBatch();
        }

        /** Section 4.1: acknowledgements, then the MESSAGE_ID, then the message's own objects. */
        private Sealed seal(Letter letter, int room) {
            RsvpMessage message = letter.message();
            boolean takesAcks = !acks.isEmpty()
                    && isSignalling(message)
                    && letter.envelope().destination().equals(neighbor.hop().address());
            List<RsvpObject> objects = message.objects();
            if (takesAcks || letter.id() != null) {
                objects = new ArrayList<>();
                for (int left = takesAcks ? room - message.length() : 0;
                        left >= 2 * ACK_LENGTH && !acks.isEmpty();
                        left -= ACK_LENGTH) {
                    objects.add(acks.remove());
                }
                if (letter.id() != null) {
                    objects.add(letter.id());
                }
                objects.addAll(message.objects());
            }
            return new Sealed(
                    letter.envelope(),
                    message.type().create(header(letter.envelope().ttl()), objects));
        }

        private void add(Sealed sealed) {
            int length = sealed.message().length() + signatureLength(link);
            if (length > LARGEST_DATAGRAM) {
                context.count(WireCounter.SEND_FAILED);
                return;
            }
            boolean alone = !mayBundle(sealed.message());
            if (alone || batchLength + length > datagramLimit(link)) {
                sendBatch();
            }
            WireCounter counter = WireCounter.sent(sealed.message().type());
            if (counter != null) {
                context.count(counter);
            }
            batch.add(sealed);
            batchLength += length;
            if (alone) {
                sendBatch();
            }
        }

        private boolean mayBundle(RsvpMessage message) {
            RefreshReductionConfig config = context.config().refreshReduction();
            return config.enabled() && config.bundle() && neighbor.takesReduction() && isSignalling(message);
        }

        private void sendBatch() {
            if (batch.isEmpty()) {
                return;
            }
            boolean bundle = batch.size() > 1;
            ByteBuf out = context.wire().allocate(batchLength);
            if (bundle) {
                RsvpCodec.encode(new BundleMessage(header(TTL), List.of(), List.of()), out);
            }
            boolean complete = true;
            for (Sealed sealed : batch) {
                complete &= encode(sealed.message(), out);
            }
            if (complete && bundle) {
                RsvpCodec.updateChecksum(out.setShort(LENGTH_OFFSET, out.readableBytes()), 0);
                context.count(WireCounter.BUNDLES_SENT);
            }
            if (complete) {
                context.count(WireCounter.DATAGRAMS_SENT);
                Envelope envelope =
                        bundle ? envelope(neighbor, TTL) : batch.getFirst().envelope();
                context.wire().write(new IpDatagram(envelope, out));
            } else {
                out.release();
            }
            batch.clear();
            batchLength = MessageHeader.LENGTH;
        }

        private boolean encode(RsvpMessage message, ByteBuf out) {
            IntegrityPolicy policy = link == null ? null : context.integrity(link);
            if (policy == null || message instanceof IntegrityChallengeMessage) {
                RsvpCodec.encode(message, out);
                return true;
            }
            return authenticator.sign(message, policy, out);
        }

        private MessageHeader header(int ttl) {
            boolean offer = context.config().refreshReduction().enabled();
            return new MessageHeader(offer ? MessageHeader.REFRESH_REDUCTION_CAPABLE : 0, ttl);
        }

        /** Hellos and the handshake go alone: they must get through to a neighbour that has just restarted. */
        private static boolean isSignalling(RsvpMessage message) {
            return message instanceof SessionMessage
                    || message instanceof AckMessage
                    || message instanceof SrefreshMessage;
        }
    }
}
