package dev.sojourn.rtm.internal.message;

import dev.sojourn.dataplane.internal.Ethernet;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import org.jspecify.annotations.Nullable;

/**
 * A view over a timing packet as RTM carries it: a whole Ethernet frame for PTP over Ethernet, and
 * an IP packet otherwise. The PTP accessors follow the common header (IEEE 1588 section 13.3).
 *
 * <pre>
 *  0 | sdoId | type  | minor |version|         messageLength         |
 *  4 | domainNumber  |  minorSdoId   |           flagField           |
 *  8 |                   correctionField (8 octets)                  |
 * 16 |                      messageTypeSpecific                      |
 * 20 |                 sourcePortIdentity (10 octets)                |
 * 28 |                               |          sequenceId           |
 * 32 | controlField  |logMsgInterval |     timestamp (10 octets)     ~
 * 44 ~        requestingPortIdentity (10 octets, Delay_Resp only)    ~
 * </pre>
 */
public final class TimingPacket {
    private static final int MAX_VLAN_TAGS = 2;

    private static final int PORT_EVENT = 319;
    private static final int PORT_GENERAL = 320;
    private static final int PORT_NTP = 123;
    private static final int NTP_HEADER = 48;

    private static final int MESSAGE_LENGTH = 2;
    private static final int DOMAIN = 4;
    private static final int FLAGS = 6;
    private static final int CORRECTION = 8;
    private static final int TYPE_SPECIFIC = 16;
    private static final int SOURCE_PORT = 20;
    private static final int SEQUENCE_ID = 30;
    private static final int CONTROL = 32;
    private static final int PTP_HEADER = 34;
    private static final int REQUESTING_PORT = 44;
    private static final int TWO_STEP_FLAG = 0x02;
    private static final int CONTROL_FOLLOW_UP = 2;

    private final UdpPacket udp = new UdpPacket();
    private ByteBuf buffer = Unpooled.EMPTY_BUFFER;
    private PayloadType type = PayloadType.NONE;
    private PtpType ptpType = PtpType.SYNC;
    private int start;
    private int end;
    private int ptp;
    private int vlans;

    /**
     * Points this view at the timing packet in a frame from a clock.
     *
     * @return what is wrong with the packet, or null if the accessors may be used
     */
    public @Nullable Defect wrapFrame(ByteBuf frame) {
        int index = frame.readerIndex();
        int length = frame.readableBytes();
        if (length < Ethernet.HEADER_LENGTH) {
            return Defect.TRUNCATED;
        }
        int etherType = frame.getUnsignedShort(index + Ethernet.TYPE_OFFSET);
        return etherType == Ethernet.IPV4 || etherType == Ethernet.IPV6
                ? wrapIp(frame, index + Ethernet.HEADER_LENGTH, length - Ethernet.HEADER_LENGTH)
                : wrapEthernet(frame, index, length);
    }

    /**
     * Points this view at the packet that an RTM message carries.
     *
     * @return what is wrong with the packet, or null if the accessors may be used
     */
    public @Nullable Defect wrap(RtmMessage message) {
        Defect defect = message.type() == PayloadType.PTP_ETHERNET
                ? wrapEthernet(message.buffer(), message.packetIndex(), message.packetLength())
                : wrapIp(message.buffer(), message.packetIndex(), message.packetLength());
        return defect != null || type == message.type() ? defect : Defect.NOT_TIMING;
    }

    private @Nullable Defect wrapEthernet(ByteBuf source, int index, int length) {
        buffer = source;
        start = index;
        end = index + length;
        type = PayloadType.PTP_ETHERNET;
        vlans = 0;
        int at = index + Ethernet.TYPE_OFFSET;
        for (int tags = 0; tags <= MAX_VLAN_TAGS; tags++, at += 4) {
            if (at + 4 > end) {
                return Defect.TRUNCATED;
            }
            int etherType = buffer.getUnsignedShort(at);
            if (etherType == Ethernet.PTP) {
                return wrapPtp(at + 2);
            }
            if (etherType != Ethernet.VLAN && etherType != Ethernet.SERVICE_VLAN) {
                break;
            }
            vlans = (vlans << 12) | (buffer.getUnsignedShort(at + 2) & 0x0FFF);
        }
        return Defect.NOT_TIMING;
    }

    private @Nullable Defect wrapIp(ByteBuf source, int index, int length) {
        Defect defect = udp.wrap(source, index, length);
        if (defect != null) {
            return defect;
        }
        buffer = source;
        start = index;
        end = udp.end();
        vlans = 0;
        if (udp.destinationPort() == PORT_EVENT || udp.destinationPort() == PORT_GENERAL) {
            type = udp.isIpv6() ? PayloadType.PTP_IPV6 : PayloadType.PTP_IPV4;
            return wrapPtp(udp.payloadIndex());
        }
        if (udp.destinationPort() == PORT_NTP || udp.sourcePort() == PORT_NTP) {
            type = PayloadType.NTP;
            return end - udp.payloadIndex() < NTP_HEADER ? Defect.TRUNCATED : null;
        }
        return Defect.NOT_TIMING;
    }

