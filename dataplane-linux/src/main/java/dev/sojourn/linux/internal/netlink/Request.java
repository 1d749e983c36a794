package dev.sojourn.linux.internal.netlink;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Consumer;

/** One rtnetlink request: a factory writes the fixed header, and attributes follow. */
public final class Request {
    /** Creates the object, or replaces the one that has its key. */
    public static final int UPSERT = Rtnetlink.NLM_F_CREATE | Rtnetlink.NLM_F_REPLACE;

    /** Creates the object, and fails if one has its key. */
    public static final int INSERT = Rtnetlink.NLM_F_CREATE | Rtnetlink.NLM_F_EXCL;

    /** The loopback interface has this index in every namespace. */
    public static final int LOOPBACK = 1;

    private static final int CAPACITY = 256;

    private final int type;
    private final int flags;
    private final ByteBuffer body = ByteBuffer.allocate(CAPACITY).order(ByteOrder.nativeOrder());

    private Request(int type, int flags) {
        this.type = type;
        this.flags = flags;
    }

    /** A request about a link, which also sets the given link flags. */
    public static Request link(int type, int flags, int ifindex, int linkFlags) {
        return new Request(type, flags).linkHeader(ifindex, linkFlags);
    }

    /** A request for all addresses. */
    public static Request addresses() {
        Request request = new Request(Rtnetlink.RTM_GETADDR, 0);
        request.body.putLong(0);
        return request;
    }

    /** A request about a route, or about a rule, whose header has the same shape. */
    public static Request route(int type, int flags, RouteHeader header) {
        Request request = new Request(type, flags);
        header.write(request.body);
        return request;
    }

    /** A request about a neighbour. */
    public static Request neighbor(int type, int flags, int family, int ifindex, int entryFlags) {
        Request request = new Request(type, flags);
        request.body.put((byte) family).put(new byte[3]).putInt(ifindex);
        request.body.putShort((short) 0).put((byte) entryFlags).put((byte) 0);
        return request;
    }

    /** A request about a queueing discipline or a filter. */
    public static Request trafficControl(int type, int flags, int ifindex, int handle, int parent, int info) {
        Request request = new Request(type, flags);
        request.body.putInt(0).putInt(ifindex).putInt(handle).putInt(parent).putInt(info);
        return request;
    }

    /** Appends a {@code struct ifinfomsg}, which a veth's peer has inside an attribute. */
    public Request linkHeader(int ifindex, int linkFlags) {
        body.putInt(0).putInt(ifindex).putInt(linkFlags).putInt(linkFlags);
        return this;
    }

    /** Appends an attribute of one octet. */
    public Request u8(int attribute, int value) {
        return attribute(attribute, out -> out.put((byte) value));
    }

    /** Appends an attribute of two octets. */
    public Request u16(int attribute, int value) {
        return attribute(attribute, out -> out.putShort((short) value));
    }

    /** Appends an attribute of four octets. */
    public Request u32(int attribute, int value) {
        return attribute(attribute, out -> out.putInt(value));
    }

    /** Appends an attribute of any length. */
    public Request bytes(int attribute, byte[] value) {
        return attribute(attribute, out -> out.put(value));
    }

    /** Appends a C string. */
    public Request string(int attribute, String value) {
        return attribute(attribute, out -> out.put(value.getBytes(UTF_8)).put((byte) 0));
    }

    /** Appends an attribute that holds whatever {@code content} appends. */
    public Request nested(int attribute, Consumer<Request> content) {
        return attribute(attribute | Rtnetlink.NLA_F_NESTED, out -> content.accept(this));
    }

    /** Appends an attribute whose value is written in native order. */
    public Request attribute(int attribute, Consumer<ByteBuffer> value) {
        int start = body.position();
        body.putShort((short) 0).putShort((short) attribute);
        value.accept(body);
        body.putShort(start, (short) (body.position() - start));
        body.position(Attributes.aligned(body.position()));
        return this;
    }

    void write(ByteBuffer out, int sequence, int moreFlags) {
        out.putInt(Reply.HEADER + body.position()).putShort((short) type);
        out.putShort((short) (Rtnetlink.NLM_F_REQUEST | flags | moreFlags));
        out.putInt(sequence).putInt(0).put(body.array(), 0, body.position());
    }
}
