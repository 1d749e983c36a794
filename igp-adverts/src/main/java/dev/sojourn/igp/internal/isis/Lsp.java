package dev.sojourn.igp.internal.isis;

import dev.sojourn.igp.internal.wire.MalformedException;
import dev.sojourn.igp.internal.wire.Tlv;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.List;
import java.util.function.Consumer;

/**
 * A link state PDU (ISO 10589 sections 9.8 and 9.9). It keeps its octets, since it is flooded as it came.
 *
 * <pre>
 * +----------------+----------------+---+---------+----+---------+------+
 * | PDU length (2) | LSP entry (16) | P | ATT (4) | OL | IS type | TLVs |
 * +----------------+----------------+---+---------+----+---------+------+
 * </pre>
 */
record Lsp(LspEntry entry, ByteBuf octets, LspContents contents) {
    static final int LIFETIME_OFFSET = 10;
    static final int CHECKSUM_OFFSET = 24;

    private static final int CHECKSUM_START = 12;
    private static final int FLAGS_OFFSET = 26;
    private static final int OVERLOAD = 0x04;

    /** A bad TLV is reported and skipped; the LSP stays, so that the databases agree. */
    static Lsp read(Pdu pdu, Consumer<MalformedException> faults) throws MalformedException {
        ByteBuf octets = pdu.octets();
        LspEntry entry = LspEntry.read(pdu.fields().skipBytes(Short.BYTES));
        if (entry.isPurge()) {
            return new Lsp(entry, octets, LspContents.EMPTY);
        }
        if (entry.checksum() != checksum(octets)) {
            throw new MalformedException("LSP " + entry.id() + " has a wrong checksum");
        }
        if (entry.sequence() == 0) {
            throw new MalformedException("LSP " + entry.id() + " has sequence number 0");
        }
        boolean overloaded = (octets.getByte(FLAGS_OFFSET) & OVERLOAD) != 0;
        return new Lsp(entry, octets, LspContents.read(overloaded, pdu.tlvs(), faults));
    }

    /** The P, ATT and OL bits are 0, as RFC 5311 section 4.2.5 demands. A lifetime of 0 makes a purge. */
    static Lsp create(Level level, LspId id, long sequence, int lifetimeS, List<Tlv> tlvs, Keyring keys) {
        ByteBuf fields = new LspEntry(lifetimeS, id, sequence, 0)
                .write(Unpooled.buffer().writeShort(0))
                .writeByte(level.systemType);
        ByteBuf octets = Pdu.encode(level.lsp, fields, tlvs, keys);
        int checksum = checksum(octets);
        octets.setShort(CHECKSUM_OFFSET, checksum);
        LspContents contents = LspContents.read(false, tlvs, fault -> {
            throw new IllegalArgumentException(fault);
        });
        return new Lsp(new LspEntry(lifetimeS, id, sequence, checksum), octets, contents);
    }

    /** Neither the checksum nor the authentication covers the lifetime. */
    ByteBuf withLifetime(int seconds) {
        return Unpooled.copiedBuffer(octets).setShort(LIFETIME_OFFSET, seconds);
    }

    /** The Fletcher checksum of ISO 8473, from the LSP ID on, with the field itself taken as zero. */
    static int checksum(ByteBuf octets) {
        long sum = 0;
        long weighted = 0;
        for (int i = CHECKSUM_START; i < octets.writerIndex(); i++) {
            sum += i == CHECKSUM_OFFSET || i == CHECKSUM_OFFSET + 1 ? 0 : octets.getUnsignedByte(i);
            weighted += sum;
        }
        long following = octets.writerIndex() - CHECKSUM_OFFSET - 1L;
        return (nonZero(following * sum - weighted) << Byte.SIZE) | nonZero(weighted - (following + 1) * sum);
    }

    private static int nonZero(long value) {
        int octet = Math.floorMod(value, 255);
        return octet == 0 ? 255 : octet;
    }
}