    private @Nullable Defect wrapPtp(int index) {
        ptp = index;
        if (end - ptp < PTP_HEADER) {
            return Defect.TRUNCATED;
        }
        PtpType known = PtpType.of(buffer.getByte(ptp));
        // The upper nibble is minorVersionPTP, which IEEE 1588-2019 sets to 1.
        if (known == null || (buffer.getByte(ptp + 1) & 0x0F) != 2) {
            return Defect.NOT_TIMING;
        }
        ptpType = known;
        int length = buffer.getUnsignedShort(ptp + MESSAGE_LENGTH);
        return length < known.minimumLength() || length > end - ptp ? Defect.TRUNCATED : null;
    }

    /** The RTM TLV type that carries this packet. */
    public PayloadType type() {
        return type;
    }

    /** Where the carried octets start in the buffer. */
    public int index() {
        return start;
    }

    /** The number of carried octets. */
    public int length() {
        return end - start;
    }

    /** Whether {@link #udp()} may be used. */
    public boolean isIp() {
        return type != PayloadType.PTP_ETHERNET;
    }

    /** The IP and UDP headers. */
    public UdpPacket udp() {
        return udp;
    }

    /** Whether the packet is addressed to a single clock. */
    public boolean isUnicast() {
        return isIp() ? !udp.isMulticast() && !udp.isBroadcast() : (buffer.getByte(start) & 1) == 0;
    }

    /** A digest of the source address, for telling conversations apart. */
    public long sourceDigest() {
        return isIp() ? udp.sourceDigest() : buffer.getLong(start + 6) >>> 16;
    }

    /** A digest of the destination address, comparable with {@link #sourceDigest()}. */
    public long destinationDigest() {
        return isIp() ? udp.destinationDigest() : buffer.getLong(start) >>> 16;
    }

    /** Verifies the IP and UDP checksums, and finishes one that was left to offloading. */
    public boolean settleChecksums() {
        return !isIp() || udp.settleChecksums();
    }

    /** The messageType. */
    public PtpType ptpType() {
        return ptpType;
    }

    /** The domainNumber. */
    public int domain() {
        return buffer.getUnsignedByte(ptp + DOMAIN);
    }

    /** What keeps instances of PTP apart on one wire: the VLANs, majorSdoId and domainNumber. */
    public long instance() {
        return ((long) vlans << 12) | ((buffer.getUnsignedByte(ptp) >> 4) << 8) | domain();
    }

    /** The twoStepFlag. */
    public boolean twoStep() {
        return (buffer.getByte(ptp + FLAGS) & TWO_STEP_FLAG) != 0;
    }

    /** The clock whose event this message is about: a Delay_Resp names the one that asked. */
    public long clockIdentity() {
        return buffer.getLong(eventPort());
    }

    /** The port number that goes with {@link #clockIdentity()}. */
    public int portNumber() {
        return buffer.getUnsignedShort(eventPort() + 8);
    }

    private int eventPort() {
        return ptp + (ptpType == PtpType.DELAY_RESP ? REQUESTING_PORT : SOURCE_PORT);
    }

    /** The sequenceId. */
    public int sequenceId() {
        return buffer.getUnsignedShort(ptp + SEQUENCE_ID);
    }

    /** The correctionField, in the unit of {@link Residence}. */
    public long correction() {
        return buffer.getLong(ptp + CORRECTION);
    }

    /** Adds to the correctionField, which saturates. */
    public void addCorrection(long scaledNs) {
        buffer.setLong(ptp + CORRECTION, Residence.sum(correction(), scaledNs));
        edited();
    }

    /** Sets the twoStepFlag of a Sync for which this node will send the Follow_Up. */
    public void setTwoStep() {
        buffer.setByte(ptp + FLAGS, buffer.getByte(ptp + FLAGS) | TWO_STEP_FLAG);
        edited();
    }

    /**
     * Turns a one-step Sync into its Follow_Up (IEEE 1588 section 11.5.2.2). The originTimestamp
     * becomes the preciseOriginTimestamp where it lies. The correction starts at zero, since the Sync
     * keeps its own, and TLVs are cut off, since they describe the Sync.
     */
    public void turnIntoFollowUp() {
        ptpType = PtpType.FOLLOW_UP;
        int messageEnd = ptp + ptpType.minimumLength();
        // Ethernet padding, or the two spare octets of PTP over IPv6 (annex E).
        int trailer = end - ptp - buffer.getUnsignedShort(ptp + MESSAGE_LENGTH);
        buffer.setByte(ptp, (buffer.getByte(ptp) & 0xF0) | ptpType.code());
        buffer.setShort(ptp + MESSAGE_LENGTH, ptpType.minimumLength());
        buffer.setByte(ptp + FLAGS, buffer.getByte(ptp + FLAGS) & ~TWO_STEP_FLAG);
        buffer.setLong(ptp + CORRECTION, 0).setInt(ptp + TYPE_SPECIFIC, 0);
        buffer.setByte(ptp + CONTROL, CONTROL_FOLLOW_UP);
        buffer.setZero(messageEnd, trailer);
        end = messageEnd + trailer;
        if (isIp()) {
            udp.setPorts(udp.sourcePort() == PORT_EVENT ? PORT_GENERAL : udp.sourcePort(), PORT_GENERAL);
            udp.setEnd(end);
        }
        edited();
    }

    private void edited() {
        if (isIp()) {
            udp.updateChecksum();
        }
    }
}
