package dev.sojourn.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.sojourn.cli.internal.frame.ApiClient;
import dev.sojourn.cli.internal.frame.Table;
import dev.sojourn.cli.internal.lab.Shell;
import dev.sojourn.cli.internal.lab.SojournDaemon;
import dev.sojourn.it.harness.OpenApi;
import dev.sojourn.it.harness.TestLab;
import dev.sojourn.it.harness.TestNode;
import dev.sojourn.it.harness.Wait;
import dev.sojourn.testing.Checkout;
import dev.sojourn.testing.NeedsRoot;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands and the API, against three running routers. Each test leaves no LSP behind. */
@NeedsRoot
class OperatorIT {
    private static TestLab lab;
    private static TestNode a;
    private static TestNode b;

    @TempDir
    Path folder;

    @BeforeAll
    static void up() {
        lab = TestLab.up("""
                name: operator
                config:
                  switchover-delay: 100ms
                  prometheus: 127.0.0.1:9746
                  metric-recording: {allow: [cost, delay]}
                nodes:
                  - {name: A, router-id: 192.0.2.1}
                  - {name: B, router-id: 192.0.2.2}
                  - {name: C, router-id: 192.0.2.3}
                links:
                  - {subnet: 10.0.1.0/24, ends: {A: {bandwidth: 100M, rtm: two-step, te-metric: 5}, B: {gap: true}}}
                  - {subnet: 10.0.2.0/24, ends: {B: {}, C: {rtm: two-step}}}
                """);
        a = lab.node("A");
        b = lab.node("B");
    }

    @AfterAll
    static void down() {
        lab.close();
    }

    @AfterEach
    void deleteAll() {
        a.editConfiguration(file -> file.remove(List.of("lsps", "labels", "refresh-intervall")));
        a.sojourn("reload");
        a.json("show lsp --role ingress").findValuesAsText("name").stream()
                .distinct()
                .forEach(name -> a.attempt(List.of("lsp", "delete", name)));
        Wait.eventually(() -> assertThat(b.json("show lsp")).isEmpty());
    }

    private static void refused(String command, int exitCode, String message) {
        Shell.Result result = a.attempt(command);
        assertThat(result.err()).as(command).contains(message);
        assertThat(result.exitCode()).as(command).isEqualTo(exitCode);
    }

    /** For a command that needs a process of its own. */
    private static String commandLine(TestNode node) {
        return SojournDaemon.launcher() + " --socket " + SojournDaemon.socket(node.site());
    }

    private static String http(TestNode node, String request) {
        return node.sh("bash -c 'exec 3<>/dev/tcp/127.0.0.1/9746; printf \"%s HTTP/1.0\\r\\n\\r\\n\" >&3; cat <&3'"
                .formatted(request));
    }

