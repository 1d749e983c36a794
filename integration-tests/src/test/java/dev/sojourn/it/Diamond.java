package dev.sojourn.it;

import static dev.sojourn.it.harness.Routing.awaitRoute;
import static dev.sojourn.it.harness.Routing.links;
import static dev.sojourn.it.harness.Wait.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.it.harness.TestNode;

/** What the OSPF and IS-IS examples share: A reaches D cheaply through B, or through C, which has RTM. */
final class Diamond {
    static final String[] VIA_B = {"10.0.1.2", "10.0.2.2"};
    static final String[] VIA_C = {"10.0.3.2", "10.0.4.2"};

    private Diamond() {}

    /** Waits until a node knows every link, with its RTM capability. */
    static void awaitTopology(TestNode node) {
        eventually(() -> assertThat(links(node))
                .containsExactlyInAnyOrder(
                        "192.0.2.1 192.0.2.2 [\"two-step\"]", "192.0.2.2 192.0.2.1 []",
                        "192.0.2.2 192.0.2.4 []", "192.0.2.4 192.0.2.2 [\"two-step\"]",
                        "192.0.2.1 192.0.2.3 [\"two-step\"]", "192.0.2.3 192.0.2.1 [\"two-step\"]",
                        "192.0.2.3 192.0.2.4 [\"two-step\"]", "192.0.2.4 192.0.2.3 [\"two-step\"]"));
    }

    /** Adds an RTM pair at A, and waits until it is up through C. */
    static void addTiming(TestNode a) {
        a.sojourn("lsp add timing --to 192.0.2.4 --rtm --bidirectional");
        awaitRoute(a, "timing", VIA_C);
    }
}
