package dev.sojourn.igp.internal.isis;

import dev.sojourn.dataplane.internal.Ethernet;
import dev.sojourn.dataplane.net.MacAddress;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import org.jspecify.annotations.Nullable;

/** The IEEE 802.3 frame and LLC header that carry a PDU on Ethernet (ISO 10589 section 8.4.8). */
final class LlcFrame {
    /** AllISs, which RFC 5309 section 4.1 recommends on a point-to-point circuit. */
    private static final MacAddress ALL_INTERMEDIATE_SYSTEMS = MacAddress.parse("09:00:2b:00:00:05");

    private static final int OSI_UNNUMBERED_INFORMATION = 0xFE_FE_03;
    private static final int LLC_HEADER = 3;
    private static final int ISIS = 0x83;

    private LlcFrame() {}

    static ByteBuf wrap(MacAddress source, ByteBuf pdu) {
        ByteBuf frame = Unpooled.buffer(Ethernet.HEADER_LENGTH + LLC_HEADER + pdu.readableBytes());
        Ethernet.writeHeader(frame, ALL_INTERMEDIATE_SYSTEMS, source, LLC_HEADER + pdu.readableBytes());
        return frame.writeMedium(OSI_UNNUMBERED_INFORMATION).writeBytes(pdu.slice());
    }

    /** The PDU, or null if the frame is for another protocol, such as spanning tree or ES-IS. */
    static @Nullable ByteBuf unwrap(ByteBuf frame) {
        ByteBuf in = frame.slice();
        int llc = Ethernet.payloadIndex(in, 0, in.writerIndex());
        boolean isis = llc >= 0
                && in.readableBytes() > llc + LLC_HEADER
                && in.getUnsignedMedium(llc) == OSI_UNNUMBERED_INFORMATION
                && in.getUnsignedByte(llc + LLC_HEADER) == ISIS;
        return isis ? in.skipBytes(llc + LLC_HEADER) : null;
    }
}
