package dev.sojourn.igp.internal.gap;

import static dev.sojourn.igp.internal.gap.MalformedGapException.check;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;

/** The wire form of each {@link GapTlv}. */
final class GapTlvs {
    private GapTlvs() {}

    static GapTlv read(int application, ByteBuf in) throws MalformedGapException {
        check(in.isReadable(GapTlv.HEADER_LENGTH), "a TLV's header is cut short");
        int type = in.readUnsignedByte();
        int length = in.skipBytes(1).readUnsignedShort();
        check(in.isReadable(length), "a TLV is longer than its element");
        ByteBuf value = in.readSlice(length);
        return switch (application) {
            case Element.CONTROL -> readControl(type, value);
            case Element.ETHERNET -> readEthernet(type, value);
            default -> opaque(type, value);
        };
    }

    private static GapTlv readControl(int type, ByteBuf value) throws MalformedGapException {
        int length = value.readableBytes();
        return switch (type) {
            case 0 -> readSourceAddress(value);
            case 1 -> new GapTlv.Request(readApplications(value));
            case 2 -> {
                check(length == 0, "a Flush has a value");
                yield new GapTlv.Flush();
            }
            case 3 -> {
                check(length >= 2, "a Suppress has no duration");
                yield new GapTlv.Suppress(value.readUnsignedShort(), readApplications(value));
            }
            case 4 -> {
                check(length >= 4, "an Authentication has no Key ID");
                yield new GapTlv.Authentication(value.skipBytes(2).readUnsignedShort(), ByteBufUtil.hexDump(value));
            }
            default -> opaque(type, value);
        };
    }

    private static GapTlv readSourceAddress(ByteBuf value) throws MalformedGapException {
        check(value.readableBytes() > 4, "a Source Address has no address");
        int family = value.skipBytes(2).readUnsignedShort();
        check(
                (family != GapTlv.SourceAddress.IPV4 || value.readableBytes() == 4)
                        && (family != GapTlv.SourceAddress.IPV6 || value.readableBytes() == 16),
                "a Source Address has the wrong length for its family");
        return new GapTlv.SourceAddress(family, ByteBufUtil.hexDump(value));
    }

    private static List<Integer> readApplications(ByteBuf value) throws MalformedGapException {
        check(value.readableBytes() % 2 == 0, "a list of applications has an odd length");
        List<Integer> applications = new ArrayList<>();
        while (value.isReadable()) {
            applications.add(value.readUnsignedShort());
        }
        return applications;
    }

    private static GapTlv readEthernet(int type, ByteBuf value) throws MalformedGapException {
        return switch (type) {
            case 0 -> {
                check(value.readableBytes() == 8, "a Source MAC Address does not have 8 octets");
                yield new GapTlv.SourceMac(value.readLong());
            }
            case 1 -> {
                check(value.readableBytes() == 4, "a Maximum Frame Size does not have 4 octets");
                yield new GapTlv.MaxFrameSize(value.readUnsignedInt());
            }
            default -> opaque(type, value);
        };
    }

    private static GapTlv opaque(int type, ByteBuf value) {
        return new GapTlv.Opaque(type, ByteBufUtil.hexDump(value));
    }

    static void write(GapTlv tlv, ByteBuf out) {
        out.writeByte(tlv.type()).writeByte(0).writeShort(0);
        int value = out.writerIndex();
        switch (tlv) {
            case GapTlv.SourceAddress source -> writeHex(out.writeInt(source.family()), source.hex());
            case GapTlv.Request request -> request.applications().forEach(out::writeShort);
            case GapTlv.Flush _ -> {}
            case GapTlv.Suppress suppress -> {
                out.writeShort(suppress.durationS());
                suppress.applications().forEach(out::writeShort);
            }
            case GapTlv.Authentication auth -> writeHex(out.writeInt(auth.keyId()), auth.macHex());
            case GapTlv.SourceMac mac -> out.writeLong(mac.eui64());
            case GapTlv.MaxFrameSize size -> out.writeInt((int) size.octets());
            case GapTlv.Opaque opaque -> writeHex(out, opaque.hex());
        }
        out.setShort(value - 2, out.writerIndex() - value);
    }

    /** The octets that a TLV takes on the wire. */
    static int length(GapTlv tlv) {
        ByteBuf out = Unpooled.buffer(32);
        write(tlv, out);
        return out.readableBytes();
    }

    private static void writeHex(ByteBuf out, String hex) {
        out.writeBytes(ByteBufUtil.decodeHexDump(hex));
    }
}
