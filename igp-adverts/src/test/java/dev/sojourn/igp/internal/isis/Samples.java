package dev.sojourn.igp.internal.isis;

import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.dataplane.net.MacAddress;
import dev.sojourn.igp.internal.te.LinkAttributes;
import dev.sojourn.igp.internal.te.LocalLink;
import dev.sojourn.igp.internal.te.RtmCapability;
import dev.sojourn.igp.internal.wire.Tlv;
import dev.sojourn.testing.Hex;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** Router n has system ID 0000.0000.000n and TE router ID 192.0.2.n. The speaker stands beside router 2. */
final class Samples {
    static final SystemId ROUTER = new SystemId(2);
    static final Net NET = Net.parse("49.0001.0000.0000.1002.00");
    static final LspId OWN = SourceId.of(NET.system()).fragment(0);
    static final MacAddress MAC = MacAddress.parse("02:00:00:00:00:01");
    static final Ipv4Address ROUTER_ID = Ipv4Address.parse("192.0.2.2");

    private Samples() {}

    static IsisSettings settings(Level level, Keyring keys) {
        return new IsisSettings(
                "rtm0", NET, ROUTER, level, Duration.ofSeconds(1), 10, Duration.ofSeconds(1200), keys, keys, true);
    }

    static Keyring md5(String... secrets) {
        return new Keyring(Stream.of(secrets)
                .map(secret -> new IsisKey(IsisKey.Algorithm.HMAC_MD5, 0, secret))
                .toList());
    }

    static SourceId system(int number) {
        return SourceId.of(new SystemId(number));
    }

    static Tlv routerId(int number) {
        return Tlv.of(134, (byte) 192, (byte) 0, (byte) 2, (byte) number);
    }

    static Tlv alias(int system) {
        return Tlv.of(24, Hex.bytes("%012x 00".formatted(system)));
    }

    /** TLV 22, 23, 222 or 223 with one entry of metric 10. The last two are for topology 2. */
    static Tlv neighbor(int type, SourceId to, String subTlvs) {
        return Tlv.of(
                type,
                Hex.bytes("%s %012x %02x 00000a %02x %s"
                        .formatted(
                                type > 200 ? "0002" : "",
                                to.system().bits(),
                                to.pseudonode(),
                                Hex.bytes(subTlvs).length,
                                subTlvs)));
    }

    /** An interface with the address 10.0.0.2 + 256 * subnet. */
    static LocalLink link(int subnet, boolean up, RtmCapability rtm) {
        IpPrefix address = new IpPrefix(new Ipv4Address(0x0A00_0002 + (subnet << 8)), 24);
        return new LocalLink(
                new Link(100 + subnet, "eth" + subnet, up, 1500, MAC, List.of(address)),
                LinkAttributes.builder().rtm(rtm).build());
    }

    /** Sub-TLVs 6 and 8 for the link from router 2 to router 3 on this subnet. */
    static String addresses(int subnet) {
        return "06 04 0a%04x02  08 04 0a%04x03".formatted(subnet, subnet);
    }

    static Lsp lsp(LspId id, long sequence, Tlv... tlvs) {
        return Lsp.create(Level.TWO, id, sequence, 1200, List.of(tlvs), Keyring.NONE);
    }
}
