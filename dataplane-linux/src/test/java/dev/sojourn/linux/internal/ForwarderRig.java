package dev.sojourn.linux.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.forwarding.ForwardingEntry;
import dev.sojourn.dataplane.forwarding.ForwardingEntry.Pop;
import dev.sojourn.dataplane.forwarding.ForwardingEntry.Push;
import dev.sojourn.dataplane.forwarding.ForwardingEntry.Swap;
import dev.sojourn.dataplane.internal.InternetChecksum;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.linux.internal.rig.Host;
import dev.sojourn.linux.internal.rig.Router;
import dev.sojourn.linux.internal.rig.Wire;
import dev.sojourn.testing.Hex;
import dev.sojourn.testing.NeedsRoot;
import io.netty.buffer.ByteBuf;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;

/**
 * A client and three routers in a row. B has no route to the addresses behind C, so only an LSP leads there; answers
 * come back by IP.
 *
 * <pre>
 * client -- net3 -- A -- net1 -- B -- net2 -- C (203.0.113.1, 2001:db8:c::1)
 * </pre>
 */
@NeedsRoot
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class ForwarderRig {
    static final String FAR_IPV4 = "203.0.113.1";
    static final String FAR_IPV6 = "2001:db8:c::1";
    static final String A_TO_B = "020000000102 020000000101";
    static final String B_TO_C = "020000000202 020000000201";
    static final String MARK = "736f6a6f75726e21";

    Host client;
    Router a;
    Router b;
    Router c;
    Wire fromA;
    Wire atB;
    Wire atC;

    abstract ForwarderKind kind();

    @BeforeAll
    void build() {
        client = new Host();
        a = new Router(kind(), "net1");
        b = new Router(kind(), "net1", "net2");
        c = new Router(kind(), "net2");
        Host.join(client, a.host, 3);
        Host.join(a.host, b.host, 1);
        Host.join(b.host, c.host, 2);
        client.ip("route add default via 10.0.3.2\nroute add default via 2001:db8:3::2");
        b.host.ip("route add 10.0.3.0/24 via 10.0.1.1\nroute add 2001:db8:3::/64 via 2001:db8:1::1");
        c.host.ip("""
                address add 203.0.113.1/32 dev lo
                address add 2001:db8:c::1/128 dev lo
                route add default via 10.0.2.1
                route add default via 2001:db8:2::1
                """);
    }

    @BeforeEach
    void listen() {
        fromA = new Wire(a.host, "net1");
        atB = new Wire(b.host, "net1");
        atC = new Wire(c.host, "net2");
    }

    @AfterEach
    void clear() {
        Stream.of(fromA, atB, atC).parallel().forEach(Wire::close);
        Stream.of(a, b, c).forEach(router -> router.remove(router.entries().toArray(ForwardingEntry[]::new)));
    }

    @AfterAll
    void demolish() {
        Stream.of(a, b, c).forEach(Router::close);
        client.close();
    }

    Push push(String prefix, int... labels) {
        return new Push(IpPrefix.parse(prefix), labels(labels), a.host.hop("net1", "10.0.1.2"), 1500);
    }

    Swap swap(int in, int... out) {
        return new Swap(new Label(in), labels(out), b.host.hop("net2", "10.0.2.2"));
    }

    static Pop pop(int in) {
        return new Pop(new Label(in));
    }

    static List<Label> labels(int... values) {
        return IntStream.of(values).mapToObj(Label::new).toList();
    }

    /** An LSP from A to C with the labels 100 and 200, for both far addresses. */
    void lsp() {
        c.install(pop(200));
        b.install(swap(100, 200));
        a.install(push("203.0.113.0/24", 100), push("2001:db8:c::/64", 100));
    }

    void ping(String address) {
        client.sh("ping -n -c 1 -i 0.2 -w 50 " + address);
    }

    /** A UDP packet from 10.0.1.1 to 203.0.113.9 that carries {@link #MARK}. */
    static String ipv4(int ttl) {
        String header = "45000024 00010000 %02x11%04x 0a000101 cb007109";
        ByteBuf unsummed = Hex.buffer(header.formatted(ttl, 0));
        return header.formatted(ttl, InternetChecksum.of(unsummed, 0, 20)) + "00090009 00100000" + MARK;
    }

    static String ipv6(int hopLimit) {
        return "60000000 001011%02x 20010db8000100000000000000000001 20010db8000c00000000000000000009"
                        .formatted(hopLimit)
                + "00090009 00100000" + MARK;
    }

    void assertSwitched(String in, String out) {
        fromA.send(A_TO_B + in);
        assertThat(atC.next(MARK)).isEqualTo(Wire.hex(B_TO_C + out));
    }
}
