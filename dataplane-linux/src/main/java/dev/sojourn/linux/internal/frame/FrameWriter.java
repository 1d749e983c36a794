package dev.sojourn.linux.internal.frame;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.dataplane.frame.FramePort;
import dev.sojourn.dataplane.frame.FrameReceiver;
import dev.sojourn.dataplane.frame.Timestamping;
import dev.sojourn.dataplane.internal.Ethernet;
import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.link.Network;
import dev.sojourn.linux.internal.sys.Abi;
import dev.sojourn.linux.internal.sys.Descriptor;
import dev.sojourn.linux.internal.sys.Errno;
import dev.sojourn.linux.internal.sys.KernelCounter;
import dev.sojourn.linux.internal.sys.Message;
import dev.sojourn.linux.internal.sys.Structs;
import dev.sojourn.linux.internal.time.Stamps;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.lang.foreign.MemorySegment;
import java.util.Optional;

/** The sending half of a port. The kernel numbers the frames that ask for a stamp, and so does this class. */
final class FrameWriter {
    private static final int MOST_AWAITED = 1 << 14;
    private static final int READS_PER_TURN = 128;
    private static final int ORIGIN = Structs.offset(Structs.SOCK_EXTENDED_ERR, "ee_origin");
    private static final int NUMBER = Structs.offset(Structs.SOCK_EXTENDED_ERR, "ee_data");

    private final Descriptor socket;
    private final int interfaceIndex;
    private final Network network;
    private final Stamps stamps;
    private final FrameReceiver receiver;
    private final Counters<KernelCounter> counters;
    private final Message message = new Message(Message.memory(FrameReader.LONGEST_FRAME), 0);
    private final ByteBuf outgoing = Unpooled.wrappedBuffer(message.data().asByteBuffer());
    private final Message report = new Message(Message.memory(Long.BYTES), 0);
    private final MemorySegment error = Message.memory(Integer.BYTES);
    private final long[] tokens;
    private final boolean[] awaited;
    private int next;
    private int oldest;
    private int nextAtLastExpiry;

    FrameWriter(
            Descriptor socket,
            int interfaceIndex,
            Network network,
            Stamps stamps,
            FrameReceiver receiver,
            Counters<KernelCounter> counters) {
        this.socket = socket;
        this.interfaceIndex = interfaceIndex;
        this.network = network;
        this.stamps = stamps;
        this.receiver = receiver;
        this.counters = counters;
        tokens = new long[stamps.source() == Timestamping.NONE ? 0 : MOST_AWAITED];
        awaited = new boolean[tokens.length];
        restartNumbering();
    }

    boolean send(ByteBuf frame) {
        message.clearControl();
        return succeeded(fits(frame) ? transmit(frame) : -Errno.EMSGSIZE);
    }

    boolean sendStamped(ByteBuf frame, long token) {
        if (tokens.length == 0 || !fits(frame)) {
            return send(frame);
        }
        int at = message.setControl(Abi.SOL_SOCKET, Abi.SO_TIMESTAMPING, Integer.BYTES);
        message.control().set(JAVA_INT, at, stamps.transmitFlags());
        int result = transmit(frame);
        // A frame that the queue refuses has had its number, and one without buffer space has not. Other errors may
        // come on either side of the numbering.
        if (result >= 0 || result == -Errno.ENOBUFS) {
            giveUpBefore(next + 1 - MOST_AWAITED);
            tokens[slot(next)] = token;
            awaited[slot(next++)] = result >= 0;
        } else if (result != -Errno.EAGAIN && socket.number() >= 0) {
            restartNumbering();
        }
        return succeeded(result);
    }

    /** Hands over the stamps that have come. */
    void drain() {
        for (int i = 0; i < READS_PER_TURN; i++) {
            if (socket.poll(report, Abi.MSG_ERRQUEUE) < 0) {
                if (i == 0) {
                    // What woke the loop was an error, such as that the link went down; reading it clears it.
                    socket.get(Abi.SOL_SOCKET, Abi.SO_ERROR, error);
                }
                return;
            }
            int at = report.findControl(Abi.SOL_PACKET, Abi.PACKET_TX_TIMESTAMP);
            if (at >= 0 && report.control().get(JAVA_BYTE, at + ORIGIN) == Abi.SO_EE_ORIGIN_TIMESTAMPING) {
                stamped(report.control().get(JAVA_INT, at + NUMBER));
            }
        }
    }

    /** Gives up the stamps that were already awaited at the last call. */
    void expire() {
        giveUpBefore(nextAtLastExpiry);
        nextAtLastExpiry = next;
    }

    // A frame that is redirected further on in this kernel is stamped again under the same number: the first counts.
    private void stamped(int number) {
        if (number - oldest < 0 || next - number <= 0 || !awaited[slot(number)]) {
            return;
        }
        awaited[slot(number)] = false;
        long sentNs = stamps.read(report);
        if (sentNs == FramePort.NO_STAMP) {
            counters.increment(KernelCounter.TRANSMIT_STAMPS_MISSING);
        }
        receiver.transmitted(tokens[slot(number)], sentNs);
    }

    private void giveUpBefore(int number) {
        for (; number - oldest > 0; oldest++) {
            if (awaited[slot(oldest)]) {
                awaited[slot(oldest)] = false;
                counters.increment(KernelCounter.TRANSMIT_STAMPS_MISSING);
            }
        }
    }

    private void restartNumbering() {
        giveUpBefore(next);
        next = 0;
        oldest = 0;
        nextAtLastExpiry = 0;
        socket.set(Abi.SOL_SOCKET, Abi.SO_TIMESTAMPING, 0);
        socket.set(
                Abi.SOL_SOCKET,
                Abi.SO_TIMESTAMPING,
                stamps.reportFlags() | Abi.SOF_TIMESTAMPING_OPT_ID | Abi.SOF_TIMESTAMPING_OPT_TSONLY);
        while (socket.poll(report, Abi.MSG_ERRQUEUE) >= 0) {
            report.clearControl(); // It bears an old number.
        }
    }

    // Checked here so that a bad length does not cost the stamps of the frames that are still queued.
    private boolean fits(ByteBuf frame) {
        int length = frame.readableBytes();
        Optional<Link> link = network.link(interfaceIndex);
        if (length < Ethernet.HEADER_LENGTH || length > FrameReader.LONGEST_FRAME || link.isEmpty()) {
            return false;
        }
        boolean tagged = frame.getUnsignedShort(frame.readerIndex() + Ethernet.TYPE_OFFSET) == Ethernet.VLAN;
        return length
                <= Ethernet.HEADER_LENGTH
                        + (tagged ? Ethernet.VLAN_TAG_LENGTH : 0)
                        + link.get().mtu();
    }

    private int transmit(ByteBuf frame) {
        // By words, since Netty's bulk copy between direct buffers makes a view of one of them.
        int length = frame.readableBytes();
        int at = 0;
        for (; at + Long.BYTES <= length; at += Long.BYTES) {
            outgoing.setLong(at, frame.getLong(frame.readerIndex() + at));
        }
        for (; at < length; at++) {
            outgoing.setByte(at, frame.getByte(frame.readerIndex() + at));
        }
        return socket.send(message, length, Abi.MSG_DONTWAIT);
    }

    private boolean succeeded(int result) {
        if (result < 0) {
            counters.increment(KernelCounter.FRAME_SEND_FAILED);
        }
        return result >= 0;
    }

    private static int slot(int number) {
        return number & (MOST_AWAITED - 1);
    }
}
