package dev.sojourn.igp.internal.gap;

import static dev.sojourn.igp.internal.gap.MalformedGapException.check;

import io.netty.buffer.ByteBuf;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What follows the associated channel header (RFC 7212 section 3.1).
 *
 * <pre>
 * |Version|       Reserved        |        Message Length         |
 * |                      Message Identifier                       |
 * |                   Timestamp (NTP, 64 bits)                    |
 * ~                 Application Data Block elements               ~
 * </pre>
 */
public record GapMessage(int id, NtpTime timestamp, List<Element> elements) {
    static final int HEADER_LENGTH = 16;

    public GapMessage {
        elements = List.copyOf(elements);
    }

    /** Reads a message and moves past it. Whatever follows its length is link padding. */
    public static GapMessage read(ByteBuf in) throws MalformedGapException {
        check(in.isReadable(HEADER_LENGTH), "the header is cut short");
        check(in.readUnsignedShort() >> 12 == 0, "the version is not 0");
        int length = in.readUnsignedShort();
        check(length > HEADER_LENGTH, "it has no element");
        check(in.isReadable(length - 4), "it is shorter than its Message Length");
        int id = in.readInt();
        NtpTime timestamp = new NtpTime(in.readLong());
        ByteBuf block = in.readSlice(length - HEADER_LENGTH);
        List<Element> elements = new ArrayList<>();
        while (block.isReadable()) {
            Element element = Element.read(block);
            // Section 4.
            check(
                    !element.isControl()
                            || elements.isEmpty()
                            || elements.getLast().isControl(),
                    "an element of application 0 follows another application's");
            elements.add(element);
        }
        return new GapMessage(id, timestamp, elements);
    }

    public void write(ByteBuf out) {
        int start = out.writerIndex();
        out.writeInt(0).writeInt(id).writeLong(timestamp.bits());
        elements.forEach(element -> element.write(out));
        out.setShort(start + 2, out.writerIndex() - start);
    }

    /** The TLVs of application 0, in order. */
    List<GapTlv> control() {
        return elements.stream()
                .filter(Element::isControl)
                .flatMap(element -> element.tlvs().stream())
                .toList();
    }

    <T extends GapTlv> Optional<T> control(Class<T> type) {
        return control().stream().filter(type::isInstance).map(type::cast).findFirst();
    }
}
