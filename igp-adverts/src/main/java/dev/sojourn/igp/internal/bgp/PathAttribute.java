package dev.sojourn.igp.internal.bgp;

import io.netty.buffer.ByteBuf;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The path attributes that the speaker recognises, with the flags and the length that each must have (RFC 7606 section
 * 7).
 *
 * <pre>
 * +---+---+---+---+---------+------+-----------------+-------+
 * | O | T | P | E | 0 0 0 0 | type | length (1 or 2) | value |
 * +---+---+---+---+---------+------+-----------------+-------+
 * </pre>
 */
enum PathAttribute {
    ORIGIN(1, Flags.TRANSITIVE),
    AS_PATH(2, Flags.TRANSITIVE),
    NEXT_HOP(3, Flags.TRANSITIVE),
    MULTI_EXIT_DISC(4, Flags.OPTIONAL),
    LOCAL_PREF(5, Flags.TRANSITIVE),
    ATOMIC_AGGREGATE(6, Flags.TRANSITIVE),
    AGGREGATOR(7, Flags.CATEGORY),
    COMMUNITIES(8, Flags.CATEGORY),
    ORIGINATOR_ID(9, Flags.OPTIONAL),
    CLUSTER_LIST(10, Flags.OPTIONAL),
    MP_REACH_NLRI(14, Flags.OPTIONAL),
    MP_UNREACH_NLRI(15, Flags.OPTIONAL),
    EXTENDED_COMMUNITIES(16, Flags.CATEGORY),
    AS4_PATH(17, Flags.CATEGORY),
    LINK_STATE(29, Flags.OPTIONAL);

    private final int code;
    private final int flags;

    /** The bits of the first octet. */
    static final class Flags {
        static final int OPTIONAL = 0x80;
        static final int TRANSITIVE = 0x40;
        static final int CATEGORY = OPTIONAL | TRANSITIVE;
        static final int EXTENDED_LENGTH = 0x10;

        private Flags() {}
    }

    PathAttribute(int code, int flags) {
        this.code = code;
        this.flags = flags;
    }

    static @Nullable PathAttribute of(int code) {
        return Stream.of(values())
                .filter(known -> known.code == code)
                .findFirst()
                .orElse(null);
    }

    boolean hasFlags(int received) {
        return (received & Flags.CATEGORY) == flags;
    }

    boolean allowsLength(int length, boolean fourOctetAs) {
        return switch (this) {
            case ORIGIN -> length == 1;
            case NEXT_HOP, MULTI_EXIT_DISC, LOCAL_PREF, ORIGINATOR_ID -> length == Integer.BYTES;
            case ATOMIC_AGGREGATE -> length == 0;
            case AGGREGATOR -> length == (fourOctetAs ? 8 : 6);
            case COMMUNITIES, CLUSTER_LIST -> length > 0 && length % Integer.BYTES == 0;
            case EXTENDED_COMMUNITIES -> length > 0 && length % Long.BYTES == 0;
            case AS_PATH, AS4_PATH, MP_REACH_NLRI, MP_UNREACH_NLRI, LINK_STATE -> true;
        };
    }

    /** Whether a bad value costs only the attribute, and not the routes (RFC 7606 section 3 f). */
    boolean isDiscardable() {
        return this == ATOMIC_AGGREGATE || this == AGGREGATOR || this == AS4_PATH || this == LINK_STATE;
    }

    boolean isInternalOnly() {
        return this == LOCAL_PREF || this == ORIGINATOR_ID || this == CLUSTER_LIST;
    }

    boolean carriesNlri() {
        return this == MP_REACH_NLRI || this == MP_UNREACH_NLRI;
    }

    void write(ByteBuf out, ByteBuf value) {
        int length = value.readableBytes();
        if (length > 0xFF) {
            out.writeByte(flags | Flags.EXTENDED_LENGTH).writeByte(code).writeShort(length);
        } else {
            out.writeByte(flags).writeByte(code).writeByte(length);
        }
        out.writeBytes(value.slice());
    }
}
