package dev.sojourn.speaker.internal.bgp;

import com.google.common.primitives.UnsignedLong;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.Ipv6Address;
import dev.sojourn.igp.internal.bgp.BgpSettings;
import dev.sojourn.igp.internal.bgp.PeerSettings;
import dev.sojourn.speaker.internal.document.Section;
import dev.sojourn.speaker.internal.document.Type;
import dev.sojourn.speaker.internal.document.Types;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads the {@code bgp-ls} section. */
final class BgpSection {
    private static final Type<Long> AS = Types.longInteger(1, 0xFFFF_FFFEL);
    private static final Type<InetSocketAddress> SOCKET = Types.socketAddress(BgpSettings.PORT);
    private static final Type<Optional<InetSocketAddress>> LISTEN =
            Type.of(BgpSection::listen, address -> address.map(SOCKET::print).orElse("off"));
    private static final Type<UnsignedLong> INSTANCE =
            Types.literal(UnsignedLong::valueOf, "a number from 0 to 2^64 - 1");
    private static final Type<Duration> HOLD_TIME = Types.duration(Duration.ZERO, Duration.ofSeconds(0xFFFF));
    private static final Type<Duration> CONNECT_RETRY = Types.duration(Duration.ofSeconds(1), Duration.ofHours(1));

    /** Twice what 10,000 routers with 50,000 links announce. */
    private static final int DEFAULT_MAX_NLRI = 220_000;

    /** Where it listens unless told otherwise. */
    static final InetSocketAddress EVERYWHERE = SOCKET.parse("0.0.0.0");

    private BgpSection() {}

    static BgpSettings read(Section bgp) {
        long localAs = bgp.required("local-as", AS);
        Optional<InetSocketAddress> listen = bgp.get("listen", LISTEN, Optional.of(EVERYWHERE));
        long instanceId = bgp.get("instance-id", INSTANCE, UnsignedLong.ZERO).longValue();
        Map<IpAddress, PeerSettings> peers = new LinkedHashMap<>();
        for (Section section : bgp.sections("peers")) {
            PeerSettings peer = peer(section);
            if (peers.putIfAbsent(peer.address(), peer) != null) {
                throw section.error("address", peer.address() + " is listed twice; keep one of the two");
            }
            if (peer.passive() && listen.isEmpty()) {
                throw section.error("passive", "the peer cannot connect while 'listen' is off");
            }
        }
        if (peers.isEmpty()) {
            throw bgp.missing("peers");
        }
        return new BgpSettings(localAs, listen.orElse(null), instanceId, List.copyOf(peers.values()));
    }

    private static PeerSettings peer(Section peer) {
        IpAddress address = peer.required("address", Types.ADDRESS);
        if (address.isUnspecified()
                || address.isMulticast()
                || (address instanceof Ipv6Address && address.isLinkLocal())) {
            throw peer.error("address", "expected a unicast address that needs no interface name");
        }
        IpAddress local = peer.optional("local-address", Types.ADDRESS).orElse(null);
        if (local != null && !local.sameFamily(address)) {
            throw peer.error("local-address", "it must be of the same family as " + address);
        }
        Duration holdTime = peer.get("hold-time", HOLD_TIME, Duration.ofSeconds(90));
        if (holdTime.getNano() != 0 || (!holdTime.isZero() && holdTime.toSeconds() < 3)) {
            throw peer.error("hold-time", "expected whole seconds, at least 3s, or 0s for none");
        }
        return new PeerSettings(
                address,
                peer.get("port", Types.integer(1, 0xFFFF), BgpSettings.PORT),
                peer.required("remote-as", AS),
                local,
                peer.get("passive", Types.BOOLEAN, false),
                peer.get("export", Types.BOOLEAN, true),
                peer.get("learn", Types.BOOLEAN, true),
                holdTime,
                peer.get("connect-retry", CONNECT_RETRY, Duration.ofSeconds(30)),
                peer.get("max-nlri", Types.integer(1, 10_000_000), DEFAULT_MAX_NLRI));
    }

    private static Optional<InetSocketAddress> listen(String text) {
        if (text.chars().allMatch(Character::isLetter)) {
            return Types.BOOLEAN.parse(text) ? Optional.of(EVERYWHERE) : Optional.empty();
        }
        return Optional.of(SOCKET.parse(text));
    }
}
