package dev.sojourn.igp.internal.isis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.igp.internal.wire.MalformedException;
import dev.sojourn.igp.internal.wire.Tlv;
import dev.sojourn.testing.Hex;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeyringTest {
    /** Longer than the two shortest SHA digests, so RFC 5310 hashes it for those and plain HMAC would not. */
    private static final String SECRET = "a secret of thirty characters.";

    private static final Snp PSNP = new Snp(Samples.NET.system(), null, List.of());

    /** The digests were computed from the RFCs' formulas with Python's hashlib. */
    @ParameterizedTest
    @CsvSource({
        "HMAC_MD5, 0a1136, fe0d8c97bca6d54893bb5e4f78641aa1",
        "HMAC_SHA_1, 0a17030007, 34e29460dfb69e63aa2964a4a567ace813f11df2",
        "HMAC_SHA_224, 0a1f030007, ce7b0ec3695fa850f4dc808cef4169b0161df507a2847bd1191b5c9b",
        "HMAC_SHA_256, 0a23030007, 0bf11c5aea4d393570c3905b5e9e05a7af2c8a552ef934f00d4d2ac61821b91b",
        "HMAC_SHA_384, 0a33030007, 12f2c021d5d2efdb1b0e743299557817e26ce984cc7087bc1d0b7332e2695cdd"
                + "d0bf330a058a40b2257a4beef06b7535",
        "HMAC_SHA_512, 0a43030007, a9f984d26b61e9452fa715c2a1dc00f18941d67961b429eed9fceb395208d2d9"
                + "c36e22de83ebb86a2aafaf4341c9d9929b6091652c81f84cda28f67e8206f3f8"
    })
    void eachAlgorithmSignsAsItsRfcSays(IsisKey.Algorithm algorithm, String header, String digest)
            throws MalformedException {
        Keyring keys = new Keyring(List.of(new IsisKey(algorithm, 7, SECRET)));
        ByteBuf signed = PSNP.encode(Level.TWO, keys);

        assertThat(ByteBufUtil.hexDump(signed.slice().skipBytes(17))).isEqualTo(header + digest);
        assertThat(keys.accepts(Pdu.read(signed))).isTrue();
        assertThat(keys.accepts(Pdu.read(signed.setByte(15, 3)))).isFalse();
    }

    @Test
    void theFirstKeySignsAndAnyIsAccepted() throws MalformedException {
        Pdu signed = Pdu.read(PSNP.encode(Level.TWO, Samples.md5("old", "new")));
        assertThat(Samples.md5("new", "old").accepts(signed)).isTrue();
        assertThat(Samples.md5("new").accepts(signed)).isFalse();
        assertThat(Keyring.NONE.accepts(signed)).isTrue();
        assertThat(Samples.md5("old").accepts(Pdu.read(PSNP.encode(Level.TWO, Keyring.NONE))))
                .isFalse();
    }

    @Test
    void theKeyIdMustMatch() throws MalformedException {
        Keyring one = new Keyring(List.of(new IsisKey(IsisKey.Algorithm.HMAC_SHA_256, 1, SECRET)));
        Keyring two = new Keyring(List.of(new IsisKey(IsisKey.Algorithm.HMAC_SHA_256, 2, SECRET)));
        assertThat(two.accepts(Pdu.read(PSNP.encode(Level.TWO, one)))).isFalse();
    }

    @Test
    void anLspMayAgeButMayNotBeTurnedIntoAPurge() throws MalformedException {
        Keyring keys = Samples.md5(SECRET);
        Lsp lsp = Lsp.create(Level.TWO, Samples.OWN, 1, 1200, List.of(Samples.routerId(2)), keys);
        assertThat(keys.accepts(Pdu.read(lsp.withLifetime(7)))).isTrue();
        assertThat(keys.accepts(Pdu.read(lsp.withLifetime(0)))).isFalse();

        List<Tlv> whoPurged = List.of(Tlv.of(13, Hex.bytes("01 000000000002")));
        assertThat(keys.accepts(Pdu.read(Lsp.create(Level.TWO, Samples.OWN, 1, 0, whoPurged, keys)
                        .octets())))
                .isTrue();
    }

    @Test
    void settingsPrintNoSecret() {
        assertThat(Samples.settings(Level.TWO, Samples.md5(SECRET)).toString()).doesNotContain(SECRET);
    }
}
