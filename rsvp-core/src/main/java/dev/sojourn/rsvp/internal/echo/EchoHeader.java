package dev.sojourn.rsvp.internal.echo;

import static dev.sojourn.rsvp.internal.echo.MalformedEchoException.require;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.time.Instant;
import java.util.List;

/**
 * The fixed part of a request or reply (RFC 8029 section 3). TLVs follow it.
 *
 * <pre>
 * | version (16)                      | flags (16)                       |
 * | message type (8) | reply mode (8) | return code (8) | subcode (8)    |
 * | sender's handle (32)              | sequence number (32)             |
 * | time sent (64, NTP)               | time received (64, NTP)          |
 * </pre>
 */
record EchoHeader(
        int flags,
        int type,
        int replyMode,
        int returnCode,
        int subcode,
        int handle,
        int sequence,
        long sent,
        long received) {
    static final int LENGTH = 32;

    static final int VALIDATE_FEC = 1;
    static final int ONLY_IF_TTL_EXPIRED = 2;

    static final int REQUEST = 1;
    static final int REPLY = 2;

    static final int REPLY_BY_UDP = 2;
    static final int REPLY_WITH_ROUTER_ALERT = 3;

    private static final int VERSION = 1;
    private static final long SECONDS_FROM_1900_TO_1970 = 2_208_988_800L;

    static EchoHeader request(int flags, int handle, int sequence, Instant now) {
        return new EchoHeader(flags, REQUEST, REPLY_BY_UDP, 0, 0, handle, sequence, ntp(now), 0);
    }

    static EchoHeader read(ByteBuf in) throws MalformedEchoException {
        require(in.isReadable(LENGTH), "the header is cut short");
        require(in.readUnsignedShort() == VERSION, "the version is not 1");
        return new EchoHeader(
                in.readUnsignedShort(),
                in.readUnsignedByte(),
                in.readUnsignedByte(),
                in.readUnsignedByte(),
                in.readUnsignedByte(),
                in.readInt(),
                in.readInt(),
                in.readLong(),
                in.readLong());
    }

    /** The header of the reply to this request (section 4.5). */
    EchoHeader reply(ReturnCode code, int depth, Instant now) {
        return new EchoHeader(0, REPLY, replyMode, code.value(), depth, handle, sequence, sent, ntp(now));
    }

    /** The whole message. */
    ByteBuf with(List<EchoTlv> tlvs) {
        ByteBuf out = Unpooled.buffer().writeShort(VERSION).writeShort(flags);
        out.writeByte(type).writeByte(replyMode).writeByte(returnCode).writeByte(subcode);
        out.writeInt(handle).writeInt(sequence).writeLong(sent).writeLong(received);
        tlvs.forEach(tlv -> tlv.write(out));
        return out;
    }

    private static long ntp(Instant time) {
        return (time.getEpochSecond() + SECONDS_FROM_1900_TO_1970) << 32
                | ((long) time.getNano() << 32) / 1_000_000_000L;
    }
}
