package dev.sojourn.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sojourn.cli.internal.lab.Shell;
import dev.sojourn.cli.internal.lab.SojournDaemon;
import dev.sojourn.it.harness.TestLab;
import dev.sojourn.it.harness.TestNode;
import dev.sojourn.speaker.internal.document.Json;
import dev.sojourn.testing.NeedsRoot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What an operator is told about interfaces that have software stamps alone, as a veth has. */
@NeedsRoot
class TimestampsIT {
    private static final String REFUSAL = " cannot give hardware timestamps: the driver offers no hardware stamps";

    private static TestLab lab;
    private static TestNode a;

    @BeforeAll
    static void buildLab() {
        lab = TestLab.up("""
                name: timestamps
                nodes:
                  - {name: A, router-id: 192.0.2.1}
                  - {name: B, router-id: 192.0.2.2, sojourn: false}
                  - name: C
                    router-id: 192.0.2.3
                    sojourn: false
                    setup:
                      - ip link add near up type veth peer name far
                      - ip link set far up
                links:
                  - {subnet: 10.0.1.0/24, ends: {A: {rtm: two-step}, B: {}}}
                  - {subnet: 10.0.2.0/24, ends: {A: {rtm: two-step, timestamps: software}, C: {}}}
                """);
        a = lab.node("A");
    }

    @AfterAll
    static void closeLab() {
        lab.close();
    }

    @Test
    void showInterfacesGivesTheSourceAndWhy() {
        JsonNode interfaces = a.json("show interfaces");

        assertThat(interfaces.findValuesAsText("timestamps")).containsExactly("software", "software");
        assertThat(interfaces.findValuesAsText("timestamps-reason"))
                .containsExactly("the driver offers no hardware stamps", "as configured");
        assertThat(a.sojourn("show interfaces")).contains("software", "the driver offers no hardware stamps");
    }

    @Test
    void aReloadThatDemandsHardwareIsRefusedAndThePortStaysOpen() {
        a.editInterface("to-b", link -> link.put("timestamps", "hardware"));
        Shell.Result reload = a.attempt("reload");
        a.editInterface("to-b", link -> link.remove("timestamps"));

        assertThat(reload.exitCode()).isNotZero();
        assertThat(reload.err()).contains("to-b" + REFUSAL);
        assertThat(a.json("show rtm").path("interfaces").findValuesAsText("name"))
                .contains("to-b");
    }

    @Test
    void aDaemonThatDemandsHardwareDoesNotStart() throws IOException {
        Path file = Files.writeString(lab.node("B").site().file("hardware.yaml"), """
                router-id: 192.0.2.2
                control-socket: %1$s.sock
                state-dir: %1$s
                interfaces: [{name: to-a, rtm: two-step, timestamps: hardware}]
                """.formatted(
                        lab.node("B").site().file("hardware")));

        Shell.Result result = run("B", "daemon --config " + file);

        assertThat(result.exitCode()).isOne();
        assertThat(result.err()).contains("to-a" + REFUSAL, "timestamps: auto");
    }

    @Test
    void theCheckStampsEveryFrameAtBothEndsOfACable() throws IOException {
        lab.node("C").sh("timeout 60 sh -c 'until ip link show near | grep -q \"state UP\"; do :; done'");

        JsonNode result = Json.parse(run("C", "check-timestamps near far --software --count 20 --json")
                .checked());

        assertThat(result.path("interfaces").findValuesAsText("stamped")).containsExactly("20", "20");
        assertThat(result.at("/delay-ns/min").asLong()).isPositive();
    }

    @Test
    void theCheckSaysWhyAnInterfaceHasNoHardwareStamps() {
        Shell.Result result = run("C", "check-timestamps to-a");

        assertThat(result.exitCode()).isOne();
        assertThat(result.err()).contains("to-a" + REFUSAL, "--software").doesNotContain("timestamps: auto");
    }

    private static Shell.Result run(String node, String arguments) {
        return lab.node(node).trySh("timeout 90 " + SojournDaemon.launcher() + " " + arguments);
    }
}
