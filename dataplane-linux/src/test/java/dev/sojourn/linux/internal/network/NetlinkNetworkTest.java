package dev.sojourn.linux.internal.network;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.link.Network;
import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.dataplane.net.MacAddress;
import dev.sojourn.linux.internal.rig.Host;
import dev.sojourn.linux.internal.sys.KernelCounter;
import dev.sojourn.testing.NeedsRoot;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

@NeedsRoot
class NetlinkNetworkTest {
    private static final List<String> EVENTS = new CopyOnWriteArrayList<>();
    private static Host a;
    private static Host b;

    @BeforeAll
    static void build() {
        a = new Host();
        b = new Host();
        Host.join(a, b, 1);
        a.network().addListener(new Network.Listener() {
            @Override
            public void linkChanged(Link link) {
                EVENTS.add(link.name() + (link.up() ? " up " : " down ") + link.mtu());
            }

            @Override
            public void linkRemoved(Link link) {
                EVENTS.add(link.name() + " removed");
            }

            @Override
            public void routesChanged() {
                EVENTS.add("routes");
            }

            @Override
            public void neighborChanged(NextHop neighbor, MacAddress mac) {
                EVENTS.add(neighbor.address() + " at " + mac);
            }
        });
    }

    @AfterAll
    static void demolish() {
        a.close();
        b.close();
    }

    @Test
    void linksCarryTheirAddresses() {
        Link link = a.network().link("net1").orElseThrow();
        assertThat(link.mac()).hasToString("02:00:00:00:01:01");
        assertThat(link.addresses())
                .map(IpPrefix::toString)
                .containsExactlyInAnyOrder("10.0.1.1/24", "2001:db8:1::1/64", "fe80::ff:fe00:101/64");
        assertThat(a.network().isLocal(IpAddress.parse("10.0.1.1"))).isTrue();
        assertThat(a.network().isLocal(IpAddress.parse("10.0.1.2"))).isFalse();
    }

    @Test
    void listenersHearOfMtuCarrierAndRemoval() {
        Host.join(a, b, 2);
        a.ip("link set net2 mtu 1400");
        expect("net2 up 1400");
        b.ip("link set net2 down");
        expect("net2 down 1400");
        b.ip("link del net2");
        expect("net2 removed");
    }

    @Test
    void routesFollowTheKernel() {
        assertThat(route("192.0.2.1")).isEmpty();
        assertThat(route("10.0.1.1")).isEmpty();
        assertThat(route("10.0.1.9")).contains(a.hop("net1", "10.0.1.9"));
        EVENTS.clear();
        a.ip("""
                route add 192.0.2.2 nexthop via 10.0.1.3 nexthop via 10.0.1.4
                route add 192.0.2.3 via inet6 fe80::3 dev net1
                route add blackhole 192.0.2.4
                route add 2001:db8:f::/48 via 2001:db8:1::2
                route add 192.0.2.0/24 via 10.0.1.2
                """);
        expect("routes");
        Host.patiently().until(() -> route("192.0.2.1").equals(Optional.of(a.hop("net1", "10.0.1.2"))));
        assertThat(route("192.0.2.2")).contains(a.hop("net1", "10.0.1.3"));
        assertThat(route("192.0.2.3")).contains(a.hop("net1", "fe80::3"));
        assertThat(route("192.0.2.4")).isEmpty();
        assertThat(route("2001:db8:f::1")).contains(a.hop("net1", "2001:db8:1::2"));
    }

    @Test
    void askingForANeighbourResolvesIt() {
        for (String address : List.of("10.0.1.2", "2001:db8:1::2")) {
            Host.patiently()
                    .until(() -> a.network().resolve(a.hop("net1", address)).isPresent());
            expect(address + " at 02:00:00:00:01:02");
        }
    }

    @Test
    void aStaticNeighbourStaysStaticEvenIfAskedForBeforeItIsHeardOf() {
        NextHop hop = a.hop("net1", "10.0.1.8");
        a.onLoop(() -> {
            a.ip("neigh add 10.0.1.8 lladdr 02:00:00:00:00:08 dev net1 nud permanent");
            return a.network().resolve(hop);
        });
        expect("10.0.1.8 at 02:00:00:00:00:08");
        assertThat(a.ip("neigh show 10.0.1.8")).contains("PERMANENT");
    }

    @Test
    void lostNotificationsAreMadeUpForByReadingAnew() {
        String flood = IntStream.range(0, 30_000)
                .mapToObj(i -> "route add blackhole 100.64.%d.%d\n".formatted(i >> 8, i & 0xFF))
                .collect(Collectors.joining());
        try (Host busy = new Host()) {
            busy.onLoop(() -> busy.ip(flood + "address add 192.0.2.77/32 dev lo"));
            Host.patiently().until(() -> busy.network().isLocal(IpAddress.parse("192.0.2.77")));
            assertThat(busy.counter(KernelCounter.NETLINK_OVERRUNS)).isPositive();
        }
    }

    @Test
    void settingsThatLosePacketsAreNamedWithTheirRemedy() {
        assertThat(b.call(() -> b.dataplane.warnings(Set.of("net1")))).isEmpty();
        b.sh("cd /proc/sys/net/ipv4; echo 0 >ip_forward; echo 1 >conf/net1/rp_filter");
        assertThat(b.call(() -> b.dataplane.warnings(Set.of("net1"))))
                .satisfiesExactly(
                        warning -> assertThat(warning).contains("sysctl -w net.ipv4.ip_forward=1"),
                        warning -> assertThat(warning).contains("sysctl -w net.ipv4.conf.net1.rp_filter=2"));
    }

    private static Optional<NextHop> route(String destination) {
        return a.network().route(IpAddress.parse(destination));
    }

    private static void expect(String event) {
        Host.patiently().untilAsserted(() -> assertThat(EVENTS).contains(event));
    }
}
