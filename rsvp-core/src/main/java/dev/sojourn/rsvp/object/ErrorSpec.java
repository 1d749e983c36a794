package dev.sojourn.rsvp.object;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rsvp.internal.wire.WireReader;
import dev.sojourn.rsvp.internal.wire.WireWriter;
import java.util.List;

/**
 * ERROR_SPEC: C-Types 1 and 2 (RFC 2205 appendix A.5), or with TLVs the IF_ID forms 3 and 4 (RFC
 * 3473 section 8.2.1).
 *
 * <pre>
 * +-------------+-------------+-------------+-------------+
 * //                  Error node address                 //
 * +-------------+-------------+-------------+-------------+
 * |    Flags    |  Error Code |        Error Value        |
 * +-------------+-------------+-------------+-------------+
 * //                  TLVs (IF_ID only)                  //
 * +-------------+-------------+-------------+-------------+
 * </pre>
 */
public record ErrorSpec(IpAddress node, int flags, RsvpError error, List<InterfaceId> interfaceIds)
        implements RsvpObject {

    /** In a ResvErr: a reservation was, and still is, in place at the failure point. */
    public static final int IN_PLACE = 0x01;

    /** In a ResvErr: the FLOWSPEC that failed was larger than this receiver's. */
    public static final int NOT_GUILTY = 0x02;

    /** In a PathErr: the sender has removed its Path state (RFC 3473 section 4.4). */
    public static final int PATH_STATE_REMOVED = 0x04;

    /** Checks that the fields fit. */
    public ErrorSpec {
        Wire.u8(flags, "flags");
        interfaceIds = List.copyOf(interfaceIds);
    }

    /** Makes the plain form. */
    public ErrorSpec(IpAddress node, int flags, RsvpError error) {
        this(node, flags, error, List.of());
    }

    static ErrorSpec read(int cType, WireReader in) throws MalformedObjectException {
        IpAddress node = Wire.readAddress(in, cType % 2 == 0);
        int flags = Wire.need(in, 4).readUnsignedByte();
        RsvpError error = new RsvpError(in.readUnsignedByte(), in.readUnsignedShort());
        return new ErrorSpec(node, flags, error, InterfaceIds.read(cType, in));
    }

    /** Tells whether a flag is set. */
    public boolean has(int flag) {
        return (flags & flag) != 0;
    }

    @Override
    public int classNum() {
        return ObjectClass.ERROR_SPEC.number();
    }

    @Override
    public int cType() {
        return InterfaceIds.cType(node, interfaceIds);
    }

    @Override
    public int bodyLength() {
        return node.length() + 4 + InterfaceIds.length(interfaceIds);
    }

    @Override
    public void writeBody(WireWriter out) {
        out.writeAddress(node);
        out.writeByte(flags).writeByte(error.code()).writeShort(error.value());
        interfaceIds.forEach(id -> id.write(out));
    }
}
