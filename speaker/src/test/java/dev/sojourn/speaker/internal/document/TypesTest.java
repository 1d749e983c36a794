package dev.sojourn.speaker.internal.document;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.sojourn.dataplane.net.Bandwidth;
import java.net.InetSocketAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "10M",
                "10m",
                "10 Mbps",
                "10 MBPS",
                "10mbit",
                "10 Mbit/s",
                "10000000",
                "10,000,000",
                "10_000_000",
                "10.000.000",
                "10 000 000",
                "1e7",
                "1.00E+07",
                "10000000.0",
                "0.01G",
                "0,01 Gb/s",
                "10000k"
            })
    void aBandwidthHasManySpellings(String text) {
        assertThat(Types.BANDWIDTH.parse(text)).isEqualTo(new Bandwidth(10_000_000));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            10MB      | bytes or bits
            10 MB/s   | bytes or bits
            1,500     | thousands or a fraction
            1.500     | thousands or a fraction
            1,500M    | thousands or a fraction
            -1M       | expected bits a second
            1.5       | expected bits a second
            10 Mi     | expected bits a second
            99999999T | expected bits a second
            fast      | expected bits a second
            """)
    void aBandwidthThatReadsTwoWaysOrNoneIsRefused(String text, String remedy) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Types.BANDWIDTH.parse(text))
                .withMessageContaining(remedy);
    }

    @ParameterizedTest
    @CsvSource({"30s,30s", "30 S,30s", "0.25ms,250us", "250 µs,250us", "120 seconds,2min", "2.488s,2488ms", "0,0s"})
    void aDurationPrintsInItsLargestWholeUnit(String text, String normal) {
        assertThat(Types.DURATION.print(Types.DURATION.parse(text))).isEqualTo(normal);
    }

    @Test
    void aDurationNeedsItsUnit() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Types.DURATION.parse("30"))
                .withMessageContaining("unit");
    }

    @ParameterizedTest
    @CsvSource({"off,false", "No,false", "FALSE,false", "on,true", "Yes,true", "True,true"})
    void aBooleanHasManySpellings(String text, boolean value) {
        assertThat(Types.BOOLEAN.parse(text)).isEqualTo(value);
    }

    @Test
    void integersAreDecimalOrHexadecimalAndBounded() {
        assertThat(Types.integer(0, 255).parse("0xFF")).isEqualTo(255);
        assertThat(Types.integer(0, 255).parse("010")).isEqualTo(10);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Types.integer(0, 255).parse("256"))
                .withMessage("expected a whole number from 0 to 255");
    }

    @Test
    void aSocketAddressIsALiteralWithAnOptionalPort() {
        Type<InetSocketAddress> type = Types.socketAddress(9746);
        assertThat(type.print(type.parse("127.0.0.1"))).isEqualTo("127.0.0.1:9746");
        assertThat(type.print(type.parse("[::1]:80"))).isEqualTo("[::1]:80");
        assertThatIllegalArgumentException().isThrownBy(() -> type.parse("localhost:80"));
    }
}
