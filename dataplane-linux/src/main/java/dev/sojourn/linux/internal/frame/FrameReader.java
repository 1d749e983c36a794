package dev.sojourn.linux.internal.frame;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;

import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.dataplane.frame.FramePort;
import dev.sojourn.dataplane.frame.FrameReceiver;
import dev.sojourn.dataplane.frame.Timestamping;
import dev.sojourn.dataplane.internal.Ethernet;
import dev.sojourn.dataplane.mpls.LabelStackEntry;
import dev.sojourn.linux.internal.forward.LocalLabels;
import dev.sojourn.linux.internal.sys.Abi;
import dev.sojourn.linux.internal.sys.Descriptor;
import dev.sojourn.linux.internal.sys.KernelCounter;
import dev.sojourn.linux.internal.sys.Message;
import dev.sojourn.linux.internal.sys.Structs;
import dev.sojourn.linux.internal.time.Stamps;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** The receiving half of a port. */
final class FrameReader {
    /** The longest frame of a port: jumbo frames fit. */
    static final int LONGEST_FRAME = 16 << 10;

    private static final int READS_PER_TURN = 32;
    private static final ValueLayout.OfInt NETWORK_INT = ValueLayout.JAVA_INT_UNALIGNED.withOrder(ByteOrder.BIG_ENDIAN);
    private static final int TAG = Ethernet.VLAN_TAG_LENGTH;
    private static final int TAG_CONTROL = Structs.offset(Structs.TPACKET_AUXDATA, "tp_vlan_tci");
    private static final int TAG_TYPE = Structs.offset(Structs.TPACKET_AUXDATA, "tp_vlan_tpid");

    private final Descriptor socket;
    private final Stamps stamps;
    private final @Nullable LocalLabels localLabels;
    private final FrameReceiver receiver;
    private final Counters<KernelCounter> counters;
    private final MemorySegment memory = Message.memory(LONGEST_FRAME);
    private final Message message = new Message(memory.asSlice(0, LONGEST_FRAME - TAG), 0);
    // Receivers get a copy on the heap, since each bulk read of a direct ByteBuf allocates a view of it.
    private final byte[] octets = new byte[LONGEST_FRAME];
    private final ByteBuf frame = Unpooled.wrappedBuffer(octets);

    /** With {@code localLabels}, only the labelled frames that stop at this node are handed on. */
    FrameReader(
            Descriptor socket,
            Stamps stamps,
            @Nullable LocalLabels localLabels,
            FrameReceiver receiver,
            Counters<KernelCounter> counters) {
        this.socket = socket;
        this.stamps = stamps;
        this.localLabels = localLabels;
        this.receiver = receiver;
        this.counters = counters;
    }

    void drain() {
        for (int i = 0; i < READS_PER_TURN; i++) {
            // An error, such as that the link went down, is cleared by being read.
            int length = socket.poll(message, Abi.MSG_TRUNC);
            if (length < 0) {
                return;
            }
            if (length > LONGEST_FRAME - TAG) {
                counters.increment(KernelCounter.FRAMES_TOO_LONG);
            } else if (!stopsHere()) {
                counters.increment(KernelCounter.FRAMES_NOT_ENDING_HERE);
            } else {
                deliver(length);
            }
        }
    }

    void countOverruns() {
        MemorySegment totals = Message.memory(Structs.TPACKET_STATS.byteSize());
        if (socket.get(Abi.SOL_PACKET, Abi.PACKET_STATISTICS, totals) == 0) {
            int dropped = totals.get(JAVA_INT, Structs.offset(Structs.TPACKET_STATS, "tp_drops"));
            counters.add(KernelCounter.FRAMES_OVERRUN, Integer.toUnsignedLong(dropped));
        }
    }

    // With the kernel's own MPLS, the socket also sees the G-ACh frames that are forwarded.
    private boolean stopsHere() {
        int top = memory.get(NETWORK_INT, Ethernet.HEADER_LENGTH);
        return localLabels == null || LabelStackEntry.ttl(top) <= 1 || localLabels.contains(LabelStackEntry.label(top));
    }

    private void deliver(int length) {
        long receivedNs = stamps.read(message);
        if (receivedNs == FramePort.NO_STAMP && stamps.source() != Timestamping.NONE) {
            counters.increment(KernelCounter.RECEIVE_STAMPS_MISSING);
        }
        MemorySegment.copy(memory, ValueLayout.JAVA_BYTE, 0, octets, 0, length);
        receiver.received(frame.setIndex(0, restoreTag(length)), receivedNs);
    }

    private int restoreTag(int length) {
        int at = message.findControl(Abi.SOL_PACKET, Abi.PACKET_AUXDATA);
        MemorySegment control = message.control();
        if (at < 0 || (control.get(JAVA_INT, at) & Abi.TP_STATUS_VLAN_VALID) == 0) {
            return length;
        }
        System.arraycopy(
                octets, Ethernet.TYPE_OFFSET, octets, Ethernet.TYPE_OFFSET + TAG, length - Ethernet.TYPE_OFFSET);
        frame.setShort(Ethernet.TYPE_OFFSET, control.get(JAVA_SHORT, at + TAG_TYPE));
        frame.setShort(Ethernet.TYPE_OFFSET + 2, control.get(JAVA_SHORT, at + TAG_CONTROL));
        return length + TAG;
    }
}
