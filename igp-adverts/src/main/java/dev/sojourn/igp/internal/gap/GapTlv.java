package dev.sojourn.igp.internal.gap;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.dataplane.net.MacAddress;
import io.netty.buffer.ByteBufUtil;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A TLV object, whose type has meaning within one application (RFC 7212 section 3.3). Values that are not interpreted
 * are held as hexadecimal, which is how they are shown.
 *
 * <pre>
 * |     Type      |   Reserved    |      Length of the Value      |
 * ~                       Value, not padded                       ~
 * </pre>
 */
public sealed interface GapTlv {
    int HEADER_LENGTH = 4;

    default int type() {
        return switch (this) {
            case SourceAddress _, SourceMac _ -> 0;
            case Request _, MaxFrameSize _ -> 1;
            case Flush _ -> 2;
            case Suppress _ -> 3;
            case Authentication _ -> 4;
            case Opaque opaque -> opaque.code();
        };
    }

    /** The TLV under the names that users see. */
    default Map<String, Object> fields() {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("type", type());
        switch (this) {
            case SourceAddress source -> fields.put("source-address", source.toString());
            case Request request -> fields.put("request", listed(request.applications()));
            case Flush _ -> fields.put("flush", true);
            case Suppress suppress -> {
                fields.put("suppress", listed(suppress.applications()));
                fields.put("duration-s", suppress.durationS());
            }
            case Authentication authentication -> {
                fields.put("key-id", authentication.keyId());
                fields.put("mac", authentication.macHex());
            }
            case SourceMac mac -> fields.put("source-mac", mac.toString());
            case MaxFrameSize size -> fields.put("max-frame-size", size.octets());
            case Opaque opaque -> fields.put("value", opaque.hex());
        }
        return fields;
    }

    private static Object listed(List<Integer> applications) {
        return applications.isEmpty() ? "all" : applications;
    }

    /** Who sends, by an IANA address family: IP, or an MPLS-TP end point (section 4.1). */
    record SourceAddress(int family, String hex) implements GapTlv {
        static final int IPV4 = 1;
        static final int IPV6 = 2;

        public static SourceAddress of(IpAddress address) {
            return new SourceAddress(
                    address instanceof Ipv4Address ? IPV4 : IPV6, ByteBufUtil.hexDump(address.toBytes()));
        }

        @Override
        public String toString() {
            return family == IPV4 || family == IPV6
                    ? IpAddress.of(ByteBufUtil.decodeHexDump(hex)).toString()
                    : "family " + family + " " + hex;
        }
    }

    /** Asks for an update of these applications at once; none means all (section 4.2). */
    record Request(List<Integer> applications) implements GapTlv {
        public Request {
            applications = List.copyOf(applications);
        }
    }

    /** Withdraws all that the sender said in earlier messages (section 4.3). */
    record Flush() implements GapTlv {}

    /** Asks for no updates of these applications for a while; none means all, and 0 s cancels (section 4.4). */
    record Suppress(int durationS, List<Integer> applications) implements GapTlv {
        public Suppress {
            applications = List.copyOf(applications);
        }
    }

    /** The MAC of the whole message (section 4.5). */
    record Authentication(int keyId, String macHex) implements GapTlv {}

    /** The sending interface's address in EUI-64 form (RFC 7213 section 4). */
    record SourceMac(long eui64) implements GapTlv {
        /** IEEE maps an EUI-48 with FF-FE in the middle, and a MAC-48 with FF-FF. */
        private static final long FILLER = 0xFFFE;

        public static SourceMac of(MacAddress mac) {
            return new SourceMac((mac.bits() >>> 24) << 40 | FILLER << 24 | (mac.bits() & 0xFF_FFFF));
        }

        /** The 48-bit address, if this was mapped from one. */
        Optional<MacAddress> mac() {
            return (eui64 >>> 24 & FILLER) == FILLER
                    ? Optional.of(new MacAddress((eui64 >>> 40) << 24 | (eui64 & 0xFF_FFFF)))
                    : Optional.empty();
        }

        @Override
        public String toString() {
            return mac().map(MacAddress::toString)
                    .orElseGet(() -> HexFormat.of().toHexDigits(eui64));
        }
    }

    /** The largest Ethernet frame that the sending interface can send (RFC 7213 section 4). */
    record MaxFrameSize(long octets) implements GapTlv {}

    /** A TLV of an unknown application, or an unknown TLV of a known one. */
    record Opaque(int code, String hex) implements GapTlv {}
}
