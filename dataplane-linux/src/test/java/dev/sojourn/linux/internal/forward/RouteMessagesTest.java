package dev.sojourn.linux.internal.forward;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.forwarding.ForwardingEntry;
import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.linux.internal.netlink.Reply;
import dev.sojourn.testing.Hex;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class RouteMessagesTest {
    // RTM_NEWROUTE on a little-endian machine: 100 as to 200/201 via inet 10.0.2.2 dev 3 proto 46.
    private static final byte[] SWAP = Hex.bytes("""
            44000000 1800 0000 00000000 00000000
            1c 14 00 00 fe 2e 00 01 00000000
            0800 0100 00064100
            0c00 1300 000c8000 000c9100
            0a00 1200 0200 0a000202 0000
            0800 0400 03000000
            """);

    // 203.0.113.0/24 encap mpls 100 via 10.0.1.2 dev 2 proto 46 mtu 1500, and a multipath attribute besides.
    private static final byte[] PUSH = Hex.bytes("""
            60000000 1800 0000 00000000 00000000
            02 18 00 00 fe 2e 00 01 04000000
            0800 0100 cb007100
            0c00 1600 0800 0100 00064100
            0800 0500 0a000102
            0800 0400 02000000
            0c00 0800 0800 0200 dc050000
            1400 0900 1000 00 00 02000000 0800 0500 0a000102
            """);

    @Test
    void routesReadAsEntries() {
        assertThat(parse(SWAP))
                .containsExactly(new ForwardingEntry.Swap(
                        new Label(100),
                        List.of(new Label(200), new Label(201)),
                        new NextHop(3, IpAddress.parse("10.0.2.2"))));
        assertThat(parse(PUSH))
                .containsExactly(new ForwardingEntry.Push(
                        IpPrefix.parse("203.0.113.0/24"),
                        List.of(new Label(100)),
                        new NextHop(2, IpAddress.parse("10.0.1.2")),
                        1500));
    }

    @Test
    void noChangedOctetOrCutMakesReadingThrow() {
        for (byte[] good : List.of(SWAP, PUSH)) {
            for (int at = 0; at < good.length; at++) {
                assertThat(parse(Arrays.copyOf(good, at))).isEmpty();
                for (int value = 0; value < 256; value++) {
                    byte[] changed = good.clone();
                    changed[at] = (byte) value;
                    assertThat(parse(changed).size()).isLessThan(2);
                }
            }
        }
    }

    private static List<ForwardingEntry> parse(byte[] datagram) {
        return Reply.split(ByteBuffer.wrap(datagram)).stream()
                .flatMap(reply -> RouteMessages.parse(reply).stream())
                .toList();
    }
}
