package dev.sojourn.rsvp.codec;

import dev.sojourn.dataplane.internal.capture.CaptureReader;
import dev.sojourn.dataplane.internal.capture.IpPacket;
import dev.sojourn.testing.Captures;
import java.io.IOException;
import java.util.List;

/** The RSVP packets of a public capture. */
public final class CapturedRsvp {
    private CapturedRsvp() {}

    public static List<IpPacket> packets(String capture) throws IOException {
        return CaptureReader.readAll(Captures.file(capture)).stream()
                .flatMap(frame -> frame.ip().stream())
                .filter(ip -> ip.protocol() == RsvpCodec.IP_PROTOCOL)
                .toList();
    }
}
