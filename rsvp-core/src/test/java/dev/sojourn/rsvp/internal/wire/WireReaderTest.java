package dev.sojourn.rsvp.internal.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import dev.sojourn.testing.Hex;
import io.netty.buffer.ByteBuf;
import org.junit.jupiter.api.Test;

class WireReaderTest {
    @Test
    void itReadsOnlyTheReadableBytesOfASliceWithOrWithoutAnArray() {
        ByteBuf slice = Hex.buffer("0001 ff02 8003 0405 06").slice(1, 7).skipBytes(1);
        for (ByteBuf buffer : new ByteBuf[] {slice, slice.asReadOnly()}) {
            WireReader in = WireReader.of(buffer);

            assertThat(in.readUnsignedShort()).isEqualTo(0xff02);
            assertThat(in.readUnsignedInt()).isEqualTo(0x8003_0405L);
            assertThatIndexOutOfBoundsException().isThrownBy(in::readUnsignedByte);
            assertThat(buffer.readerIndex()).isEqualTo(1);
        }
    }

    @Test
    void aSliceCannotSeeWhatFollowsIt() {
        WireReader slice = new WireReader(new byte[8]).readSlice(4);

        assertThatIndexOutOfBoundsException().isThrownBy(() -> slice.peekInt(1));
        assertThatIndexOutOfBoundsException().isThrownBy(() -> slice.readBytes(5));
        assertThatIndexOutOfBoundsException().isThrownBy(() -> slice.skipBytes(-1));
    }
}
