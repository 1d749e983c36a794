package dev.sojourn.cli.internal.simulated;

import dev.sojourn.cli.internal.measure.Sample;
import dev.sojourn.dataplane.frame.FramePort;
import dev.sojourn.dataplane.frame.FrameReceiver;
import dev.sojourn.dataplane.frame.FrameSelector;
import dev.sojourn.dataplane.frame.Timestamping;
import dev.sojourn.dataplane.internal.Ethernet;
import dev.sojourn.dataplane.net.MacAddress;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A two-step PTP master and its slave, over Ethernet. They share the simulation's clock, so any offset is error. */
final class SimulatedClocks {
    private static final MacAddress PTP_GROUP = MacAddress.parse("01:1b:19:00:00:00");
    private static final int SYNC = 0;
    private static final int DELAY_REQ = 1;
    private static final int FOLLOW_UP = 8;
    private static final int DELAY_RESP = 9;
    private static final int TWO_STEP = 0x0200;
    private static final long MASTER = 0xA;
    private static final long SLAVE = 0xB;
    private static final long SECOND_NS = 1_000_000_000;
    // Offsets in the frame of the fields of IEEE 1588 section 13.3.
    private static final int TYPE = Ethernet.HEADER_LENGTH;
    private static final int CORRECTION = TYPE + 8;
    private static final int SEQUENCE = TYPE + 30;
    private static final int TIMESTAMP = TYPE + 34;
    private static final int PLAIN_LENGTH = 44;
    private static final int PORT_IDENTITY_LENGTH = 10;

    private final List<Sample> samples = new ArrayList<>();
    private final Map<Integer, Sample> syncs = new HashMap<>();
    private final Map<Integer, Long> requestsSentNs = new HashMap<>();
    private final FramePort master;
    private final FramePort slave;

    SimulatedClocks(SimulatedPorts masterPorts, int masterInterface, SimulatedPorts slavePorts, int slaveInterface) {
        FrameSelector timing = new FrameSelector.Timing(List.of(), List.of());
        master = masterPorts.open(masterInterface, timing, Timestamping.SOFTWARE, new Master());
        slave = slavePorts.open(slaveInterface, timing, Timestamping.SOFTWARE, new Slave());
    }

    void sendSync(int sequence) {
        master.sendStamped(message(SYNC, MASTER, sequence, 0, 0), sequence);
    }

    void sendDelayRequest(int sequence) {
        slave.sendStamped(message(DELAY_REQ, SLAVE, sequence, 0, 0), sequence);
    }

    /** What the slave has seen. */
    List<Sample> samples() {
        return List.copyOf(samples);
    }

    private static ByteBuf message(int type, long clock, int sequence, long correction, long timeNs) {
        ByteBuf out = Unpooled.buffer();
        Ethernet.writeHeader(out, PTP_GROUP, new MacAddress(0x02L << 40 | clock), Ethernet.PTP);
        out.writeByte(type).writeByte(2).writeShort(PLAIN_LENGTH + (type == DELAY_RESP ? PORT_IDENTITY_LENGTH : 0));
        out.writeShort(0)
                .writeShort(type == SYNC ? TWO_STEP : 0)
                .writeLong(correction)
                .writeInt(0);
        out.writeLong(clock).writeShort(1).writeShort(sequence).writeShort(0);
        out.writeShort(0).writeInt((int) (timeNs / SECOND_NS)).writeInt((int) (timeNs % SECOND_NS));
        return type == DELAY_RESP ? out.writeLong(SLAVE).writeShort(1) : out;
    }

    private final class Master implements FrameReceiver {
        @Override
        public void transmitted(long sequence, long sentNs) {
            master.send(message(FOLLOW_UP, MASTER, (int) sequence, 0, sentNs));
        }

        @Override
        public void received(ByteBuf request, long receivedNs) {
            master.send(message(
                    DELAY_RESP, MASTER, request.getUnsignedShort(SEQUENCE), request.getLong(CORRECTION), receivedNs));
        }
    }

    private final class Slave implements FrameReceiver {
        @Override
        public void transmitted(long sequence, long sentNs) {
            requestsSentNs.put((int) sequence, sentNs);
        }

        @Override
        public void received(ByteBuf frame, long receivedNs) {
            int type = frame.getByte(TYPE) & 0x0F;
            int sequence = frame.getUnsignedShort(SEQUENCE);
            double correctionNs = frame.getLong(CORRECTION) / 65_536.0;
            long timeNs = frame.getUnsignedInt(TIMESTAMP + 2) * SECOND_NS + frame.getUnsignedInt(TIMESTAMP + 6);
            if (type == SYNC) {
                syncs.put(sequence, new Sample(Sample.Kind.SYNC, 0, correctionNs, receivedNs));
            } else if (type == FOLLOW_UP && syncs.remove(sequence) instanceof Sample sync) {
                samples.add(
                        new Sample(Sample.Kind.SYNC, timeNs, sync.correctionNs() + correctionNs, sync.receivedNs()));
            } else if (type == DELAY_RESP && requestsSentNs.remove(sequence) instanceof Long sentNs) {
                samples.add(new Sample(Sample.Kind.DELAY, sentNs, correctionNs, timeNs));
            }
        }
    }
}
