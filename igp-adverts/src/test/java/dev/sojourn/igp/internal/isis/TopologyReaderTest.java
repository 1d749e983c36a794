package dev.sojourn.igp.internal.isis;

import static dev.sojourn.igp.internal.isis.Samples.addresses;
import static dev.sojourn.igp.internal.isis.Samples.alias;
import static dev.sojourn.igp.internal.isis.Samples.neighbor;
import static dev.sojourn.igp.internal.isis.Samples.routerId;
import static dev.sojourn.igp.internal.isis.Samples.system;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.igp.internal.te.LinkAttributes;
import dev.sojourn.igp.internal.te.LinkEnd;
import dev.sojourn.igp.internal.te.RtmCapability;
import dev.sojourn.igp.internal.te.TeLink;
import dev.sojourn.igp.internal.te.TeNode;
import dev.sojourn.igp.internal.wire.Tlv;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TopologyReaderTest {
    private static final String TWO_STEP = "28 01 40";
    private static final String ONE_STEP = "28 01 60";
    private static final SourceId ROUTER = system(5);
    private static final SourceId FAR = system(3);
    private static final SourceId VIRTUAL = system(0x1005);

    private final Map<SourceId, LspContents> sources = new LinkedHashMap<>();

    @ParameterizedTest
    @ValueSource(ints = {22, 222})
    void rtmIsReadFromReachabilityTlvs(int type) {
        put(ROUTER, neighbor(type, FAR, TWO_STEP));
        assertThat(rtm()).containsExactly(RtmCapability.TWO_STEP);
    }

    @ParameterizedTest
    @CsvSource({"22, 23", "222, 223"})
    void rtmIsReadFromAttributeTlvsOfOriginalAndExtendedLsps(int reachability, int attribute) {
        put(ROUTER, neighbor(reachability, FAR, addresses(1)), neighbor(attribute, FAR, TWO_STEP));
        assertThat(rtm()).containsExactly(RtmCapability.TWO_STEP);

        put(ROUTER, neighbor(reachability, FAR, addresses(1)), neighbor(22, VIRTUAL, ""));
        put(VIRTUAL, alias(5), neighbor(22, ROUTER, ""), neighbor(attribute, FAR, addresses(1) + ONE_STEP));
        assertThat(rtm()).containsExactly(RtmCapability.ONE_AND_TWO_STEP);
        assertThat(nodes()).as("the virtual system is no node").hasSize(1);
    }

    @Test
    void anAttributeTlvAloneMakesNoLink() {
        put(ROUTER, neighbor(23, FAR, addresses(1) + TWO_STEP));
        assertThat(rtm()).isEmpty();
    }

    @Test
    void anExtendedLspCountsOnlyWhileTheRouterListsItAndIsNotOverloaded() {
        put(VIRTUAL, alias(5), neighbor(22, ROUTER, ""), neighbor(23, FAR, TWO_STEP));
        put(ROUTER, neighbor(22, FAR, ""));
        assertThat(rtm()).containsExactly(RtmCapability.NONE);

        sources.put(ROUTER, contents(true, neighbor(22, FAR, ""), neighbor(22, VIRTUAL, "")));
        assertThat(rtm()).containsExactly(RtmCapability.NONE);
        assertThat(nodes().getLast().overloaded()).isTrue();
    }

    @Test
    void theOriginalLspWinsAndThenTheLowestSystemId() {
        SourceId lower = system(0x1004);
        put(VIRTUAL, alias(5), neighbor(22, ROUTER, ""), neighbor(23, FAR, ONE_STEP + "2104 000000fa"));
        put(lower, alias(5), neighbor(22, ROUTER, ""), neighbor(23, FAR, TWO_STEP + "1203 000002"));
        put(ROUTER, neighbor(22, FAR, "1203 000001"), neighbor(22, VIRTUAL, ""), neighbor(22, lower, ""));
        assertThat(links().getFirst().attributes())
                .isEqualTo(LinkAttributes.builder()
                        .igpMetric(10)
                        .teMetric(1)
                        .delayUs(250)
                        .rtm(RtmCapability.TWO_STEP)
                        .build());
    }

    @Test
    void parallelLinksAreToldApartByAddress() {
        put(
                ROUTER,
                neighbor(22, FAR, addresses(1)),
                neighbor(22, FAR, addresses(2)),
                neighbor(23, FAR, addresses(2) + TWO_STEP),
                neighbor(23, FAR, ONE_STEP),
                neighbor(23, FAR, addresses(3) + ONE_STEP));
        assertThat(rtm()).containsExactly(RtmCapability.NONE, RtmCapability.TWO_STEP);
    }

    @Test
    void aLinkWithoutAddressesTakesThoseOfItsAttributeTlv() {
        put(ROUTER, neighbor(22, FAR, addresses(1)), neighbor(22, FAR, ""), neighbor(23, FAR, addresses(2) + TWO_STEP));
        assertThat(links().getLast().local()).isEqualTo(LinkEnd.of(IpAddress.parse("10.0.2.2")));
        assertThat(rtm()).containsExactly(RtmCapability.NONE, RtmCapability.TWO_STEP);
    }

    @Test
    void oneLinkInTwoTopologiesIsOneLink() {
        put(ROUTER, neighbor(22, FAR, addresses(1)), neighbor(222, FAR, "0c10 20010db8000000000000000000000002"));
        assertThat(links())
                .singleElement()
                .matches(link -> link.local().addresses().size() == 2);
    }

    @Test
    void nodesAreNamedByTeRouterIdWhereTheyHaveOne() {
        SourceId lan = new SourceId(FAR.system(), 1);
        put(ROUTER, routerId(5), neighbor(22, lan, ""));
        put(FAR, neighbor(22, lan, ""));
        put(lan, neighbor(22, ROUTER, ""), neighbor(22, FAR, ""));
        assertThat(links())
                .map(link -> link.from() + " > " + link.to() + " "
                        + link.attributes().cost())
                .containsExactly(
                        "192.0.2.5 > lan 0000.0000.0003.01 10",
                        "0000.0000.0003 > lan 0000.0000.0003.01 10",
                        "lan 0000.0000.0003.01 > 192.0.2.5 0",
                        "lan 0000.0000.0003.01 > 0000.0000.0003 0");
    }

    private void put(SourceId source, Tlv... tlvs) {
        sources.put(source, contents(false, tlvs));
    }

    private static LspContents contents(boolean overloaded, Tlv... tlvs) {
        return LspContents.read(overloaded, List.of(tlvs), fault -> {
            throw new AssertionError(fault);
        });
    }

    private List<TeNode> nodes() {
        return new TopologyReader(sources, Samples.settings(Level.TWO, Keyring.NONE), Samples.ROUTER_ID).nodes();
    }

    private List<TeLink> links() {
        return nodes().stream().flatMap(node -> node.links().stream()).toList();
    }

    private List<RtmCapability> rtm() {
        return links().stream().map(link -> link.attributes().rtm()).toList();
    }
}
