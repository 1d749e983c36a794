package dev.sojourn.rtm.internal.message;

import dev.sojourn.dataplane.mpls.AssociatedChannelHeader;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A view over an RTM message (RFC 8169 figures 1 to 3).
 *
 * <pre>
 *  0 |0 0 0 1|Version|   Reserved    |        RTM G-ACh = 0x000F     |
 *  4 |                      Scratch Pad (8 octets)                   |
 * 12 |             Type              |             Length            |
 *    +-------------------- PTP sub-TLV, types 2 to 4 ----------------+
 * 16 |           Type = 1            |          Length = 20          |
 * 20 |S|                     Reserved                        |PTPType|
 * 24 |                       Port ID (10 octets)                     |
 * 32 |                               |          Sequence ID          |
 *    +---------------------------------------------------------------+
 * 36 ~                   the timing packet, if any                   ~
 * </pre>
 */
public final class RtmMessage {
    private static final int ACH = AssociatedChannelHeader.of(AssociatedChannelHeader.RTM);
    private static final int SCRATCH_PAD = 4;
    private static final int TYPE = 12;
    private static final int LENGTH = 14;
    private static final int VALUE = 16;
    private static final int SUB_TLV_LENGTH = 18;
    private static final int FLAGS = 20;
    private static final int PORT_ID = 24;
    private static final int PORT_NUMBER = 32;
    private static final int SEQUENCE_ID = 34;

    private static final int SUB_TLV_PTP = 1;
    private static final int SUB_TLV_SIZE = 20;
    private static final int SUB_TLV_VALUE_SIZE = 16;
    private static final int S_BIT = 0x8000_0000;

    private ByteBuf buffer = Unpooled.EMPTY_BUFFER;
    private int start;
    private PayloadType type = PayloadType.NONE;

    /**
     * Points this view at the message whose G-ACh header is at {@code start}. Octets between its end
     * and the buffer's writer index are link padding.
     *
     * @return what is wrong with the message, or null if the accessors may be used
     */
    public @Nullable Defect wrap(ByteBuf buffer, int start) {
        this.buffer = buffer;
        this.start = start;
        int available = buffer.writerIndex() - start;
        if (available < AssociatedChannelHeader.LENGTH) {
            return Defect.TRUNCATED;
        }
        int header = buffer.getInt(start);
        if (!AssociatedChannelHeader.isHeader(header)) {
            return Defect.NOT_G_ACH;
        }
        if (AssociatedChannelHeader.version(header) != 0) {
            return Defect.UNKNOWN_VERSION;
        }
        if (AssociatedChannelHeader.channelType(header) != AssociatedChannelHeader.RTM) {
            return Defect.OTHER_CHANNEL;
        }
        if (available < VALUE || available < size()) {
            return Defect.TRUNCATED;
        }
        PayloadType known = PayloadType.of(buffer.getUnsignedShort(start + TYPE));
        if (known == null) {
            return Defect.UNKNOWN_TYPE;
        }
        type = known;
        return !type.isPtp() || hasSubTlv() ? null : Defect.BAD_SUB_TLV;
    }

    private boolean hasSubTlv() {
        if (size() < VALUE + SUB_TLV_SIZE || buffer.getUnsignedShort(start + VALUE) != SUB_TLV_PTP) {
            return false;
        }
        // Section 3.1 defines Length as that of the Value, which is 16, and says that it must be 20.
        int length = buffer.getUnsignedShort(start + SUB_TLV_LENGTH);
        return (length == SUB_TLV_SIZE || length == SUB_TLV_VALUE_SIZE)
                && PtpType.of(buffer.getInt(start + FLAGS)) != null;
    }

    /** Starts a message with an empty scratch pad and Value at the buffer's writer index. */
    public void begin(ByteBuf buffer, PayloadType type) {
        this.buffer = buffer;
        this.start = buffer.writerIndex();
        this.type = type;
        buffer.writeInt(ACH).writeLong(0).writeShort(type.code()).writeShort(0);
    }

    /** Appends the PTP sub-TLV, with S clear, to a message just begun. */
    public void appendSubTlv(PtpType ptpType, long clockIdentity, int portNumber, int sequenceId) {
        buffer.writeShort(SUB_TLV_PTP).writeShort(SUB_TLV_SIZE).writeInt(ptpType.code());
        buffer.writeLong(clockIdentity).writeShort(portNumber).writeShort(sequenceId);
        updateLength();
    }

    /** Appends the timing packet. */
    public void appendPacket(ByteBuf source, int index, int length) {
        buffer.writeBytes(source, index, length);
        updateLength();
    }

    private void updateLength() {
        buffer.setShort(start + LENGTH, buffer.writerIndex() - start - VALUE);
    }

    /** Appends a copy of the message to {@code target}. */
    public void copyTo(ByteBuf target) {
        int copy = target.writerIndex();
        // Whatever was received, Reserved is sent as zero (section 3) and the sub-TLV's Length as 20 (section 3.1).
        target.writeInt(ACH).writeBytes(buffer, start + SCRATCH_PAD, size() - SCRATCH_PAD);
        if (type.isPtp()) {
            target.setShort(copy + SUB_TLV_LENGTH, SUB_TLV_SIZE);
        }
    }

    /** The buffer under this view. */
    public ByteBuf buffer() {
        return buffer;
    }

    /** The octets from the G-ACh header to the end of the Value. */
    public int size() {
        return VALUE + buffer.getUnsignedShort(start + LENGTH);
    }

    /** What the Value holds. */
    public PayloadType type() {
        return type;
    }

    /** The residence so far, in the unit of {@link Residence}. */
    public long scratchPad() {
        return buffer.getLong(start + SCRATCH_PAD);
    }

    /** Adds to the scratch pad, which saturates. */
    public void addResidence(long scaledNs) {
        buffer.setLong(start + SCRATCH_PAD, Residence.sum(scratchPad(), scaledNs));
    }

    /** The S bit of a PTP message: a follow-up is forthcoming. */
    public boolean twoStep() {
        return (buffer.getInt(start + FLAGS) & S_BIT) != 0;
    }

    /** Sets the S bit. Nothing ever clears it (section 2.1). */
    public void setTwoStep() {
        buffer.setInt(start + FLAGS, buffer.getInt(start + FLAGS) | S_BIT);
    }

    /** The PTPType of a PTP message. */
    public PtpType ptpType() {
        return Objects.requireNonNull(PtpType.of(buffer.getInt(start + FLAGS)));
    }

    /** The first eight octets of the Port ID. */
    public long clockIdentity() {
        return buffer.getLong(start + PORT_ID);
    }

    /** The last two octets of the Port ID. */
    public int portNumber() {
        return buffer.getUnsignedShort(start + PORT_NUMBER);
    }

    /** The Sequence ID of a PTP message. */
    public int sequenceId() {
        return buffer.getUnsignedShort(start + SEQUENCE_ID);
    }

    /** Where the timing packet starts in {@link #buffer()}. */
    public int packetIndex() {
        return start + VALUE + (type.isPtp() ? SUB_TLV_SIZE : 0);
    }

    /** The length of the timing packet; 0 if there is none. */
    public int packetLength() {
        return start + size() - packetIndex();
    }
}
