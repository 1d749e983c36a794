package dev.sojourn.it;

import static dev.sojourn.it.harness.Routing.awaitRoute;
import static dev.sojourn.it.harness.Routing.links;
import static dev.sojourn.it.harness.Wait.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.it.harness.Routing;
import dev.sojourn.it.harness.TestLab;
import dev.sojourn.it.harness.TestNode;
import dev.sojourn.testing.NeedsRoot;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Border router M joins A, over an unnumbered link in area 1, to X and Y on a LAN in area 0. Y's ospfd is stock. */
@NeedsRoot
class OspfAreasIT {
    private static final String TIMERS = "\\n ip ospf hello-interval 1\\n ip ospf dead-interval 4\\nexit\\n";
    private static final String LAN = "interface lan1\\n ip ospf area 0" + TIMERS;

    /** An API client that has ospfd flood a type 200 LSA whose TLV overruns it, and stays so that it is not flushed. */
    private static final String FAULTY_CLIENT = """
        import signal, socket
        back = socket.create_server(("127.0.0.1", 30001))
        api = socket.create_connection(("127.0.0.1", 2607), source_address=("127.0.0.1", 30000))
        notifications = back.accept()
        api.sendall(bytes.fromhex("01010004 00000001  0ac80000"))
        api.recv(12)
        api.sendall(bytes.fromhex("01050024 00000002  00000000 00000000"
                                  "0000000a c8000001 00000000 00000000 0000001c  00010014 01000000"))
        signal.pause()
        """;

    private static TestLab lab;

    @BeforeAll
    static void up() {
        lab = TestLab.up("""
                name: ospf-areas
                static-routes: false
                config: {ospf: {}}
                nodes:
                  - name: A
                    router-id: 192.0.2.1
                    setup: ip address add 192.0.2.1/32 dev to-m
                    frr: {config: "%s"}
                  - name: M
                    router-id: 192.0.2.2
                    setup: ip address add 192.0.2.2/32 dev to-a
                    frr: {config: "%s"}
                    hold: ospfd
                  - {name: X, router-id: 192.0.2.3, sojourn: false, frr: {module: false, config: "%s"}}
                  - {name: Y, router-id: 192.0.2.4, frr: {module: false, config: "%s"}}
                links:
                  - {ends: {A: {rtm: two-step}, M: {rtm: two-step}}}
                  - {subnet: 10.0.1.0/24, ends: {M: {rtm: two-step}, X: {}, Y: {rtm: one-step}}}
                """.formatted(
                frr(1, 1, unnumbered("to-m")), frr(2, 0, unnumbered("to-a") + LAN), frr(3, 0, LAN), frr(4, 0, LAN)));
    }

    private static String unnumbered(String name) {
        return "interface " + name + "\\n ip ospf area 1\\n ip ospf network point-to-point" + TIMERS;
    }

    private static String frr(int router, int area, String interfaces) {
        return interfaces
                + "interface lo\\n ip ospf area %d\\nexit\\nrouter ospf\\n ospf router-id 192.0.2.%d\\n capability opaque"
                        .formatted(area, router);
    }

    @AfterAll
    static void down() {
        lab.close();
    }

    @Test
    void aBorderRouterWhoseFrrStartsLateLearnsBothAreasAndSignalsByItself() {
        TestNode m = lab.node("M");
        m.sojourn("lsp add west --to 192.0.2.1 --rtm --bidirectional");
        m.sojourn("lsp add east --to 192.0.2.4 --rtm --bidirectional");
        assertThat(m.sojourn("show lsp east --json")).contains("not in the TE database");

        m.start("ospfd");

        eventually(() -> assertThat(links(m))
                .containsExactlyInAnyOrder(
                        "192.0.2.1 192.0.2.2 [\"two-step\"]", "192.0.2.2 192.0.2.1 [\"two-step\"]",
                        "192.0.2.2 192.0.2.3 [\"two-step\"]", "192.0.2.2 192.0.2.4 [\"two-step\"]",
                        "192.0.2.3 192.0.2.2 []", "192.0.2.3 192.0.2.4 []",
                        "192.0.2.4 192.0.2.2 [\"one-step\",\"two-step\"]",
                                "192.0.2.4 192.0.2.3 [\"one-step\",\"two-step\"]"));
        assertThat(m.json("show topology").findValuesAsText("area")).containsOnly("0.0.0.0", "0.0.0.1");
        assertThat(awaitRoute(m, "east", "10.0.1.3").at("/rtm/state").asText()).isEqualTo("active");
        assertThat(m.awaitUp("west", "ingress").at("/rtm/state").asText()).isEqualTo("active");
        assertThat(Routing.vtysh(lab.node("X"), "show ip ospf database"))
                .containsPattern("\n8\\.0\\.0\\.\\d +192\\.0\\.2\\.2");
    }

    @Test
    void aStockOspfdMakesSojournUseThePrivateTypeAndSaySo() {
        TestNode y = lab.node("Y");

        eventually(() -> assertThat(Routing.vtysh(lab.node("X"), "show ip ospf database"))
                .containsPattern("\n200\\.0\\.0\\.\\d +192\\.0\\.2\\.4"));
        assertThat(y.sojourn("show topology").replaceAll("\\s+", " ")).contains("private-use opaque type 200");
        assertThat(y.site().log("sojourn")).contains("private-use opaque type 200");
    }

    @Test
    void aMalformedLsaFromAnotherRouterIsCountedAndHarmsNothingElse() {
        TestNode y = lab.node("Y");
        String toX = "192.0.2.4 192.0.2.3 [\"one-step\",\"two-step\"]";
        eventually(() -> assertThat(links(y)).contains(toX));
        lab.node("X").background("client", "exec /usr/bin/python3 -c '" + FAULTY_CLIENT + "'");
        eventually(() -> assertThat(
                        y.json("show counters").at("/ospf/lsas-malformed").asLong())
                .isPositive());
        assertThat(y.site().log("sojourn")).contains("Ignoring the type 10 LSA 200.0.0.1 of 192.0.2.3");
        assertThat(links(y)).contains(toX);
        assertThat(y.json("show counters").at("/ospf/connections").asLong()).isOne();
    }
}
