package dev.sojourn.rsvp.object;

import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.rsvp.internal.wire.WireReader;
import dev.sojourn.rsvp.internal.wire.WireWriter;

/**
 * FLOWSPEC, laid out as {@link SenderTspec} (RFC 2210 section 3.2).
 *
 * @param furtherParameters what follows the token bucket, such as the Guaranteed service's RSpec
 */
public record Flowspec(int service, TokenBucket bucket, Octets furtherParameters) implements RsvpObject {

    /** The Guaranteed service. */
    public static final int GUARANTEED = 2;

    /** The Controlled-Load service, which LSP tunnels use. */
    public static final int CONTROLLED_LOAD = 5;

    /** Checks that the fields fit. */
    public Flowspec {
        Wire.u8(service, "service");
        Wire.wholeWords(furtherParameters.length(), "a parameter");
    }

    /** Returns a request for the Controlled-Load service. */
    public static Flowspec controlledLoad(TokenBucket bucket) {
        return new Flowspec(CONTROLLED_LOAD, bucket, Octets.EMPTY);
    }

    static Flowspec read(WireReader in) throws MalformedObjectException {
        return new Flowspec(IntServ.readService(in), TokenBucket.read(in), Octets.readAll(in));
    }

    /** Returns the bandwidth to reserve. */
    public Bandwidth bandwidth() {
        return bucket.bandwidth();
    }

    @Override
    public int classNum() {
        return ObjectClass.FLOWSPEC.number();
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
