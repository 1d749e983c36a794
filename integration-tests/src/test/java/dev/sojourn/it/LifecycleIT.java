package dev.sojourn.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sojourn.cli.internal.lab.Shell;
import dev.sojourn.cli.internal.lab.SojournDaemon;
import dev.sojourn.it.harness.TestLab;
import dev.sojourn.it.harness.TestNode;
import dev.sojourn.it.harness.Wait;
import dev.sojourn.speaker.internal.document.Json;
import dev.sojourn.testing.NeedsRoot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Starting, stopping and killing a daemon, and what it keeps. */
@NeedsRoot
class LifecycleIT {
    private static TestLab lab;
    private static TestNode a;
    private static TestNode b;

    /** A router without a daemon, in which the tests start their own. */
    private static TestNode spare;

    @BeforeAll
    static void up() {
        lab = TestLab.up("""
                name: lifecycle
                config: {egress-label: non-null}
                nodes:
                  - {name: A, router-id: 192.0.2.1}
                  - {name: B, router-id: 192.0.2.2}
                  - {name: C, router-id: 192.0.2.3, sojourn: false}
                links:
                  - {subnet: 10.0.1.0/24, ends: {A: {}, B: {}}}
                """);
        a = lab.node("A");
        b = lab.node("B");
        spare = lab.node("C");
    }

    @AfterAll
    static void down() {
        lab.close();
    }

    /** The command that runs a daemon on a new file, with its socket and state beside the file. */
    private static String daemon(String name, String interfaces, String more) throws IOException {
        Path file = Files.writeString(
                spare.site().file(name + ".yaml"),
                "router-id: 192.0.2.3\ninterfaces: [%s]\n%s".formatted(interfaces, more));
        return "env -u SOJOURN_SOCKET " + SojournDaemon.launcher() + " daemon --config " + file;
    }

    private static void failsToStart(String command, int exitCode, String message) {
        Shell.Result result = spare.trySh("timeout 120 " + command);
        assertThat(result.err()).contains(message).hasLineCount(1);
        assertThat(result.exitCode()).isEqualTo(exitCode);
    }

    @Test
    void addedLspsOutliveAKillAndAGracefulStopWithTheirLabels() {
        a.sojourn("lsp add gone --to 192.0.2.2 --wait");
        a.sojourn("lsp add kept --to 192.0.2.2 --prefix 192.0.2.2/32 --wait");
        a.sojourn("lsp delete gone");
        a.sojourn("lsp add last --to 192.0.2.2");
        a.site().kill("sojourn");
        assertThat(a.attempt("show lsp").exitCode()).isEqualTo(3);

        a.editConfiguration(file -> file.put("shutdown", "graceful"));
        a.start("sojourn");
        JsonNode before = a.awaitUp("kept", "ingress");
        a.awaitUp("last", "ingress");
        assertThat(a.lsps("gone")).isEmpty();

        a.site().stop("sojourn");
        long carried = packetsAtB(before);
        a.sh("ping -c 1 -w 30 192.0.2.2");
        assertThat(packetsAtB(before)).isGreaterThan(carried);

        a.editConfiguration(file -> file.put("shutdown", "teardown"));
        a.start("sojourn");
        JsonNode after = a.awaitUp("kept", "ingress");
        Stream.of("tunnel-id", "lsp-id", "label-out")
                .forEach(key -> assertThat(after.path(key)).as(key).isEqualTo(before.path(key)));

        a.site().stop("sojourn");
        Wait.eventually(() -> assertThat(b.lsps("kept")).isEmpty());
        assertThat(a.sh("ip route get 192.0.2.2")).contains("dev to-b");
        assertThat(a.sh("tc filter show dev to-b ingress")).isEmpty();
        assertThat(SojournDaemon.socket(a.site())).doesNotExist();
    }

