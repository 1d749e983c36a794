package dev.sojourn.rsvp.object;

import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.rsvp.internal.wire.WireReader;
import dev.sojourn.rsvp.internal.wire.WireWriter;
import java.util.List;

/**
 * RECORD_ROUTE, the RRO: a stack whose first item is the nearest node's (RFC 3209 section 4.4).
 *
 * <pre>
 * +-------------+-------------+-------------+-------------+
 * //                     Sub-objects                     //
 * +-------------+-------------+-------------+-------------+
 * </pre>
 */
public record RecordRoute(List<RecordedItem> items) implements RsvpObject {
    /** An RRO to which nobody has added yet. */
    public static final RecordRoute EMPTY = new RecordRoute(List.of());

    private static final int MPLS_LABEL_C_TYPE = 1;

    /** Copies the list. */
    public RecordRoute {
        items = List.copyOf(items);
    }

    /** Returns this route with items on top of it, in the order given. */
    public RecordRoute prepend(List<? extends RecordedItem> top) {
        return new RecordRoute(Wire.concat(top, items));
    }

    static RecordRoute read(WireReader in) throws MalformedObjectException {
        return new RecordRoute(Wire.readAll(in, RecordRoute::readItem));
    }

    private static RecordedItem readItem(WireReader route) throws MalformedObjectException {
        int type = route.readUnsignedByte();
        WireReader in = Wire.subobjectContents(route);
        RecordedItem item = switch (type) {
            case 1, 2 ->
                new RecordedItem.Address(
                        Wire.readAddress(in, type == 2), Wire.need(in, 2).readUnsignedByte(), in.readUnsignedByte());
            case RecordedItem.RecordedLabel.TYPE -> readLabel(in);
            case RecordedItem.Unnumbered.TYPE -> {
                int flags = Wire.need(in, 10).readUnsignedShort() >> 8;
                yield new RecordedItem.Unnumbered(Wire.readIpv4(in), in.readInt(), flags);
            }
            case RecordedItem.Attributes.TYPE ->
                new RecordedItem.Attributes(new AttributeFlags(Octets.readAll(in.skipBytes(2))));
            default -> new RecordedItem.Unknown(type, Octets.readAll(in));
        };
        Wire.end(in);
        return item;
    }

    private static RecordedItem readLabel(WireReader in) {
        if (in.readableBytes() != 6 || in.peekUnsignedByte(1) != MPLS_LABEL_C_TYPE || !Wire.isLabel(in.peekInt(2))) {
            return new RecordedItem.Unknown(RecordedItem.RecordedLabel.TYPE, Octets.readAll(in));
        }
        int flags = in.readUnsignedShort() >> 8;
        return new RecordedItem.RecordedLabel(new Label(in.readInt()), flags);
    }

    @Override
    public int bodyLength() {
        int length = 0;
        for (RecordedItem item : items) {
            length += item.length();
        }
        return length;
    }

    @Override
    public int classNum() {
        return ObjectClass.RECORD_ROUTE.number();
    }

    @Override
    public int cType() {
        return 1;
    }

    @Override
    public void writeBody(WireWriter out) {
        for (RecordedItem item : items) {
            out.writeByte(item.type()).writeByte(item.length());
            switch (item) {
                case RecordedItem.Address hop -> {
                    out.writeAddress(hop.address());
                    out.writeByte(hop.prefixLength()).writeByte(hop.flags());
                }
                case RecordedItem.RecordedLabel label ->
                    out.writeByte(label.flags())
                            .writeByte(MPLS_LABEL_C_TYPE)
                            .writeInt(label.label().value());
                case RecordedItem.Unnumbered link -> {
                    out.writeByte(link.flags()).writeByte(0).writeAddress(link.routerId());
                    out.writeInt(link.interfaceId());
                }
                case RecordedItem.Attributes attributes ->
                    attributes.flags().value().write(out.writeShort(0));
                case RecordedItem.Unknown unknown -> unknown.contents().write(out);
            }
        }
    }
}
