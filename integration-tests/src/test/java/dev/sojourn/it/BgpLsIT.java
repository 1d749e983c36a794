package dev.sojourn.it;

import static dev.sojourn.it.harness.Routing.awaitRoute;
import static dev.sojourn.it.harness.Routing.links;
import static dev.sojourn.it.harness.Routing.setRtm;
import static dev.sojourn.it.harness.Wait.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.it.harness.Routing;
import dev.sojourn.it.harness.TestLab;
import dev.sojourn.it.harness.TestNode;
import dev.sojourn.testing.Checkout;
import dev.sojourn.testing.NeedsRoot;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The network of docs/bgp-ls.md: A exports what IS-IS tells it, to exabgp at X and to Sojourn at B. */
@NeedsRoot
class BgpLsIT {
    /** TLV 259 of A's link to B, as exabgp prints an UPDATE's octets. */
    private static final String A_TO_B = "010300040A000101";

    private static final Pattern LINK_NLRI = Pattern.compile("0002(\\p{XDigit}{4})(?=020{16}0100)");
    private static final String TWO_STEP = "0451000140";
    private static final String ONE_AND_TWO_STEP = "0451000160";

    private static TestLab lab;
    private static TestNode a;
    private static TestNode b;
    private static TestNode x;

    @BeforeAll
    static void up() {
        lab = TestLab.example("bgp-ls/lab.yaml");
        a = lab.node("A");
        b = lab.node("B");
        x = lab.node("X");
        // B has only isisd to name its link, which may have come up too late for mpls-te.
        eventually(() -> assertThat(Routing.vtysh(b, "show isis neighbor")).contains("Up"));
        Routing.vtysh(
                b, "configure", "router isis 1", "no mpls-te on", "mpls-te on", "mpls-te router-address 192.0.2.2");
        x.background(
                "exabgp",
                "exec env exabgp.daemon.user=root exabgp.api.cli=false /usr/sbin/exabgp "
                        + Checkout.file("examples/bgp-ls/exabgp.conf"));
    }

    @AfterAll
    static void down() {
        lab.close();
    }

    @BeforeEach
    void converge() {
        for (TestNode node : List.of(a, b)) {
            eventually(() -> assertThat(links(node))
                    .containsExactlyInAnyOrder(
                            "192.0.2.1 192.0.2.2 [\"two-step\"]", "192.0.2.2 192.0.2.1 [\"two-step\"]"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"10.0.8.1", "10.0.9.1"})
    void exabgpReadsTheLinkWithItsTeAttributesAndTlv1105(String session) {
        eventually(() -> assertThat(announced(session))
                .contains(
                        "\"announce\"",
                        "\"protocol-id\": 2",
                        "\"autonomous-system\": 4200000001",
                        "\"router-id\": \"000000000001\"")
                .contains("\"interface-address\": \"10.0.1.1\"", "\"te-metric\": 10", "\"igp-metric\": 10", TWO_STEP));
    }

    @Test
    void theBitsFollowTheConfigurationAndALinkThatGoesDownIsWithdrawn() {
        setRtm(a, "to-b", "one-step");
        eventually(() -> assertThat(announced("10.0.8.1")).contains(ONE_AND_TWO_STEP));
        setRtm(a, "to-b", "off");
        eventually(
                () -> assertThat(announced("10.0.8.1")).contains("\"announce\"").doesNotContain("04510001"));
        setRtm(a, "to-b", "two-step");
        eventually(() -> assertThat(announced("10.0.8.1")).contains(TWO_STEP));

        b.sh("sysctl -w net.ipv6.conf.to-a.keep_addr_on_down=1; ip link set to-a down");
        eventually(() -> assertThat(announced("10.0.8.1")).isEmpty());
        b.sh("ip link set to-a up");
        eventually(() -> assertThat(announced("10.0.8.1")).contains(TWO_STEP));
    }

    @Test
    void aRouterWithoutAnIgpComputesFromWhatItLearnedAndIsAnRtmEgress() {
        assertThat(b.json("show topology").path("links").findValuesAsText("source"))
                .containsOnly("bgp-ls");
        b.sojourn("lsp add there --to 192.0.2.1 --rtm");
        a.sojourn("lsp add back --to 192.0.2.2 --rtm");
        assertThat(awaitRoute(b, "there", "10.0.1.1").at("/rtm/state").asText()).isEqualTo("active");
        assertThat(awaitRoute(a, "back", "10.0.1.2").at("/rtm/state").asText()).isEqualTo("active");

        a.editConfiguration(
                configuration -> configuration.withObject("/bgp-ls/peers/2").put("remote-as", 65003));
        a.sojourn("reload");
        eventually(() -> assertThat(b.sojourn("show bgp-ls")).contains("received bad peer as (2/2)"));
        eventually(() -> assertThat(links(b)).isEmpty());
        awaitRoute(b, "there", "10.0.1.1");

        a.editConfiguration(
                configuration -> configuration.withObject("/bgp-ls/peers/2").put("remote-as", 65002));
        a.sojourn("reload");
        converge();
        a.sojourn("lsp delete back");
        b.sojourn("lsp delete there");
    }

    /** The announcements of A's link to B that exabgp has printed, and that have not been replaced or withdrawn. */
    private static String announced(String session) {
        Map<String, String> routes = new HashMap<>();
        for (String line : x.site().log("exabgp").lines().toList()) {
            Matcher nlri = LINK_NLRI.matcher(line);
            if (line.contains("\"peer\": \"" + session + "\"")
                    && line.contains(A_TO_B)
                    && line.endsWith("}")
                    && nlri.find()) {
                String key = line.substring(nlri.end(), nlri.end() + 2 * Integer.parseInt(nlri.group(1), 16));
                routes.compute(key, (_, _) -> line.contains("\"withdraw\"") ? null : line);
            }
        }
        return String.join("\n", routes.values());
    }
}
