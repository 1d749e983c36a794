package dev.sojourn.it;

import static dev.sojourn.it.harness.Routing.awaitRoute;
import static dev.sojourn.it.harness.Routing.links;
import static dev.sojourn.it.harness.Routing.vtysh;
import static dev.sojourn.it.harness.Wait.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.it.harness.TestLab;
import dev.sojourn.it.harness.TestNode;
import dev.sojourn.testing.NeedsRoot;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * The least that isisd can be told: level 1, no keys and no TE. A and B share more links than one fragment describes,
 * and only the last of them has RTM.
 */
@NeedsRoot
class IsisLevelOneIT {
    private static final int FIRST = 10;
    private static final int LAST = 41;
    private static final String ATTRIBUTES =
            "te-metric: 7, bandwidth: 1G, admin-groups: 1, delay: 250us, delay-variation: 20us";

    @Test
    void anIsisdThatStartsLateFloodsEveryFragmentAndTheLspFindsTheOneRtmLink() {
        String topology = "name: isis-level-1\nstatic-routes: false\nnodes:\n" + node("A", 1) + node("B", 2)
                + "links:\n" + forEachLink(IsisLevelOneIT::link);
        try (TestLab lab = TestLab.up(topology)) {
            TestNode a = lab.node("A");
            TestNode b = lab.node("B");
            a.sojourn("lsp add timing --to 192.0.2.2 --rtm");
            assertThat(a.sojourn("show isis")).contains("is isisd running");
            assertThat(a.sojourn("show lsp timing --json")).contains("not in the TE database");

            a.start("isisd");
            b.start("isisd");
            assertThat(awaitRoute(a, "timing", "10.0." + LAST + ".2")
                            .at("/rtm/state")
                            .asText())
                    .isEqualTo("active");
            eventually(() -> assertThat(links(a)).hasSize(2 * (LAST - FIRST + 1)));
            eventually(() -> assertThat(a.json("show topology").findValuesAsText("delay-us"))
                    .hasSize(2 * (LAST - FIRST + 1)));
            assertThat(vtysh(a, "show isis database")).contains("0000.0000.1002.00-01");

            b.editConfiguration(configuration -> IntStream.range(FIRST, LAST)
                    .forEach(_ -> configuration.withArray("/interfaces").remove(0)));
            b.sojourn("reload");
            eventually(() -> assertThat(a.sojourn("show isis")).containsPattern("0000.0000.1002.00-01 .* purged"));
            eventually(() -> assertThat(links(a)).containsOnlyOnce("192.0.2.2 192.0.2.1 [\"two-step\"]"));
        }
    }

    private static String node(String name, int number) {
        String frr = "router isis 1\n lsp-gen-interval 1\n is-type level-1\n net 49.0001.0000.0000.000%d.00\nexit\n"
                        .formatted(number)
                + circuit("rtm1", " ip address 192.0.2.%d/32\n isis metric 0\n".formatted(number))
                + forEachLink(link -> circuit("eth" + link, ""));
        return """
                - name: %s
                  router-id: 192.0.2.%d
                  setup: ip link add rtm0 up type veth peer name rtm1 && ip link set rtm1 up
                  config:
                    isis: {interface: rtm0, level: 1, net: 49.0001.0000.0000.100%2$d.00, router: 0000.0000.000%2$d}
                  frr: {config: "%s"}
                  hold: isisd
                """.formatted(name, number, frr.replace("\n", "\\n"));
    }

    private static String circuit(String name, String more) {
        return "interface %s\n ip router isis 1\n isis network point-to-point\n isis hello-interval 1\n%sexit\n"
                .formatted(name, more);
    }

    private static String link(int number) {
        String end =
                "{interface: eth%d, rtm: %s, %s}".formatted(number, number == LAST ? "two-step" : "off", ATTRIBUTES);
        return "- {subnet: 10.0.%d.0/24, ends: {A: %s, B: %2$s}}\n".formatted(number, end);
    }

    private static String forEachLink(IntFunction<String> text) {
        return IntStream.rangeClosed(FIRST, LAST).mapToObj(text).collect(Collectors.joining());
    }
}
