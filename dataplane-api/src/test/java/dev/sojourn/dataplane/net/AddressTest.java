package dev.sojourn.dataplane.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.sojourn.testing.Hex;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AddressTest {
    @ParameterizedTest
    @CsvSource({
        "192.0.2.1, c0000201",
        "2001:db8::1, 20010db8000000000000000000000001",
        "::ffff:192.0.2.1, 00000000000000000000ffffc0000201"
    })
    void textAndOctetsAgreeInBothDirections(String text, String hex) {
        assertThat(IpAddress.parse(text).toBytes()).isEqualTo(Hex.bytes(hex));
        assertThat(IpAddress.of(Hex.bytes(hex))).hasToString(text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "localhost", "10.1", "10.0.0.256", "010.0.0.1", "fe80::1%eth0", "1::2::3"})
    void namesAndAmbiguousFormsAreRefused(String text) {
        assertThatIllegalArgumentException().isThrownBy(() -> IpAddress.parse(text));
    }

    @Test
    void addressesSortUnsignedWithIpv4First() {
        assertThat(Stream.of("fe80::1", "200.0.0.1", "::1", "10.0.0.1")
                        .map(IpAddress::parse)
                        .sorted())
                .map(IpAddress::toString)
                .containsExactly("10.0.0.1", "200.0.0.1", "::1", "fe80::1");
    }

    @ParameterizedTest
    @CsvSource({
        "10.0.1.1/24, 10.0.1.255, true",
        "10.0.1.1/24, 10.0.2.0, false",
        "0.0.0.0/0, 255.0.0.1, true",
        "0.0.0.0/0, ::1, false",
        "10.0.0.1, 10.0.0.0, false",
        "2001:db8::/64, 2001:db8::ffff:0:0:1, true",
        "2001:db8::/65, 2001:db8::8000:0:0:0, false",
        "2001:db8::1/128, 2001:db8::, false"
    })
    void aPrefixHoldsTheAddressesThatShareItsBits(String prefix, String address, boolean held) {
        assertThat(IpPrefix.parse(prefix).contains(IpAddress.parse(address))).isEqualTo(held);
    }

    @Test
    void aMacAddressIsSixOctets() {
        MacAddress mac = MacAddress.read(Hex.buffer("01005e80000d"));
        assertThat(mac).hasToString("01:00:5e:80:00:0d").isEqualTo(MacAddress.parse("01-00-5E-80-00-0D"));
    }
}
