package dev.sojourn.linux.internal.network;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.linux.internal.netlink.Datagrams;
import dev.sojourn.linux.internal.netlink.Reply;
import dev.sojourn.linux.internal.netlink.Request;
import dev.sojourn.linux.internal.netlink.Rtnetlink;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class LinksTest {
    private static Optional<IpPrefix> address(int prefixLength) {
        byte[] datagram = Datagrams.of(Request.addresses().bytes(Rtnetlink.IFA_LOCAL, new byte[] {10, 9, 0, 1}));
        Reply reply = Reply.split(ByteBuffer.wrap(datagram)).getFirst();
        reply.body().put(1, (byte) prefixLength);
        return Links.address(reply).map(Map.Entry::getValue);
    }

    @Test
    void anAddressShorterThanItsPrefixIsPassedOver() {
        assertThat(address(32)).contains(IpPrefix.parse("10.9.0.1/32"));
        assertThat(address(33)).isEmpty();
    }
}
