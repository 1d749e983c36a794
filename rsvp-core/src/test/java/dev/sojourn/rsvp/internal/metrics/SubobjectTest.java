package dev.sojourn.rsvp.internal.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.rsvp.object.Octets;
import dev.sojourn.rsvp.object.RecordRoute;
import dev.sojourn.rsvp.object.RecordedItem;
import dev.sojourn.rsvp.object.RsvpObject;
import dev.sojourn.testing.Hex;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SubobjectTest {
    private static final CodePoints CODES = CodePoints.DEFAULT;

    private static RecordedItem item(String hex) {
        byte[] bytes = Hex.bytes(hex);
        return new RecordedItem.Unknown(bytes[0] & 0xff, Octets.copyOf(Arrays.copyOfRange(bytes, 2, bytes.length)));
    }

    private static byte[] bytes(Reading reading) {
        ByteBuf out = Unpooled.buffer();
        new RecordRoute(List.of(CODES.encode(reading))).write(out);
        return ByteBufUtil.getBytes(out.skipBytes(RsvpObject.HEADER_LENGTH));
    }

    @ParameterizedTest
    @CsvSource({
        "f9 08 0000 0000000a, COST,            DOWNSTREAM, 10,         false",
        "f9 08 8000 fffffffe, COST,            UPSTREAM,   4294967294, false",
        "fa 08 0000 00 0000fa, DELAY,           DOWNSTREAM, 250,        false",
        "fa 08 8000 80 0f4240, DELAY,           UPSTREAM,   1000000,    true",
        "fb 08 0000 80 000014, DELAY_VARIATION, DOWNSTREAM, 20,         true",
        "fb 08 8000 00 ffffff, DELAY_VARIATION, UPSTREAM,   16777215,   false"
    })
    void theBytesOfTheFiguresAndTheirValueGiveEachOther(
            String hex, Metric metric, Direction direction, long value, boolean anomalous) {
        Reading reading = new Reading(metric, direction, value, anomalous);

        assertThat(bytes(reading)).isEqualTo(Hex.bytes(hex));
        assertThat(CODES.decode(item(hex))).contains(reading);
    }

    @Test
    void aValueTooLargeSaturatesAndSpillsIntoNoOtherBit() {
        assertThat(bytes(new Reading(Metric.DELAY, Direction.DOWNSTREAM, 0x8100_0000L, false)))
                .isEqualTo(Hex.bytes("fa 08 0000 00 ffffff"));
        assertThat(bytes(new Reading(Metric.COST, Direction.DOWNSTREAM, 1L << 32, false)))
                .isEqualTo(Hex.bytes("f9 08 0000 ffffffff"));
    }

    @Test
    void reservedBitsAreIgnored() {
        assertThat(CODES.decode(item("fa 08 7fff 7f 0000fa")))
                .contains(new Reading(Metric.DELAY, Direction.DOWNSTREAM, 250, false));
    }

    @Test
    void anotherLengthOrTypeIsNoMetric() {
        assertThat(List.of("fa 04 0000", "fa 0c 0000 000000fa 00000000", "f8 08 0000 000000fa"))
                .allSatisfy(hex -> assertThat(CODES.decode(item(hex))).isEmpty());
    }

    @Property
    void whatIsEncodedDecodesToTheSameValue(
            @ForAll Metric metric,
            @ForAll Direction direction,
            @ForAll @LongRange(max = 1L << 33) long value,
            @ForAll boolean anomalous) {
        Reading reading = new Reading(metric, direction, value, anomalous);

        assertThat(CODES.decode(CODES.encode(reading))).contains(reading);
    }

    @Property
    void anyContentsGiveAValueThatDiffersOnlyInReservedBits(
            @ForAll @IntRange(min = 249, max = 251) int type, @ForAll @Size(6) byte[] contents) {
        Reading reading = CODES.decode(new RecordedItem.Unknown(type, Octets.copyOf(contents)))
                .orElseThrow();

        byte[] cleared = contents.clone();
        cleared[0] &= (byte) 0x80;
        cleared[1] = 0;
        cleared[2] &= (byte) (reading.metric() == Metric.COST ? 0xff : 0x80);
        assertThat(CODES.encode(reading)).isEqualTo(new RecordedItem.Unknown(type, Octets.copyOf(cleared)));
    }
}
