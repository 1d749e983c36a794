package dev.sojourn.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.cli.internal.lab.Lab;
import dev.sojourn.cli.internal.lab.Shell;
import dev.sojourn.cli.internal.lab.Site;
import dev.sojourn.cli.internal.lab.Topology;
import dev.sojourn.cli.internal.lab.TopologyFile;
import dev.sojourn.it.harness.Capture;
import dev.sojourn.it.harness.TestLab;
import dev.sojourn.it.harness.Wait;
import dev.sojourn.testing.Checkout;
import dev.sojourn.testing.NeedsRoot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@NeedsRoot
class LabIT {
    private static final String ROUTED = """
            name: routed
            nodes:
              - {name: A, run: {idle: "tail -f /dev/null"}}
              - {name: B, router-id: 192.0.2.2, sojourn: false}
              - {name: C, router-id: 192.0.2.3, sojourn: false, addresses: ["2001:db8::3"]}
              - {name: D, router-id: 192.0.2.4, sojourn: false}
              - {name: E}
            links:
              - {subnet: [10.0.1.0/24, "2001:db8:1::/64"], ends: {A: {queue: 20M}, B: {}}}
              - {subnet: [10.0.2.0/24, "2001:db8:2::/64"], ends: {B: {}, C: {}, E: {}}}
              - {ends: {C: {}, D: {}}}
            """;

    @Test
    void everyAddressIsRoutedOverPlainBridgedAndUnnumberedLinks() {
        try (TestLab lab = TestLab.up(ROUTED);
                Capture capture = lab.node("D").capture("to-c", "icmp")) {
            for (String address : List.of("10.0.2.3", "2001:db8::3", "192.0.2.4")) {
                assertThat(lab.node("A").sh("ping -c 1 -w 30 " + address)).contains("1 received");
            }
            Wait.eventually(
                    () -> assertThat(capture.fields("icmp.type == 8", "ip.src")).contains("10.0.1.1"));
        }
    }

    @Test
    void nothingInALabMaySetTheClock() {
        try (TestLab lab = TestLab.up("nodes: [A]")) {
            String effective = lab.node("A")
                    .sh("sed -n 's/^CapEff:\\s*//p' /proc/self/status")
                    .strip();
            int capSysTime = 25;
            assertThat(Long.parseLong(effective, 16)).isNotZero().matches(bits -> (bits >> capSysTime & 1) == 0);
        }
    }

    @Test
    void goingDownEndsItsProcessesAndDeletesItsNamespaces() {
        Site site;
        long pid;
        try (TestLab lab = TestLab.up(ROUTED)) {
            site = lab.node("A").site();
            pid = site.pid("idle").orElseThrow();
        }
        Wait.eventually(() -> assertThat(ProcessHandle.of(pid)).isEmpty());
        assertThat(Path.of("/run/netns", site.namespace())).doesNotExist();
        assertThat(site.file("")).doesNotExist();
    }

    @Test
    void sigtermEndsASetupCommandThatStillRuns(@TempDir Path folder) throws IOException, InterruptedException {
        String name = TestLab.uniqueName("setup");
        Path pidFile = Files.createFile(folder.resolve("pid"));
        Path file = Files.writeString(
                folder.resolve("lab.yaml"),
                "nodes: [{name: A, setup: 'echo $$ > %s && exec sleep 100'}]".formatted(pidFile));
        Process up = new ProcessBuilder(
                        Checkout.file("sojourn").toString(), "lab", "up", file.toString(), "--name", name)
                .start();
        try {
            Wait.patiently().until(() -> Files.size(pidFile) > 0);
        } finally {
            up.destroy();
        }

        assertThat(up.waitFor(Duration.ofSeconds(90))).isTrue();
        // An ended process that nobody has reaped has no command.
        long pid = Long.parseLong(Files.readString(pidFile).strip());
        assertThat(ProcessHandle.of(pid).flatMap(shell -> shell.info().command()))
                .isEmpty();
        assertThat(Path.of("/run/netns", "sj-" + name + "-A")).doesNotExist();
    }

    @Test
    void aSetupCommandThatFailsIsNamedAndLeavesNothingBehind() {
        String name = TestLab.uniqueName("failing");
        Topology topology =
                TopologyFile.parse("failing", "nodes: [{name: A, setup: 'echo no luck && exit 3'}]", Path.of(""));

        assertThatThrownBy(() -> Lab.up(topology, name, _ -> {}))
                .hasMessageContaining("failed in node A with exit code 3: no luck");
        assertThat(Path.of("/run/netns", "sj-" + name + "-A")).doesNotExist();
    }

    @Test
    void aNamespaceThatTheLabDidNotMakeIsLeftAlone() {
        String name = TestLab.uniqueName("clash");
        String foreign = "sj-" + name + "-B";
        Shell.run("ip", "netns", "add", foreign).checked();
        try {
            Topology topology = TopologyFile.parse("clash", "nodes: [A, B]", Path.of(""));
            assertThatThrownBy(() -> Lab.up(topology, name, _ -> {})).hasMessageContaining(foreign);
            assertThat(Path.of("/run/netns", foreign)).exists();
            assertThat(Path.of("/run/netns", "sj-" + name + "-A")).doesNotExist();
        } finally {
            Shell.run("ip", "netns", "delete", foreign).checked();
        }
    }
}
