package dev.sojourn.igp.internal.isis;

import com.google.common.collect.Lists;
import dev.sojourn.igp.internal.wire.MalformedException;
import dev.sojourn.igp.internal.wire.Tlv;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A sequence numbers PDU (ISO 10589 sections 9.10 to 9.13).
 *
 * <pre>
 * +----------------+---------------+- - - - - - - - - + - - - - - - - -+-----------------+
 * | PDU length (2) | source ID (7) | start LSP ID (8) | end LSP ID (8) | LSP entry TLVs  |
 * +----------------+---------------+- - - - - - - - - + - - - - - - - -+-----------------+
 * </pre>
 *
 * @param range what a complete one covers; null in a partial one
 */
record Snp(SystemId source, @Nullable Range range, List<LspEntry> entries) {
    private static final int ENTRIES_PER_TLV = 15;

    /** Five full TLVs leave room for the longest authentication TLV. */
    private static final int MAX_ENTRIES = 5 * ENTRIES_PER_TLV;

    /** Both ends are included. */
    record Range(LspId start, LspId end) {}

    static Snp read(Pdu pdu) throws MalformedException {
        List<LspEntry> entries = new ArrayList<>();
        for (Tlv tlv : pdu.tlvs(TlvType.LSP_ENTRIES)) {
            ByteBuf in = tlv.value();
            while (in.isReadable()) {
                entries.add(LspEntry.read(MalformedException.take(in, LspEntry.LENGTH, "an LSP entry")));
            }
        }
        ByteBuf fields = pdu.fields().skipBytes(Short.BYTES);
        SystemId source = SourceId.read(fields).system();
        if (!pdu.type().isCsnp()) {
            return new Snp(source, null, entries);
        }
        Range range = new Range(new LspId(fields.readLong()), new LspId(fields.readLong()));
        if (range.start.compareTo(range.end) > 0) {
            throw new MalformedException("the CSNP starts at " + range.start + ", after its end " + range.end);
        }
        return new Snp(source, range, entries);
    }

    /** As many CSNPs as the sorted entries need, which together cover every LSP ID (section 7.3.15.3). */
    static List<Snp> complete(SystemId source, List<LspEntry> entries) {
        List<Snp> set = new ArrayList<>();
        LspId start = LspId.FIRST;
        int at = 0;
        for (; entries.size() - at > MAX_ENTRIES; at += MAX_ENTRIES) {
            List<LspEntry> part = entries.subList(at, at + MAX_ENTRIES);
            set.add(new Snp(source, new Range(start, part.getLast().id()), part));
            start = part.getLast().id().next();
        }
        set.add(new Snp(source, new Range(start, LspId.LAST), entries.subList(at, entries.size())));
        return set;
    }

    static List<Snp> partial(SystemId source, List<LspEntry> entries) {
        return Lists.partition(entries, MAX_ENTRIES).stream()
                .map(part -> new Snp(source, null, part))
                .toList();
    }

    ByteBuf encode(Level level, Keyring keys) {
        ByteBuf fields = SourceId.of(source).write(Unpooled.buffer().writeShort(0));
        if (range != null) {
            fields.writeLong(range.start.bits()).writeLong(range.end.bits());
        }
        List<Tlv> tlvs = new ArrayList<>();
        for (List<LspEntry> part : Lists.partition(entries, ENTRIES_PER_TLV)) {
            ByteBuf value = Unpooled.buffer();
            part.forEach(entry -> entry.write(value));
            tlvs.add(new Tlv(TlvType.LSP_ENTRIES, value));
        }
        return Pdu.encode(range == null ? level.psnp : level.csnp, fields, tlvs, keys);
    }
}
