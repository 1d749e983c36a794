package dev.sojourn.benchmarks.load;

import com.google.common.primitives.ImmutableIntArray;
import dev.sojourn.cli.internal.lab.Site;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.rsvp.codec.RsvpCodec;
import dev.sojourn.rsvp.message.MessageHeader;
import dev.sojourn.rsvp.message.MessageType;
import dev.sojourn.rsvp.object.MessageId;
import dev.sojourn.rsvp.object.MessageIdAck;
import dev.sojourn.rsvp.object.MessageIdList;
import dev.sojourn.rsvp.object.ObjectClass;
import dev.sojourn.rsvp.object.RsvpObject;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** One end of the generator, with its half of refresh reduction (RFC 2961). An LSP's number is its message's ID. */
final class End implements AutoCloseable {
    /** So many fit in a datagram. */
    static final int IDS_PER_SUMMARY = 350;

    private static final int ACKS_PER_MESSAGE = 100;
    private static final int READS_PER_TURN = 16;
    private static final int NACK = 2;

    final RsvpSocket socket;

    private final Ipv4Address neighbor;
    private final MessageHeader header;
    private final BiConsumer<MessageType, ByteBuf> handler;
    private final List<RsvpObject> acks = new ArrayList<>();
    private final ByteBuf scratch = Unpooled.buffer();
    private long summarized;
    private long nacks;

    End(Site site, Ipv4Address neighbor, Traffic traffic, BiConsumer<MessageType, ByteBuf> handler) {
        socket = new RsvpSocket(site);
        this.neighbor = neighbor;
        this.header = traffic.header();
        this.handler = handler;
    }

    /** Hands on some of the messages that wait, and tells whether there were any. */
    boolean read() {
        int packets = 0;
        for (ByteBuf packet; packets < READS_PER_TURN && (packet = socket.receive()) != null; packets++) {
            take(packet.slice());
        }
        sendAcks();
        return packets > 0;
    }

    private void take(ByteBuf message) {
        MessageType type = MessageType.of(message.getUnsignedByte(1)).orElseThrow();
        if (type == MessageType.BUNDLE) {
            message.skipBytes(MessageHeader.LENGTH);
            while (message.isReadable()) {
                take(message.readSlice(message.getUnsignedShort(message.readerIndex() + 6)));
            }
            return;
        }
        for (int at = MessageHeader.LENGTH;
                header.refreshReductionCapable() && at < message.writerIndex();
                at += Template.objectLength(message, at)) {
            note(message, at);
        }
        handler.accept(type, message);
    }

    private void note(ByteBuf message, int at) {
        int classNum = message.getUnsignedByte(at + 2);
        if (classNum == ObjectClass.MESSAGE_ID.number() && (message.getByte(at + 4) & MessageId.ACK_DESIRED) != 0) {
            acks.add(new MessageIdAck(false, message.getUnsignedMedium(at + 5), message.getInt(at + 8)));
            if (acks.size() == ACKS_PER_MESSAGE) {
                sendAcks();
            }
        } else if (classNum == ObjectClass.MESSAGE_ID_LIST.number()) {
            summarized += Template.objectLength(message, at) / Integer.BYTES - 2;
        } else if (classNum == ObjectClass.MESSAGE_ID_ACK.number() && message.getByte(at + 3) == NACK) {
            nacks++;
        }
    }

    private void sendAcks() {
        if (!acks.isEmpty()) {
            send(MessageType.ACK, acks);
            acks.clear();
        }
    }

    /** Refreshes the LSPs from {@code first} up to but not including {@code end}. */
    void summarize(int first, int end) {
        ImmutableIntArray ids = ImmutableIntArray.copyOf(IntStream.range(first, end));
        send(MessageType.SREFRESH, List.of(new MessageIdList(Traffic.EPOCH, ids)));
    }

    private void send(MessageType type, List<RsvpObject> objects) {
        RsvpCodec.encode(type.create(header, objects), scratch.clear());
        socket.send(scratch, neighbor, false);
    }

    /** How many states the neighbour has refreshed by Srefresh. */
    long summarized() {
        return summarized;
    }

    /** How many of the refreshed states the neighbour did not have. */
    long nacks() {
        return nacks;
    }

    @Override
    public void close() {
        socket.close();
    }
}
