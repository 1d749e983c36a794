package dev.sojourn.igp.internal.isis;

import io.netty.buffer.ByteBuf;

/**
 * One version of an LSP, as both its own header and a sequence numbers PDU give it.
 *
 * <pre>
 * +------------------------+------------+---------------------+--------------+
 * | remaining lifetime (2) | LSP ID (8) | sequence number (4) | checksum (2) |
 * +------------------------+------------+---------------------+--------------+
 * </pre>
 */
record LspEntry(int lifetimeS, LspId id, long sequence, int checksum) {
    static final int LENGTH = 16;
    static final long MAX_SEQUENCE = 0xFFFF_FFFFL;

    /** How a neighbour's version stands to ours. */
    enum Age {
        OLDER,
        SAME,
        NEWER
    }

    static LspEntry read(ByteBuf in) {
        return new LspEntry(
                in.readUnsignedShort(), new LspId(in.readLong()), in.readUnsignedInt(), in.readUnsignedShort());
    }

    /** Sequence number 0 is older than any real one, so it makes the neighbour send its own (section 7.3.16.1). */
    static LspEntry request(LspId id) {
        return new LspEntry(0, id, 0, 0);
    }

    ByteBuf write(ByteBuf out) {
        return out.writeShort(lifetimeS)
                .writeLong(id.bits())
                .writeInt((int) sequence)
                .writeShort(checksum);
    }

    boolean isPurge() {
        return lifetimeS == 0;
    }

    /**
     * ISO 10589 sections 7.3.16.2 and 7.3.16.3. Other contents under the same sequence number count as newer: the
     * speaker then outbids its own LSP, and takes its only neighbour's word for any other.
     */
    Age comparedWith(LspEntry ours) {
        if (sequence != ours.sequence) {
            return sequence > ours.sequence ? Age.NEWER : Age.OLDER;
        }
        if (isPurge() != ours.isPurge()) {
            return isPurge() ? Age.NEWER : Age.OLDER;
        }
        return isPurge() || checksum == ours.checksum ? Age.SAME : Age.NEWER;
    }

    LspEntry withLifetime(int seconds) {
        return new LspEntry(seconds, id, sequence, checksum);
    }
}
