package dev.sojourn.dataplane.internal;

import dev.sojourn.dataplane.net.MacAddress;
import io.netty.buffer.ByteBuf;

/** The Ethernet header, and the EtherTypes that Sojourn meets. */
public final class Ethernet {
    public static final int HEADER_LENGTH = 14;
    public static final int TYPE_OFFSET = 12;
    public static final int VLAN_TAG_LENGTH = 4;

    public static final int IPV4 = 0x0800;
    public static final int IPV6 = 0x86DD;
    public static final int VLAN = 0x8100;
    public static final int SERVICE_VLAN = 0x88A8;
    public static final int MPLS = 0x8847;
    public static final int PTP = 0x88F7;

    private Ethernet() {}

    public static void writeHeader(ByteBuf out, MacAddress destination, MacAddress source, int type) {
        destination.write(out);
        source.write(out);
        out.writeShort(type);
    }

    /** The index of the payload, past any VLAN tags, or -1 if the frame ends first. The EtherType is just before it. */
    public static int payloadIndex(ByteBuf buffer, int start, int end) {
        for (int at = start + TYPE_OFFSET; at + 2 <= end; at += VLAN_TAG_LENGTH) {
            int type = buffer.getUnsignedShort(at);
            if (type != VLAN && type != SERVICE_VLAN) {
                return at + 2;
            }
        }
        return -1;
    }
}
