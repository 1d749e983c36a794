package dev.sojourn.benchmarks;

import dev.sojourn.dataplane.internal.Ethernet;
import dev.sojourn.dataplane.internal.InternetChecksum;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.MacAddress;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;

/** What a two-step master sends: a Sync for each even number, and its Follow_Up for the odd one after. */
final class PtpFrames {
    static final MacAddress SOURCE = MacAddress.parse("02:00:00:00:00:01");

    private static final int MESSAGE = 44;
    private static final int IP_HEADER = 20;
    private static final int DATAGRAM = 8 + MESSAGE;
    private static final int UDP = 17;

    private PtpFrames() {}

    static ByteBuf overEthernet(int number) {
        ByteBuf frame = Unpooled.buffer();
        Ethernet.writeHeader(frame, MacAddress.parse("01:1b:19:00:00:00"), SOURCE, Ethernet.PTP);
        return writeMessage(frame, number);
    }

    static ByteBuf overIpv4(int number) {
        ByteBuf frame = Unpooled.buffer();
        Ethernet.writeHeader(frame, MacAddress.parse("01:00:5e:00:01:81"), SOURCE, Ethernet.IPV4);
        int ip = frame.writerIndex();
        frame.writeShort(0x4500).writeShort(IP_HEADER + DATAGRAM).writeInt(0);
        frame.writeByte(1).writeByte(UDP).writeShort(0);
        IpAddress.parse("10.0.1.1").write(frame);
        IpAddress.parse("224.0.1.129").write(frame);
        frame.setShort(ip + 10, InternetChecksum.of(frame, ip, IP_HEADER));
        int port = number % 2 == 0 ? 319 : 320;
        writeMessage(
                frame.writeShort(port).writeShort(port).writeShort(DATAGRAM).writeShort(0), number);
        long sum = InternetChecksum.sum(frame, ip + 12, 8 + DATAGRAM) + UDP + DATAGRAM;
        return frame.setShort(ip + IP_HEADER + 6, InternetChecksum.finish(sum));
    }

    private static ByteBuf writeMessage(ByteBuf frame, int number) {
        boolean sync = number % 2 == 0;
        frame.writeByte(sync ? 0 : 8).writeByte(2).writeShort(MESSAGE);
        frame.writeShort(0).writeShort(sync ? 0x0200 : 0).writeZero(12);
        frame.writeLong(0x0200_00FF_FE00_0001L).writeShort(1).writeShort(number / 2);
        return frame.writeByte(sync ? 0 : 2).writeZero(11);
    }
}
