package dev.sojourn.rtm.internal.timing;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.testing.Hex;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;

/** The ways in which PTP travels. Frames are built without the code under test. */
enum Transport {
    ETHERNET(14),
    VLAN(18),
    DOUBLE_VLAN(22),
    IPV4(42),
    IPV6(62),
    IPV4_UNICAST(42),
    IPV6_UNICAST(62);

    /** Where the PTP message starts in a frame. */
    final int offset;

    Transport(int offset) {
        this.offset = offset;
    }

    byte[] frame(byte[] message, int port) {
        return switch (this) {
            case ETHERNET -> ethernet("88f7", message);
            case VLAN -> ethernet("8100 e00a 88f7", message);
            case DOUBLE_VLAN -> ethernet("88a8 0064 8100 000a 88f7", message);
            case IPV4 -> udp("10.0.1.1", "224.0.1.129", port, message);
            case IPV4_UNICAST -> udp("10.0.1.1", "10.0.6.2", port, message);
            case IPV6 -> udp("2001:db8:1::1", "ff0e::181", port, Arrays.copyOf(message, message.length + 2));
            case IPV6_UNICAST ->
                udp("2001:db8:1::1", "2001:db8:6::2", port, Arrays.copyOf(message, message.length + 2));
        };
    }

    long correction(byte[] frame) {
        return ByteBuffer.wrap(frame).getLong(offset + 8);
    }

    long correctionNs(byte[] frame) {
        return correction(frame) / 65_536;
    }

    /** The frame without the Ethernet header that an egress makes anew for IP. */
    String carried(byte[] frame) {
        return HexFormat.of().formatHex(frame, offset > DOUBLE_VLAN.offset ? 14 : 0, frame.length);
    }

    private static byte[] ethernet(String types, byte[] message) {
        return ByteBufUtil.getBytes(Unpooled.wrappedBuffer(Hex.bytes("011b19000000 020000000010" + types), message));
    }

    static byte[] udp(String source, String destination, int port, byte[] payload) {
        IpAddress from = IpAddress.parse(source);
        IpAddress to = IpAddress.parse(destination);
        int length = 8 + payload.length;
        ByteBuf frame = Unpooled.buffer().writeBytes(Hex.bytes("020000000001 020000000010"));
        if (to.length() == 4) {
            frame.writeShort(0x0800)
                    .writeShort(0x4500)
                    .writeShort(20 + length)
                    .writeInt(0x4000)
                    .writeInt(0x0111_0000);
        } else {
            frame.writeShort(0x86DD).writeInt(0x6000_0000).writeShort(length).writeShort(0x1101);
        }
        int addresses = frame.writerIndex();
        from.write(frame);
        to.write(frame);
        int udp = frame.writerIndex();
        frame.writeShort(port).writeShort(port).writeShort(length).writeShort(0).writeBytes(payload);
        int checksum = checksum(frame, addresses, frame.writerIndex(), 17 + length);
        frame.setShort(udp + 6, checksum == 0 ? 0xFFFF : checksum);
        if (to.length() == 4) {
            frame.setShort(24, checksum(frame, 14, 34, 0));
        }
        return ByteBufUtil.getBytes(frame);
    }

    static int checksum(ByteBuf frame, int from, int to, int initial) {
        int sum = initial;
        for (int i = from; i < to; i++) {
            sum += frame.getUnsignedByte(i) << ((i - from) % 2 == 0 ? 8 : 0);
            sum = (sum & 0xFFFF) + (sum >>> 16);
        }
        return ~sum & 0xFFFF;
    }
}
