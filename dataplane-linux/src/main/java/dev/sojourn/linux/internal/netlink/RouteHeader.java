package dev.sojourn.linux.internal.netlink;

import java.nio.ByteBuffer;

/** A {@code struct rtmsg}. In a rule, {@code type} is the action. */
public record RouteHeader(int family, int prefixLength, int table, int protocol, int scope, int type, int flags) {

    /** Marks Sojourn's routes and rules. No routing daemon uses it; it is RSVP's IP protocol. */
    public static final int OWN_PROTOCOL = 46;

    /** Its size, after which the attributes begin. */
    public static final int SIZE = 12;

    /** Selects a family's routes or rules for a dump. */
    public static RouteHeader all(int family) {
        return new RouteHeader(family, 0, 0, 0, 0, 0, 0);
    }

    /** One of Sojourn's unicast routes in the main table. */
    public static RouteHeader own(int family, int prefixLength, int flags) {
        return new RouteHeader(
                family,
                prefixLength,
                Rtnetlink.RT_TABLE_MAIN,
                OWN_PROTOCOL,
                Rtnetlink.RT_SCOPE_UNIVERSE,
                Rtnetlink.RTN_UNICAST,
                flags);
    }

    /** Reads the header of a route or rule. */
    public static RouteHeader of(Reply reply) {
        return new RouteHeader(
                reply.u8(0), reply.u8(1), reply.u8(4), reply.u8(5), reply.u8(6), reply.u8(7), reply.u32(8));
    }

    /** Whether Sojourn made this route. */
    public boolean isOwn() {
        return protocol == OWN_PROTOCOL;
    }

    void write(ByteBuffer out) {
        out.put((byte) family).put((byte) prefixLength).putShort((short) 0);
        out.put((byte) table)
                .put((byte) protocol)
                .put((byte) scope)
                .put((byte) type)
                .putInt(flags);
    }
}
