package dev.sojourn.rsvp.object;

import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.rsvp.internal.wire.WireReader;
import dev.sojourn.rsvp.internal.wire.WireWriter;

/**
 * SENDER_TSPEC (RFC 2210 section 3.1).
 *
 * <pre>
 * +-------------+-------------+-------------+-------------+
 * |    Version 0, reserved    |       Overall length      |
 * +-------------+-------------+-------------+-------------+
 * |   Service   |   Reserved  |   Length of service data  |
 * +-------------+-------------+-------------+-------------+
 * //      Token bucket, then any further parameters      //
 * +-------------+-------------+-------------+-------------+
 * </pre>
 *
 * @param service 1, "general information", from every sender that follows the RFC
 * @param furtherParameters what follows the token bucket, as received
 */
public record SenderTspec(int service, TokenBucket bucket, Octets furtherParameters) implements RsvpObject {

    /** Checks that the fields fit. */
    public SenderTspec {
        Wire.u8(service, "service");
        Wire.wholeWords(furtherParameters.length(), "a parameter");
    }

    /** Returns the usual form. */
    public static SenderTspec of(TokenBucket bucket) {
        return new SenderTspec(1, bucket, Octets.EMPTY);
    }

    static SenderTspec read(WireReader in) throws MalformedObjectException {
        return new SenderTspec(IntServ.readService(in), TokenBucket.read(in), Octets.readAll(in));
    }

    /** Returns the bandwidth that the sender asks for. */
    public Bandwidth bandwidth() {
        return bucket.bandwidth();
    }

    @Override
    public int classNum() {
        return ObjectClass.SENDER_TSPEC.number();
    }

    @Override
    public int cType() {
        return 2;
    }

    @Override
    public int bodyLength() {
        return IntServ.SPEC_LENGTH + furtherParameters.length();
    }

    @Override
    public void writeBody(WireWriter out) {
        IntServ.writeSpec(out, service, bucket, furtherParameters);
    }
}
