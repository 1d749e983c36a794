package dev.sojourn.rtm.internal.timing;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;

/** Builds PTP messages from IEEE 1588 section 13, without the code under test. */
final class Ptp {
    static final long MASTER = 0x0011_22FF_FE33_4455L;
    static final long SLAVE = 0x0066_77FF_FE88_99AAL;

    private final ByteBuf message;

    private Ptp(int type, int length, int control, long clock, int sequenceId) {
        message = Unpooled.buffer();
        message.writeByte(type).writeByte(2).writeShort(length).writeZero(16);
        message.writeLong(clock)
                .writeShort(1)
                .writeShort(sequenceId)
                .writeByte(control)
                .writeByte(-4);
        message.writeShort(0).writeInt(1_700_000_000).writeInt(123_456_789);
        message.writeZero(length - message.writerIndex());
    }

    static Ptp oneStepSync(int sequenceId) {
        return new Ptp(0, 44, 0, MASTER, sequenceId);
    }

    static Ptp sync(int sequenceId) {
        return oneStepSync(sequenceId).octet(6, 0x02);
    }

    static Ptp followUp(int sequenceId) {
        return new Ptp(8, 44, 2, MASTER, sequenceId);
    }

    static Ptp delayReq(int sequenceId) {
        return new Ptp(1, 44, 1, SLAVE, sequenceId);
    }

    static Ptp delayResp(int sequenceId) {
        Ptp response = new Ptp(9, 54, 3, MASTER, sequenceId);
        response.message.setLong(44, SLAVE).setShort(52, 1);
        return response;
    }

    static Ptp general(int type) {
        return new Ptp(type, 64, 5, MASTER, 7);
    }

    Ptp octet(int offset, int value) {
        message.setByte(offset, value);
        return this;
    }

    Ptp domain(int domain) {
        return octet(4, domain);
    }

    Ptp correction(long scaledNs) {
        message.setLong(8, scaledNs);
        return this;
    }

    Ptp correctionNs(long ns) {
        return correction(ns * 65_536);
    }

    Ptp withTlv(int valueLength) {
        message.writeShort(0x8008).writeShort(valueLength).writeZero(valueLength);
        message.setShort(2, message.writerIndex());
        return this;
    }

    byte[] over(Transport transport) {
        return transport.frame(ByteBufUtil.getBytes(message), (message.getByte(0) & 0x08) == 0 ? 319 : 320);
    }

    byte[] ethernet() {
        return over(Transport.ETHERNET);
    }

    byte[] udp(String source, String destination) {
        return Transport.udp(
                source, destination, (message.getByte(0) & 0x08) == 0 ? 319 : 320, ByteBufUtil.getBytes(message));
    }
}
