package dev.sojourn.igp.internal.isis;

import dev.sojourn.igp.internal.wire.MalformedException;
import dev.sojourn.igp.internal.wire.Tlv;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The Point-to-Point Three-Way Adjacency TLV (RFC 5303 section 3.1). It may end after any field.
 *
 * <pre>
 * +-------+----------------+------------------------+-------------------------+
 * | state | circuit ID (4) | neighbor system ID (6) | neighbor circuit ID (4) |
 * +-------+----------------+------------------------+-------------------------+
 * </pre>
 */
record ThreeWay(
        State state,
        @Nullable Integer circuit,
        @Nullable SystemId neighbor,
        @Nullable Integer neighborCircuit) {

    private static final Set<Integer> LENGTHS = Set.of(1, 5, 11, 15);

    /** An adjacency's state, with its code. */
    enum State {
        UP(0),
        INITIALIZING(1),
        DOWN(2);

        private final int code;

        State(int code) {
            this.code = code;
        }

        /** The table of RFC 5303 section 3.2. */
        State after(State received) {
            return switch (received) {
                case DOWN -> INITIALIZING;
                case INITIALIZING -> UP;
                case UP -> this == DOWN ? DOWN : UP;
            };
        }
    }

    static ThreeWay read(Tlv tlv) throws MalformedException {
        if (!LENGTHS.contains(tlv.length())) {
            throw new MalformedException("the three-way adjacency TLV has " + tlv.length() + " octets");
        }
        ByteBuf in = tlv.value();
        int code = in.readUnsignedByte();
        State state = Stream.of(State.values())
                .filter(known -> known.code == code)
                .findFirst()
                .orElseThrow(() -> new MalformedException("three-way state " + code + " is unknown"));
        return new ThreeWay(
                state,
                in.isReadable() ? in.readInt() : null,
                in.isReadable() ? SystemId.read(in) : null,
                in.isReadable() ? in.readInt() : null);
    }

    /** Whether it names no neighbour but this one. */
    boolean isMeantFor(SystemId system, int localCircuit) {
        return (neighbor == null || neighbor.equals(system))
                && (neighborCircuit == null || neighborCircuit == localCircuit);
    }

    Tlv toTlv() {
        ByteBuf out = Unpooled.buffer().writeByte(state.code);
        if (circuit != null) {
            out.writeInt(circuit);
            if (neighbor != null && neighborCircuit != null) {
                neighbor.write(out).writeInt(neighborCircuit);
            }
        }
        return new Tlv(TlvType.THREE_WAY_ADJACENCY, out);
    }
}
