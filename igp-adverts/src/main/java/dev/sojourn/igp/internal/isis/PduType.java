package dev.sojourn.igp.internal.isis;

import dev.sojourn.igp.internal.wire.MalformedException;

/** The PDUs of ISO 10589 section 9, with the size of their fixed header. */
enum PduType {
    L1_LAN_HELLO(15, 27),
    L2_LAN_HELLO(16, 27),
    POINT_TO_POINT_HELLO(17, 20),
    L1_LSP(18, 27),
    L2_LSP(20, 27),
    L1_CSNP(24, 33),
    L2_CSNP(25, 33),
    L1_PSNP(26, 17),
    L2_PSNP(27, 17);

    final int code;
    final int headerLength;

    PduType(int code, int headerLength) {
        this.code = code;
        this.headerLength = headerLength;
    }

    static PduType of(int code) throws MalformedException {
        for (PduType type : values()) {
            if (type.code == code) {
                return type;
            }
        }
        throw new MalformedException("PDU type " + code + " is unknown");
    }

    boolean isHello() {
        return code <= POINT_TO_POINT_HELLO.code;
    }

    boolean isLsp() {
        return this == L1_LSP || this == L2_LSP;
    }

    boolean isCsnp() {
        return this == L1_CSNP || this == L2_CSNP;
    }

    /** Where the PDU Length field is. */
    int lengthOffset() {
        return isHello() ? 17 : 8;
    }
}
