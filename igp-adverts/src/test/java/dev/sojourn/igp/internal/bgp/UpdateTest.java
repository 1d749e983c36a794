package dev.sojourn.igp.internal.bgp;

import static dev.sojourn.igp.internal.bgp.Samples.EMPTY_AS_PATH;
import static dev.sojourn.igp.internal.bgp.Samples.LINK;
import static dev.sojourn.igp.internal.bgp.Samples.LINK_STATE;
import static dev.sojourn.igp.internal.bgp.Samples.NODE_1;
import static dev.sojourn.igp.internal.bgp.Samples.ORIGIN;
import static dev.sojourn.igp.internal.bgp.Samples.REACH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Maps;
import dev.sojourn.igp.internal.te.IgpId;
import dev.sojourn.igp.internal.te.LinkAttributes;
import dev.sojourn.igp.internal.te.LinkEnd;
import dev.sojourn.igp.internal.te.RtmCapability;
import dev.sojourn.igp.internal.te.Sketch;
import dev.sojourn.igp.internal.wire.LinkTlvs;
import dev.sojourn.testing.Hex;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UpdateTest {
    private static final Peering INTERNAL = Samples.peering(65000, 65000, true);
    private static final String GOOD = REACH + ORIGIN + EMPTY_AS_PATH + LINK_STATE;
    private static final Nlri NLRI = new Nlri(
            NodeDescriptor.of(2, 0, 65000, null, new IgpId(1, 6)),
            NodeDescriptor.of(2, 0, 65000, null, new IgpId(2, 6)),
            LinkTlvs.BGP_LS.identify(LinkEnd.of(Sketch.address(1, 1)), LinkEnd.of(Sketch.address(1, 2))));
    private static final LinkStateAttribute ATTRIBUTE = new LinkStateAttribute(
            false,
            List.of(Sketch.id(1)),
            List.of(Sketch.id(2)),
            LinkAttributes.builder().igpMetric(10).rtm(RtmCapability.TWO_STEP).build());

    private final List<BgpCounter> faults = new ArrayList<>();

    @Test
    void aLinkIsAnnouncedWithTlv1105() throws SessionError {
        String attributes = REACH + ORIGIN + EMPTY_AS_PATH + "40 05 04 00000064" + LINK_STATE;
        assertThat(Update.announce(NLRI, ATTRIBUTE.encode(2), INTERNAL)).isEqualTo(message(attributes));
        assertThat(read(attributes)).isEqualTo(new Update(List.of(), List.of(NLRI), ATTRIBUTE));
        assertThat(faults).isEmpty();
    }

    @Test
    void aLinkIsWithdrawnByItsNlriAlone() throws SessionError {
        String attributes = "80 0f 4c 4004 47" + LINK;
        assertThat(Update.withdraw(NLRI)).isEqualTo(message(attributes));
        assertThat(read(attributes)).isEqualTo(new Update(List.of(NLRI), List.of(), LinkStateAttribute.NONE));
        assertThat(Update.endOfRib()).isEqualTo(message("80 0f 03 4004 47"));
    }

    @ParameterizedTest
    @CsvSource({
        "4200000001, true, 400206 0201 fa56ea01",
        "65001, false, 400204 0201 fde9",
        "4200000001, false, 400204 0201 5ba0  c01106 0201 fa56ea01"
    })
    void anExternalPeerGetsTheAsPathInTheWidthThatItKnows(long as, boolean fourOctetPeer, String path)
            throws SessionError {
        Peering external = Samples.peering(as, 65000, fourOctetPeer);
        String attributes = REACH + ORIGIN + path + LINK_STATE;
        assertThat(Update.announce(NLRI, ATTRIBUTE.encode(2), external)).isEqualTo(message(attributes));

        assertThat(read(Samples.updateBody(attributes), external).withdrawn()).containsExactly(NLRI);
        assertThat(faults).containsExactly(BgpCounter.UPDATES_LOOPED);
    }

    @Test
    void aReflectedRouteOfOurOwnIsIgnored() throws SessionError {
        assertThat(read(GOOD + "80 09 04 c0000201").announced()).isEmpty();
        assertThat(read(GOOD + "80 09 04 c0000209").announced()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                EMPTY_AS_PATH,
                ORIGIN,
                "40 01 01 03" + EMPTY_AS_PATH,
                "40 01 02 0000" + EMPTY_AS_PATH,
                "c0 01 01 00" + EMPTY_AS_PATH,
                ORIGIN + "40 02 02 0200",
                ORIGIN + "40 02 06 0901 00000001",
                ORIGIN + "40 02 05 0201 000000",
                ORIGIN + EMPTY_AS_PATH + "40 05 02 0064",
                ORIGIN + EMPTY_AS_PATH + "80 04 00",
                ORIGIN + EMPTY_AS_PATH + "c0 08 03 000000",
                ORIGIN + EMPTY_AS_PATH + "80 0a 00",
                ORIGIN + EMPTY_AS_PATH + "80 1d 09 00",
                ORIGIN + EMPTY_AS_PATH + "90 1d 00"
            })
    void aBadPathAttributeWithdrawsTheRoutes(String attributes) throws SessionError {
        assertThat(read(REACH + attributes)).isEqualTo(new Update(List.of(NLRI), List.of(), LinkStateAttribute.NONE));
        assertThat(faults).containsExactly(BgpCounter.UPDATES_TREATED_AS_WITHDRAW);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "80 1d 05 0451 0002 40", "80 1d 0b 0451 0001 40 0404 0002 0000", "80 1d 04 0447 0000",
                "40 06 01 00", "c0 07 06 fde8 c0000201", "40 01 01 09"
            })
    void aBadOptionalOrRepeatedAttributeIsDiscardedWhole(String attribute) throws SessionError {
        assertThat(read(REACH + ORIGIN + EMPTY_AS_PATH + attribute))
                .isEqualTo(new Update(List.of(), List.of(NLRI), LinkStateAttribute.NONE));
        assertThat(faults).containsExactly(BgpCounter.ATTRIBUTES_DISCARDED);
    }

    @Test
    void internalAttributesFromAnotherAsAreDiscarded() throws SessionError {
        String body = Samples.updateBody(REACH + ORIGIN + "400206 0201 0000fde9  40 05 01 00");
        assertThat(read(body, Samples.peering(65000, 65001, true)).announced()).hasSize(1);
        assertThat(faults).containsExactly(BgpCounter.ATTRIBUTES_DISCARDED);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0001 0002 0200",
                "0001 0023 02 0000000000000000 0109 0000 0100 0012" + NODE_1,
                "0001 001d 02 0000000000000000 0100 0010 0200 0004 00000001 0200 0004 00000002",
                "0001 000d 02 0000000000000000 0100 0001",
                "0002 001f 02 0000000000000000 0100 0012" + NODE_1
            })
    void aBadNlriIsDiscardedAndTheNextIsRead(String nlri) throws SessionError {
        assertThat(read(reach(nlri + LINK) + ORIGIN + EMPTY_AS_PATH).announced())
                .containsExactly(NLRI);
        assertThat(faults).containsExactly(BgpCounter.NLRI_DISCARDED);
    }

    @Test
    void whatIsUnknownIsNoError() throws SessionError {
        String unknownDescriptor = LINK.replaceFirst("0045", "004a") + "0107 0001 00";
        Update update = read(reach("0003 0001 00  0063 0000" + unknownDescriptor) + ORIGIN + EMPTY_AS_PATH
                + "c0 63 01 00  80 1d 09 270f 0000 0451 0001 60");
        assertThat(update.announced())
                .singleElement()
                .returns(Hex.buffer(unknownDescriptor), Nlri::encode)
                .isNotEqualTo(NLRI);
        assertThat(update.attribute().link().rtm()).isEqualTo(RtmCapability.ONE_AND_TWO_STEP);
        assertThat(faults).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        GOOD + REACH + ", (3/1)",
        "40 01 01 07, (3/1)",
        "80 0e 52 4004, (3/1)",
        GOOD + "40 63 00, (3/2)",
        "80 0e 08 4004 47 03 000000 00, (3/9)",
        "80 0f 02 4004, (3/9)",
        "80 0f 07 4004 47 0002 0009, (3/9)",
        "c0 0f 03 4004 47, (3/9)"
    })
    void theSessionIsResetWhenTheRoutesCannotBeFound(String attributes, String code) {
        assertThatThrownBy(() -> read(attributes))
                .isInstanceOf(SessionError.class)
                .hasMessageContaining(code);
    }

    @ParameterizedTest
    @CsvSource({"0005 0000, (3/1)", "0000 0001, (3/1)", "0001 21 0000, (3/10)", "0000 0000 18 0a, (3/10)"})
    void theSessionIsResetWhenTheLengthsDoNotAddUp(String body, String code) {
        assertThatThrownBy(() -> read(body, INTERNAL))
                .isInstanceOf(SessionError.class)
                .hasMessageContaining(code);
    }

    @Test
    void damagedMessagesNeverEscapeTheDecoder() {
        Random random = new Random(1);
        int resets = 0;
        byte[] good = Hex.bytes(Samples.updateBody(GOOD));
        for (int i = 0; i < 20_000; i++) {
            ByteBuf body = Unpooled.copiedBuffer(good);
            for (int changes = random.nextInt(1, 4); changes > 0; changes--) {
                body.setByte(random.nextInt(good.length), random.nextBoolean() ? random.nextInt() : random.nextInt(20));
            }
            try {
                Update update = UpdateReader.read(body, INTERNAL, (counter, _) -> faults.add(counter));
                Importer.nodes(Maps.toMap(update.announced(), _ -> update.attribute()));
            } catch (SessionError e) {
                resets++;
            }
        }
        assertThat(resets).isPositive();
        assertThat(faults).contains(BgpCounter.NLRI_DISCARDED, BgpCounter.ATTRIBUTES_DISCARDED);
    }

    private static String reach(String nlri) {
        return "90 0e %04x 4004 47 04 0a000101 00".formatted(9 + Hex.bytes(nlri).length) + nlri;
    }

    private static ByteBuf message(String attributes) {
        return Hex.buffer(Samples.message(2, Samples.updateBody(attributes)));
    }

    private Update read(String attributes) throws SessionError {
        return read(Samples.updateBody(attributes), INTERNAL);
    }

    private Update read(String body, Peering peering) throws SessionError {
        return UpdateReader.read(Hex.buffer(body), peering, (counter, _) -> faults.add(counter));
    }
}
