package dev.sojourn.igp.internal.ospf;

import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.igp.internal.ospf.lsa.ExtendedLinkLsa;
import dev.sojourn.igp.internal.ospf.lsa.LsaHeader;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;

/** What a client can ask of ospfd. Each request is answered by an error code, 0 for success. */
sealed interface ApiRequest {
    int OK = 0;

    /** An LSA filter: a bit for each LS type, LSAs of any origin (2), and no list of areas. */
    int TOPOLOGY_LSAS =
            (1 << (LsaHeader.ROUTER - 1) | 1 << (LsaHeader.NETWORK - 1) | 1 << (LsaHeader.AREA_OPAQUE - 1)) << 16
                    | 2 << 8;

    /** Asks to hear of every change to the database. */
    record Subscribe() implements ApiRequest {}

    /** Asks for the whole database. */
    record SyncDatabase() implements ApiRequest {}

    /** Asks for ospfd's router ID. */
    record SyncRouterId() implements ApiRequest {}

    /** Claims an opaque type, with area scope, until the connection ends. */
    record Claim(int opaqueType) implements ApiRequest {}

    /** Makes or replaces an LSA, which ospfd then floods and refreshes under its own router ID. */
    record Originate(Ipv4Address area, int opaqueType, int opaqueId, ExtendedLinkLsa body) implements ApiRequest {}

    /** Flushes an LSA. */
    record Delete(Ipv4Address area, int opaqueType, int opaqueId) implements ApiRequest {}

    default ApiFrame frame(int sequence) {
        ByteBuf out = Unpooled.buffer();
        int type = switch (this) {
            case Claim(int opaqueType) -> {
                out.writeByte(LsaHeader.AREA_OPAQUE).writeByte(opaqueType).writeZero(2);
                yield 1;
            }
            case Subscribe() -> {
                out.writeInt(TOPOLOGY_LSAS);
                yield 3;
            }
            case SyncDatabase() -> {
                out.writeInt(TOPOLOGY_LSAS);
                yield 4;
            }
            case Originate(Ipv4Address area, int opaqueType, int opaqueId, ExtendedLinkLsa body) -> {
                area.write(out.writeInt(0));
                Ipv4Address id = LsaHeader.opaque(opaqueType, opaqueId);
                new LsaHeader(0, LsaHeader.AREA_OPAQUE, id, Ipv4Address.ANY, LsaHeader.LENGTH + ExtendedLinkLsa.LENGTH)
                        .write(out);
                body.write(out);
                yield 5;
            }
            case Delete(Ipv4Address area, int opaqueType, int opaqueId) -> {
                area.write(out);
                out.writeByte(LsaHeader.AREA_OPAQUE)
                        .writeByte(opaqueType)
                        .writeZero(2)
                        .writeInt(opaqueId);
                yield 6;
            }
            case SyncRouterId() -> {
                out.writeInt(0);
                yield 19;
            }
        };
        return new ApiFrame(ApiFrame.VERSION, type, sequence, out);
    }

    static String describe(int errorCode) {
        return switch (errorCode) {
            case -2 -> "no such area";
            case -3 -> "no such LSA";
            case -5 -> "the opaque type is in use";
            case -6 -> "the opaque type is not registered";
            case -7 -> "not ready";
            default -> "error " + errorCode;
        };
    }
}
