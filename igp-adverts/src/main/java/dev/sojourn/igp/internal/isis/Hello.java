package dev.sojourn.igp.internal.isis;

import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.igp.internal.wire.MalformedException;
import dev.sojourn.igp.internal.wire.Tlv;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A point-to-point hello (ISO 10589 section 9.7).
 *
 * <pre>
 * +--------------+---------------+------------------+----------------+------------------+------+
 * | circuit type | source ID (6) | holding time (2) | PDU length (2) | local circuit ID | TLVs |
 * +--------------+---------------+------------------+----------------+------------------+------+
 * </pre>
 *
 * @param levels bit 0 for level 1, bit 1 for level 2
 * @param areas as hex digits
 * @param threeWay null from a system without RFC 5303
 */
record Hello(
        int levels,
        SystemId source,
        int holdingTimeS,
        List<String> areas,
        @Nullable ThreeWay threeWay) {

    static Hello read(Pdu pdu) throws MalformedException {
        List<String> areas = new ArrayList<>();
        for (Tlv tlv : pdu.tlvs(TlvType.AREA_ADDRESSES)) {
            areas.addAll(TlvType.readAreas(tlv));
        }
        List<Tlv> threeWay = pdu.tlvs(TlvType.THREE_WAY_ADJACENCY);
        ByteBuf fields = pdu.fields();
        return new Hello(
                fields.readByte() & 0b11,
                SystemId.read(fields),
                fields.readUnsignedShort(),
                areas,
                threeWay.isEmpty() ? null : ThreeWay.read(threeWay.getFirst()));
    }

    /** Routers ignore a hello that names no interface address (RFC 1195 section 5.2), so it takes one. */
    ByteBuf encode(Ipv4Address address, Keyring keys) {
        List<Tlv> tlvs = new ArrayList<>();
        tlvs.add(TlvType.protocolsSupported());
        areas.forEach(area -> tlvs.add(TlvType.areaAddress(area)));
        if (threeWay != null) {
            tlvs.add(threeWay.toTlv());
        }
        tlvs.add(Tlv.of(TlvType.IPV4_INTERFACE_ADDRESSES, address.toBytes()));
        ByteBuf fields = source.write(Unpooled.buffer().writeByte(levels))
                .writeShort(holdingTimeS)
                .writeShort(0)
                .writeByte(1);
        return Pdu.encode(PduType.POINT_TO_POINT_HELLO, fields, tlvs, keys);
    }
}
