package dev.sojourn.igp.internal.ospf.lsa;

import dev.sojourn.igp.internal.wire.MalformedException;
import io.netty.buffer.ByteBuf;
import java.util.Optional;

/** What follows the header of an LSA that bears on the TE topology. */
public sealed interface LsaBody permits RouterLsa, NetworkLsa, TeLsa, ExtendedLinkLsa {

    /**
     * Reads the body of any LSA, and gives nothing for the kinds that do not matter here.
     *
     * @param in positioned after the header
     * @param privateOpaqueType the private-use type that stands in for the Extended Link type
     */
    static Optional<LsaBody> read(LsaHeader header, ByteBuf in, int privateOpaqueType) throws MalformedException {
        int length = header.length() - LsaHeader.LENGTH;
        if (length < 0) {
            throw new MalformedException("its length, " + header.length() + ", is less than a header's");
        }
        ByteBuf body = MalformedException.take(in, length, "its body");
        return switch (header.type()) {
            case LsaHeader.ROUTER -> Optional.of(RouterLsa.read(body));
            case LsaHeader.NETWORK -> Optional.of(NetworkLsa.read(body));
            case LsaHeader.AREA_OPAQUE -> readOpaque(header.opaqueType(), body, privateOpaqueType);
            default -> Optional.empty();
        };
    }

    private static Optional<LsaBody> readOpaque(int type, ByteBuf body, int privateType) throws MalformedException {
        if (type == TeLsa.OPAQUE_TYPE) {
            return Optional.of(TeLsa.read(body));
        }
        if (type == ExtendedLinkLsa.OPAQUE_TYPE || type == privateType) {
            return ExtendedLinkLsa.read(body).map(LsaBody.class::cast);
        }
        return Optional.empty();
    }
}
