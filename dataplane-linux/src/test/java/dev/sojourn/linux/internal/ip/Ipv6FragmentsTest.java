package dev.sojourn.linux.internal.ip;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.dataplane.net.Envelope;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.IpDatagram;
import dev.sojourn.linux.internal.sys.KernelCounter;
import dev.sojourn.testing.Hex;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class Ipv6FragmentsTest {
    private static final Envelope ENVELOPE =
            new Envelope(2, IpAddress.parse("2001:db8::1"), IpAddress.parse("2001:db8::2"), null, 9, true);

    private final Counters<KernelCounter> counters = new Counters<>(KernelCounter.class);
    private final Ipv6Fragments fragments = new Ipv6Fragments(46, counters);

    @Test
    void fragmentsMayComeInAnyOrder() {
        assertThat(add("2e00 0010 00000001 cc")).isNull();
        assertThat(add("2e00 0001 00000001 aaaaaaaaaaaaaaaa")).isNull();
        assertThat(add("2e00 0009 00000002 dddddddddddddddd")).isNull();
        assertThat(add("2e00 0009 00000001 bbbbbbbbbbbbbbbb").content())
                .isEqualTo(Hex.buffer("aaaaaaaaaaaaaaaa bbbbbbbbbbbbbbbb cc"));
    }

    @Test
    void overlapDiscardsTheWholeDatagram() {
        assertThat(add("2e00 0001 00000001" + "aa".repeat(16))).isNull();
        assertThat(add("2e00 0009 00000001" + "bb".repeat(8))).isNull();
        assertThat(add("2e00 0010 00000001 cc")).isNull();
        assertThat(counters.get(KernelCounter.IP_MALFORMED)).isEqualTo(1);
    }

    @Test
    void shortForeignAndOverlongFragmentsAreCounted() {
        Stream.of("2e00 00", "1100 0000 00000001 aa", "2e00 fff8 00000001" + "aa".repeat(9))
                .forEach(fragment -> assertThat(add(fragment)).isNull());
        assertThat(counters.get(KernelCounter.IP_MALFORMED)).isEqualTo(3);
    }

    @Test
    void theOldestUnfinishedDatagramGivesWay() {
        for (int identification = 0; identification <= 64; identification++) {
            add("2e00 0001 %08x aaaaaaaaaaaaaaaa".formatted(identification));
        }
        assertThat(add("2e00 0008 00000040 bb")).isNotNull();
        assertThat(add("2e00 0008 00000000 bb")).isNull();
    }

    private IpDatagram add(String fragment) {
        return fragments.add(ENVELOPE, Hex.buffer(fragment));
    }
}
