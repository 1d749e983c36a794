package dev.sojourn.igp.internal.isis;

import dev.sojourn.igp.internal.te.IgpId;
import io.netty.buffer.ByteBuf;

/**
 * A system, or one of the LANs for which it is the designated system.
 *
 * @param pseudonode 0 for the system itself
 */
record SourceId(SystemId system, int pseudonode) {
    static final int LENGTH = SystemId.LENGTH + 1;

    static SourceId of(SystemId system) {
        return new SourceId(system, 0);
    }

    static SourceId read(ByteBuf in) {
        return new SourceId(SystemId.read(in), in.readUnsignedByte());
    }

    ByteBuf write(ByteBuf out) {
        return system.write(out).writeByte(pseudonode);
    }

    boolean isLan() {
        return pseudonode != 0;
    }

    LspId fragment(int number) {
        return new LspId((system.bits() << Short.SIZE) | ((long) pseudonode << Byte.SIZE) | number);
    }

    IgpId igpId() {
        return isLan()
                ? new IgpId((system.bits() << Byte.SIZE) | pseudonode, LENGTH)
                : new IgpId(system.bits(), SystemId.LENGTH);
    }

    @Override
    public String toString() {
        return igpId().toString();
    }
}