    private static void configure(String lsps) {
        a.editConfiguration(file -> {
            try {
                file.set("lsps", new YAMLMapper().readTree(lsps));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    @Test
    void anLspIsAddedShownAndDeleted() throws IOException {
        JsonNode ingress = a.json(
                        "lsp add red --to 192.0.2.3 --via 10.0.1.2,10.0.2.2 --bandwidth 10M --prefix 192.0.2.3 --wait")
                .path(0);
        JsonNode transit = b.json("show lsp red").path(0);
        assertThat(ingress.path("state").asText()).isEqualTo("up");
        assertThat(ingress.has("label-in")).isFalse();
        assertThat(ingress.path("recorded-route").findValuesAsText("address")).containsExactly("10.0.1.2", "10.0.2.2");
        assertThat(transit.path("role").asText()).isEqualTo("transit");
        assertThat(transit.path("label-in")).isEqualTo(ingress.path("label-out"));

        assertThat(b.sojourn("show lsp"))
                .contains("Transit: 1 LSP, 1 up")
                .containsPattern("red +192.0.2.1 +192.0.2.3 +up");
        assertThat(b.json("show lsp --role egress")).isEmpty();
        assertThat(b.json("show lsp --state up --name r*")).hasSize(1);
        assertThat(a.sojourn("show lsp red")).contains("this router", "10.0.2.2", "History");
        assertThat(a.sojourn("show labels"))
                .containsPattern("192.0.2.3/32 +push +" + ingress.path("label-out") + " +to-b +10.0.1.2 .* red");
        assertThat(b.json("show labels --name blue*")).isEmpty();
        assertThat(b.json("show labels --name r*").path(0).path("label-in")).isEqualTo(transit.path("label-in"));
        assertThat(a.json("show interfaces").at("/0/unreserved-bandwidth-bps/7").asLong())
                .isEqualTo(90_000_000);

        a.sojourn("lsp delete red");
        Wait.eventually(() -> assertThat(b.json("show labels")).isEmpty());
        refused("show lsp red", 1, "there is no LSP 'red'");
    }

    @Test
    void theExamplesInTheManualRun() throws IOException {
        String manual = Files.readString(Checkout.file("docs/commands.md"));
        List<String> commands = manual.lines()
                .filter(line -> line.startsWith("sojourn "))
                .map(line -> line.substring(8))
                .toList();
        assertThat(commands).hasSizeGreaterThan(5);
        commands.stream()
                .filter(command -> command.contains(" red"))
                .sorted(Comparator.comparing(command -> command.contains("delete")))
                .forEach(command -> {
                    Wait.eventually(() -> assertThat(a.lsps("red")).hasSizeLessThan(2));
                    a.sojourn(command + (command.matches("lsp (ping|trace).*") ? " --timeout 10s" : ""));
                });
        Path table = Files.writeString(
                folder.resolve("lsps.csv"), manual.split("```csv\n")[1].split("```")[0]);
        assertThat(a.json("lsp import " + table + " --wait").path("up").asInt()).isEqualTo(2);
        assertThat(a.json("lsp import " + table).path("unchanged").asInt()).isEqualTo(2);
    }

    @Test
    void aRefusalNamesItsCauseAndChangesNothing() throws IOException {
        a.sojourn("lsp add red --to 192.0.2.3 --prefix 198.51.100.0/24");
        refused("lsp add red --to 192.0.2.2", 1, "there is an LSP 'red' already");
        refused("lsp add blue --to 192.0.2.1", 1, "which is this router");
        refused("lsp add blue --to 192.0.2.2 --bandwidth 10MB", 2, "bytes or bits");
        refused("lsp delete blue", 1, "no LSP 'blue'");
        refused("lsp reoptimize blue", 1, "no LSP 'blue'");
        refused("show lsp --role ingres", 2, "did you mean 'ingress'?");
        Path table = Files.writeString(
                folder.resolve("a.csv"), "name,to,prefix\nfine,192.0.2.2,\nclash,192.0.2.2,198.51.100.0/24");
        refused("lsp import " + table, 1, "cannot go into both 'red' and 'clash'");
        assertThat(a.json("show lsp").findValuesAsText("name")).containsExactly("red");
    }

    @Test
    void waitingInVainReportsTheLastError() {
        refused(
                "lsp add wide --to 192.0.2.3 --bandwidth 1G --timeout 200ms",
                1,
                "LSP 'wide' was saved but is not up after 200ms");
        assertThat(a.json("show lsp wide").at("/0/last-error/code").asInt()).isEqualTo(1);
        a.sojourn("lsp add wide --to 192.0.2.3 --bandwidth 1M --replace --wait");
    }

    @Test
    void aReloadTouchesOnlyTheLspsThatChanged() {
        configure(
                "[{name: same, to: 192.0.2.3}, {name: grows, to: 192.0.2.3, bandwidth: 60M}, {name: goes, to: 192.0.2.3}]");
        a.sh("kill -HUP " + a.site().pid("sojourn").orElseThrow());
        a.awaitUp("goes", "ingress");
        a.awaitUp("same", "ingress");
        JsonNode before = a.awaitUp("grows", "ingress");
        JsonNode untouched = b.awaitUp("same", "transit");
        refused("lsp delete same", 1, "is in the configuration file");

        configure(
                "[{name: same, to: 192.0.2.3}, {name: grows, to: 192.0.2.3, bandwidth: 90M}, {name: comes, to: 192.0.2.3}]");
        assertThat(a.sojourn("reload")).contains("1 added, 1 changed, 1 deleted");
        Wait.eventually(() -> assertThat(b.json("show lsp").findValuesAsText("name"))
                .containsExactlyInAnyOrder("same", "grows", "comes"));
        Wait.eventually(() -> assertThat(
                        a.awaitUp("grows", "ingress").path("bandwidth-bps").asLong())
                .isEqualTo(90_000_000));
        JsonNode after = a.awaitUp("grows", "ingress");
        assertThat(after.path("tunnel-id")).isEqualTo(before.path("tunnel-id"));
        assertThat(after.path("lsp-id")).isNotEqualTo(before.path("lsp-id"));
        assertThat(b.lsps("same")).containsExactly(untouched);
    }

    @Test
    void prefixesMayChangeHandsInOneReload() {
        String lsps =
                "[{name: x, to: 192.0.2.3, prefix: 198.51.100.%d}, {name: y, to: 192.0.2.3, prefix: 198.51.100.%d}]";
        configure(lsps.formatted(1, 2));
        a.sojourn("reload");
        Wait.eventually(
                () -> assertThat(a.json("show labels").findValuesAsText("lsp")).containsExactly("x", "y"));
        configure(lsps.formatted(2, 1));
        a.sojourn("reload");
        Wait.eventually(() -> {
            JsonNode labels = a.json("show labels");
            assertThat(labels.findValuesAsText("lsp")).containsExactly("y", "x");
            assertThat(labels.at("/0/label-out"))
                    .isEqualTo(a.awaitUp("y", "ingress").path("label-out"));
        });
    }

    @Test
    void aBadFileLeavesTheRunningConfigurationInForce() {
        configure("[{name: never, to: 192.0.2.3}]");
        a.editConfiguration(file -> file.put("refresh-intervall", "5s"));
        refused("reload", 2, "unknown key 'refresh-intervall'; did you mean 'refresh-interval'?");
        a.editConfiguration(file -> file.put("labels", "16-99").remove("refresh-intervall"));
        refused("reload", 1, "labels cannot change while the daemon runs");
        a.editConfiguration(file -> file.remove("labels"));
        a.editInterface("to-b", link -> link.put("name", "to-z"));
        refused("reload", 2, "there is no interface 'to-z'");
        a.editInterface("to-z", link -> link.put("name", "to-b"));
        assertThat(a.json("show lsp")).isEmpty();
        assertThat(a.json("show interfaces").at("/0/state").asText()).isEqualTo("up");
    }

    @Test
    void manyLspsAreListedInPages() {
        configure(IntStream.range(0, 1_100)
                .mapToObj("{name: n%d, to: 192.0.2.3}"::formatted)
                .collect(Collectors.joining(",\n", "[", "]")));
        a.sojourn("reload");
        Wait.eventually(() -> assertThat(b.json("show lsp --state up")).hasSize(1_100));
        assertThat(b.json("show labels")).hasSize(1_100);
        assertThat(http(b, "GET /v1/lsps")).contains("rel=\"next\"");
    }

    @Test
    void anyNameFitsTheTablesAndFindsItsLsp() {
        String name = "a/b ?%+é\"" + "x".repeat(200);
        assertThat(a.attempt(List.of("lsp", "add", name, "--to", "192.0.2.3", "--wait"))
                        .exitCode())
                .isZero();
        assertThat(b.attempt(List.of("show", "lsp", name, "--json")).out()).contains("a/b ?%+\\u00E9\\\"xx");
        for (List<String> command : List.of(
                List.of("show", "lsp"),
                List.of("show", "lsp", name),
                List.of("show", "labels"),
                List.of("show", "interfaces"),
                List.of("show", "counters", "--all"))) {
            assertThat(b.attempt(command).checked().lines())
                    .as("%s", command)
                    .allMatch(line -> line.length() <= Table.MAX_WIDTH);
        }
    }

    @Test
    void aNameFromTheWireStaysPlainText() throws Exception {
        CompletableFuture<String> heard = CompletableFuture.supplyAsync(
                () -> b.sojourn("monitor --name odd* --count 1"), Thread::startVirtualThread);
        Wait.eventually(() -> assertThat(http(b, "GET /metrics")).contains("sojourn_monitors 1.0"));
        // "odd", ESC [ 2 J, a line feed, a quote, a zero, the C1 control CSI, a right-to-left override, and no UTF-8.
        String attribute = "0018cf07 07000010 6f6464 1b5b324a 0a 22 00 c29b e280ae ff";
        String session = "00100107 c0000202 00000063 c0000209 000c0301 0a000101 00000000";
        String sender = "000c0b07 c0000209 00000001"
                + "00240c02 00000007 01000006 7f000005 00000000 00000000 7f800000 00000000 000005dc";
        a.sendRsvp(
                "10.0.1.2", "10010000 4000007c" + session + "00080501 00007530 00081301 00000800" + attribute + sender);
        try {
            Wait.eventually(() -> assertThat(b.json("show lsp").findValuesAsText("name"))
                    .containsExactly("odd\033[2J\n\"\0\u009b\u202e\ufffd"));
            String shown = "odd\\x1b[2J\\x0a\"\\x00\\x9b\\x{202e}\ufffd";
            assertThat(heard.get()).hasLineCount(1).contains(shown);
            assertThat(b.sojourn("show lsp")).contains(shown);
            assertThat(b.sojourn("show lsp --json")).matches("[\\x20-\\x7e\n]*");
            assertThat(http(b, "GET /metrics") + b.sojourn("show topology --dot"))
                    .doesNotContain("odd");
        } finally {
            a.sendRsvp("10.0.1.2", "10050000 40000054" + session + sender);
        }
    }

    @Test
    void monitorStreamsTheHistoryOfTheLspsAskedFor() throws Exception {
        CompletableFuture<String> heard = CompletableFuture.supplyAsync(
                () -> b.sojourn("monitor --name red --count 2 --json"), Thread::startVirtualThread);
        Wait.eventually(() -> assertThat(http(b, "GET /metrics")).contains("sojourn_monitors 1.0"));
        a.sojourn("lsp add other --to 192.0.2.3 --wait");
        a.sojourn("lsp add red --to 192.0.2.3 --wait");
        assertThat(heard.get().lines())
                .hasSize(2)
                .allMatch(line -> line.contains("\"lsp\":\"red\",\"role\":\"transit\""));
        Wait.eventually(() -> assertThat(http(b, "GET /metrics")).contains("sojourn_monitors 0.0"));
    }

    @Test
    void monitorTellsOfInterfacesAndOfWhatIsLogged() {
        b.sh("ip link add spare type veth peer name far && ip link set far up");
        b.editConfiguration(file -> file.withArray("interfaces").addObject().put("name", "spare"));
        b.sojourn("reload");
        b.background("monitor", "exec " + commandLine(b) + " monitor");
        Wait.eventually(() -> assertThat(http(b, "GET /metrics")).contains("sojourn_monitors 1.0"));
        b.sh("ip link set spare up; ip address del 192.0.2.2/32 dev lo");
        Wait.eventually(() -> {
            b.sojourn("reload");
            assertThat(b.site().log("monitor"))
                    .contains(" interface spare is up", " log No interface has the router-id", " reload the ");
        });
        b.sh("ip address add 192.0.2.2/32 dev lo");
        b.site().stop("monitor");
        Wait.eventually(() -> assertThat(http(b, "GET /metrics")).contains("sojourn_monitors 0.0"));
    }

    @Test
    void anLspThatKeepsFailingForOneReasonIsLoggedOnce() {
        a.sojourn("lsp add astray --to 192.0.2.3 --via 10.0.1.2,10.9.9.9");
        Wait.eventually(
                () -> assertThat(a.json("show lsp astray").findValues("count")).anyMatch(count -> count.asInt() > 1));
        assertThat(a.site().log("sojourn").lines())
                .filteredOn(line -> line.contains("LSP astray"))
                .singleElement()
                .asString()
                .endsWith("is down: Bad strict node (from 10.0.1.2)");
    }

    @Test
    void aNameIsReadAsUtf8WhateverTheLocale() {
        a.sh("LC_ALL=C " + commandLine(a) + " lsp add \"$(printf 'Z\\303\\274rich')\" --to 192.0.2.3");
        assertThat(a.lsps("Z\u00fcrich")).hasSize(1);
    }

    @Test
    void aTableHasColourOnlyOnATerminalAndNotUnderNoColor() {
        String show = commandLine(a) + " show interfaces";
        String onTerminal = "TERM=xterm script -qec \"" + show + "\" /dev/null </dev/null";

        assertThat(a.sh("NO_COLOR= " + onTerminal)).contains("Interface", "\033[1m");
        assertThat(a.sh("NO_COLOR=1 " + onTerminal)).contains("Interface").doesNotContain("\033");
        assertThat(a.sh("NO_COLOR= TERM=xterm " + show)).contains("Interface").doesNotContain("\033");
    }

    @Test
    void thePortServesHealthAndEveryMetricOfTheDashboardAndChangesNothing() throws IOException {
        a.sojourn("lsp add red --to 192.0.2.3 --wait");
        String metrics = http(a, "GET /metrics");
        assertThat(metrics)
                .containsPattern("counter=\"paths-sent\",group=\"messages\"} [1-9]")
                .containsPattern("counter=\"resvs-received\",group=\"messages\"} [1-9]")
                .contains("sojourn_lsps{role=\"ingress\",state=\"up\"} 1.0")
                .doesNotContain("\"red\"");
        String dashboard = Files.readString(Checkout.file("examples/grafana.json"));
        Pattern.compile("sojourn_\\w+")
                .matcher(dashboard)
                .results()
                .forEach(name -> assertThat(metrics).containsPattern("\n" + name.group() + "[{ ]"));
        assertThat(Files.readString(Checkout.file("docs/monitoring.md")))
                .contains(metrics.lines()
                        .filter(line -> line.startsWith("# TYPE "))
                        .map(line -> "`" + line.split(" ")[2] + "`")
                        .toList());
        assertThat(http(a, "GET /health")).startsWith("HTTP/1.1 200");
        assertThat(a.sojourn("health")).contains("192.0.2.1 is well");
        assertThat(http(a, "DELETE /v1/lsps/red")).startsWith("HTTP/1.1 403");
        assertThat(a.lsps("red")).hasSize(1);
    }

    @Test
    void theOpenApiFileNamesExactlyTheRoutesAndEveryFieldOfTheirAnswers() {
        ApiClient api = new ApiClient(SojournDaemon.socket(a.site()));
        assertThat(api.get("/v1").valueStream().map(JsonNode::asText))
                .containsExactlyInAnyOrderElementsOf(OpenApi.routes());

        OpenApi.described(
                "POST /v1/lsps",
                a.json(
                        "lsp add red --to 192.0.2.3 --rtm --bidirectional --prefix 192.0.2.3 --record cost,delay --wait"));
        OpenApi.described("POST /v1/lsps/{name}/ping", a.json("lsp ping red --count 1 --timeout 20s"));
        OpenApi.described("POST /v1/lsps/{name}/trace", a.json("lsp trace red --timeout 20s"));
        Wait.eventually(() -> OpenApi.described("POST /v1/rtm/{name}/probe", a.json("rtm probe red --count 2")));
        OpenApi.described("POST /v1/reload", a.json("reload"));
        for (TestNode node : List.of(a, b)) {
            ApiClient client = new ApiClient(SojournDaemon.socket(node.site()));
            OpenApi.routes().stream()
                    .filter(route -> route.startsWith("GET ") && !route.matches(".*/(metrics|events)"))
                    .forEach(route -> OpenApi.described(
                            route, client.get(route.substring("GET ".length()).replace("{name}", "red"))));
        }
        OpenApi.described("DELETE /v1/lsps/{name}", a.json("lsp delete red"));
    }
}