    private static long packetsAtB(JsonNode lsp) {
        return b.json("show labels")
                .valueStream()
                .filter(entry -> entry.path("label-in").equals(lsp.path("label-out")))
                .mapToLong(entry -> entry.path("packets").asLong())
                .sum();
    }

    @Test
    void aSecondDaemonOnTheSameSocketOrStateIsRefused() throws IOException {
        String holder = "another daemon (process " + b.site().pid("sojourn").orElseThrow() + ") is using ";
        Path socket = SojournDaemon.socket(b.site());
        failsToStart(daemon("second", "lo", "control-socket: " + socket + "\nstate-dir: second"), 1, holder + socket);
        failsToStart(
                daemon(
                        "second",
                        "lo",
                        "control-socket: second.sock\nstate-dir: " + b.site().file("state")),
                1,
                holder);
        b.sojourn("health");
    }

    @Test
    void aMissingInterfaceOrPrivilegeIsNamedWithItsRemedy() throws IOException {
        String own = "control-socket: lacking.sock\nstate-dir: lacking";
        failsToStart(
                daemon("lacking", "eth9", own),
                2,
                "lacking.yaml:2: there is no interface 'eth9' (the kernel has lo); create it");
        failsToStart(
                "setpriv --inh-caps -all --bounding-set -net_raw,-net_admin " + daemon("lacking", "lo", own),
                1,
                "CAP_NET_");
    }

    @Test
    void theSocketIsForOneGroupAndTheLogMayBeJson() throws IOException {
        Path socket = spare.site().file("group.sock");
        String keys =
                "forwarder: none\nstate-dir: group\ncontrol-group: nogroup\nlog: {format: json}\ncontrol-socket: ";
        spare.background("group", "umask 0; exec " + daemon("group", "lo", keys + socket));
        Wait.eventually(() -> assertThat(spare.site().log("group")).contains(" is ready"));

        assertThat(spare.sh("stat -c '%a %U %G' " + socket).strip()).isEqualTo("660 root nogroup");
        spare.site().stop("group");
        for (String line : spare.site().log("group").lines().toList()) {
            assertThat(Json.parse(line).fieldNames())
                    .toIterable()
                    .containsExactly("time", "level", "source", "message");
        }
    }

    @Test
    void aDamagedStoreIsReportedAndLeftAlone() throws IOException {
        String damaged = "sojourn-lsps 1 00000000\n{\"name\":\"red\",\"to\":";
        Path store = Files.writeString(
                Files.createDirectories(spare.site().file("damaged")).resolve("lsps"), damaged);
        failsToStart(
                daemon("damaged", "lo", "control-socket: damaged.sock\nstate-dir: damaged"),
                1,
                store + " is damaged; restore it");
        assertThat(store).hasContent(damaged);
    }

    @Test
    void aFullDiskRefusesTheChange() throws IOException {
        Path state = Files.createDirectories(spare.site().file("small"));
        String daemon = daemon(
                "small",
                "lo",
                "forwarder: none\nstate-dir: small\ncontrol-socket: " + SojournDaemon.socket(spare.site()));
        spare.background(
                "small",
                "exec unshare --mount sh -ec 'mount -t tmpfs -o size=32k tmpfs " + state + "; exec " + daemon + "'");
        Wait.eventually(
                () -> assertThat(spare.attempt("lsp add first --to 192.0.2.9").exitCode())
                        .isZero());
        Path many = Files.writeString(
                spare.site().file("many.csv"),
                IntStream.range(0, 2_000)
                        .mapToObj("n%d,192.0.2.9\n"::formatted)
                        .collect(Collectors.joining("", "name,to\n", "")));

        Shell.Result result = spare.attempt("lsp import " + many);
        assertThat(result.exitCode()).isEqualTo(1);
        assertThat(result.err()).contains("No space left on device; nothing was changed");
        spare.sojourn("lsp add second --to 192.0.2.9");
        assertThat(spare.json("show lsp").findValuesAsText("name")).containsExactly("first", "second");
        spare.site().stop("small");
    }
}
