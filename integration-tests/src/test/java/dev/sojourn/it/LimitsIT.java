package dev.sojourn.it;

import static dev.sojourn.it.harness.Wait.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sojourn.cli.internal.lab.Program;
import dev.sojourn.cli.internal.lab.Shell;
import dev.sojourn.cli.internal.lab.SojournDaemon;
import dev.sojourn.it.harness.TestLab;
import dev.sojourn.it.harness.TestNode;
import dev.sojourn.it.harness.Wait;
import dev.sojourn.testing.Hex;
import dev.sojourn.testing.NeedsRoot;
import dev.sojourn.testing.Pcap;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/**
 * Router T has a heap of 32 MB, which allows it 1,000 LSPs. G asks it for more than that, H sends it large Paths, and Q
 * is a quiet neighbour. What one test fills stays full in the next.
 */
@NeedsRoot
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class LimitsIT {
    private static final String LAB = """
            name: limits
            config: {forwarder: none}
            nodes:
              - {name: G, router-id: 192.0.2.1}
              - {name: T, router-id: 192.0.2.2, hold: [sojourn], config: {max-lsps-per-neighbor: 100}}
              - {name: Q, router-id: 192.0.2.3}
              - name: H
            links:
              - {subnet: 10.0.1.0/24, ends: {G: {rtm: two-step}, T: {rtm: two-step}}}
              - {subnet: 10.0.2.0/24, ends: {T: {rtm: two-step}, Q: {rtm: two-step}}}
              - {subnet: 10.0.3.0/24, ends: {H: {}, T: {rsvp: true}}}
            """;

    /** Sends 700 Paths with an unknown object of 60,000 octets. They end at T, since no link would take them on. */
    private static final String LARGE_PATHS = """
            perl -MSocket -e 'socket(S, AF_INET, SOCK_RAW, 46) or die $!;
                for $tunnel (1 .. 700) {
                    $objects = pack("H*", sprintf("00100107c00002020000%04x0a000301", $tunnel)
                        . "000c03010a00030100000000" . "00080501000927c0" . "0008130100000800"
                        . "ea64fe01" . "00" x 60000 . "000c0b070a00030100000001"
                        . "00240c0200000007010000067f00000500000000000000007f80000000000000000005dc");
                    $path = pack("H12 n", "100100004000", 8 + length $objects) . $objects;
                    send(S, $path, 0, sockaddr_in(0, inet_aton("10.0.3.2"))) or die $!;
                    select(undef, undef, undef, 0.003);
                }'
            """;

    private static final int SYNC = 0;
    private static final int FOLLOW_UP = 0x8000_0008;

    private static TestLab lab;
    private static TestNode greedy;
    private static TestNode capped;
    private static TestNode quiet;

    @BeforeAll
    static void up() throws IOException {
        lab = TestLab.up(LAB);
        greedy = lab.node("G");
        capped = lab.node("T");
        quiet = lab.node("Q");
        capped.background(
                "capped",
                "SOJOURN_JAVA_OPTS=\"$SOJOURN_JAVA_OPTS -Xmx32m\" exec '%s' daemon --config sojourn.yaml"
                        .formatted(SojournDaemon.launcher()));
        Wait.patiently().until(() -> Program.accepts(SojournDaemon.socket(capped.site())));
        greedy.sojourn("lsp add established --to 192.0.2.3 --rtm --wait");
        greedy.sojourn("lsp import " + table(1_200));
    }

    @AfterAll
    static void down() {
        lab.close();
    }

    @AfterEach
    void whatWasEstablishedCarriesOn() {
        assertThat(greedy.json("show lsp established").at("/0/state").asText()).isEqualTo("up");
        assertThat(counter("messages/neighbors-lost")).isZero();
        assertThat(counter("messages/processing-failed")).isZero();
        eventually(LimitsIT::timingPasses);
    }

    private static void timingPasses() {
        assertThat(greedy.json("rtm probe established --count 3 --interval 10ms")
                        .path("probes"))
                .hasSize(3)
                .allMatch(probe -> probe.path("residence-ns").asLong() > 0);
    }

    private static Path table(int lsps) throws IOException {
        return Files.writeString(
                greedy.site().file(lsps + ".csv"),
                IntStream.range(0, lsps)
                        .mapToObj(i -> "lsp-" + i + ",192.0.2.3,true\n")
                        .collect(Collectors.joining("", "name,to,rtm\n", "")));
    }

    private static long counter(String name) {
        return capped.json("show counters").requiredAt("/" + name).asLong();
    }

    private static int held() {
        return capped.json("show lsp").size();
    }

    /** The labels that T gave G for the imported LSPs. */
    private static List<Integer> labels() {
        return capped.json("show lsp --name lsp-* --state up").findValues("label-in").stream()
                .map(JsonNode::asInt)
                .toList();
    }

    /** The command with which G sends T a PTP message of 1,400 octets on each label, again and again. */
    private static String timingFlood(List<Integer> labels, int flagsAndType, int perSecond, int frames)
            throws IOException {
        String mac = capped.sh("cat /sys/class/net/to-g/address").strip().replace(":", "");
        List<byte[]> round = IntStream.range(0, 1_000)
                .mapToObj(i ->
                        Hex.bytes(mac + "020000000001 8847 %05x001 0000d101".formatted(labels.get(i % labels.size()))
                                + "1000000f 0000000000000000 0002 0578"
                                + "0001 0014 %08x 001122fffe3344550001 %04x".formatted(flagsAndType, i)))
                .map(head -> Arrays.copyOf(head, head.length + 1_380))
                .toList();
        Path file = Files.write(greedy.site().file("flood.pcap"), Pcap.of(Pcap.ETHERNET, round));
        return "exec tcpreplay --quiet --timer=nano --pps=%d --loop=%d --intf1=to-t %s"
                .formatted(perSecond, frames / round.size(), file);
    }

    @Test
    @Order(1)
    void aNeighbourAtItsLimitIsRefusedAndAnotherIsNot() {
        eventually(() -> assertThat(greedy.sojourn("show lsp lsp-1199 --json")).contains("\"code\"", "RSVP System"));

        assertThat(counter("signalling/lsp-limit")).isPositive();
        assertThat(held()).isEqualTo(100);
        quiet.sojourn("lsp add second --to 192.0.2.1 --wait");
    }

    @Test
    @Order(2)
    void largePathsPastTheirBudgetAreRefusedAndUsualOnesAreNot() {
        lab.node("H").sh(LARGE_PATHS);

        eventually(() -> assertThat(counter("signalling/size-limit")).isPositive());
        // The budget of a megabyte holds 17.
        eventually(() -> assertThat(capped.json("show lsp --state up").findValuesAsText("from"))
                .filteredOn("10.0.3.1"::equals)
                .hasSize(17));
        assertThat(held()).isEqualTo(100 + 1 + 17);
        quiet.sojourn("lsp add usual --to 192.0.2.1 --wait");
    }

    @Test
    @Order(3)
    void aNeighbourOverItsRateIsDroppedAndAnotherIsNot() {
        capped.editConfiguration(file -> file.put("max-message-rate", 50));
        capped.sojourn("reload");

        eventually(() -> assertThat(counter("messages/rate-limit")).isPositive());
        quiet.sojourn("lsp add third --to 192.0.2.2 --wait");
    }

    @Test
    @Order(4)
    void theHeapLimitsTheLspsInAll() {
        capped.editConfiguration(file -> file.remove(List.of("max-lsps-per-neighbor", "max-message-rate")));
        capped.sojourn("reload");

        eventually(() -> assertThat(held()).isEqualTo(1_000));
        long refused = counter("signalling/lsp-limit");
        assertThat(quiet.attempt("lsp add fourth --to 192.0.2.2").exitCode()).isZero();
        eventually(() -> assertThat(counter("signalling/lsp-limit")).isGreaterThan(refused));
        assertThat(held()).isEqualTo(1_000);
        assertThat(capped.attempt("lsp add own --to 192.0.2.3").err()).contains("has room for 1000");
        assertThat(capped.site().log("capped")).contains("The heap has room for 1000 LSPs");
    }

    @Test
    @Order(5)
    void followUpsPastTheLimitOfOneLspAreDroppedAndAnotherLspKeepsItsTiming() throws IOException {
        greedy.background("flood", timingFlood(labels().subList(0, 1), FOLLOW_UP, 5_000, 500_000));
        try {
            eventually(() -> {
                long before = counter("rtm/waiting-limit");
                timingPasses();
                assertThat(before).isPositive();
                assertThat(counter("rtm/waiting-limit")).isGreaterThan(before);
            });
        } finally {
            greedy.site().stop("flood");
        }
        assertThat(capped.json("show rtm established")
                        .requiredAt("/lsps/0/drops")
                        .has("waiting-limit"))
                .isFalse();
    }

    @Test
    @Order(6)
    void followUpsPastTheLimitOfAllLspsAreDroppedBeforeTheyFillTheHeap() throws IOException {
        long before = counter("rtm/waiting-limit");

        greedy.sh(timingFlood(labels(), FOLLOW_UP, 20_000, 60_000));

        assertThat(counter("rtm/waiting-limit")).isGreaterThan(before);
        eventually(() -> assertThat(
                        capped.json("show rtm established").required("waiting").asInt())
                .isZero());
        assertThat(held()).isEqualTo(1_000);
    }

    @Test
    @Order(7)
    void lspsPastTheHistogramsThatTheHeapAllowsKeepCountsOnly() throws IOException {
        eventually(() -> assertThat(labels()).hasSizeGreaterThan(900));

        greedy.sh(timingFlood(labels(), SYNC, 1_000, 2_000));

        List<JsonNode> carrying = capped.json("show rtm")
                .path("lsps")
                .valueStream()
                .filter(lsp -> lsp.at("/messages/sync").asInt() > 0)
                .toList();
        assertThat(carrying).anyMatch(lsp -> lsp.has("residence")).anyMatch(lsp -> !lsp.has("residence"));
    }

    @Test
    @Order(8)
    void aRequestThatTheHeapCouldNotHoldIsRefused() throws IOException {
        Shell.Result refusal = capped.attempt("lsp import " + table(30_000));

        assertThat(refusal.exitCode()).isOne();
        assertThat(refusal.err()).contains("may carry at most");
        assertThat(counter("api/requests-too-large")).isOne();
    }

    @Test
    @Order(9)
    void requestsThatTheHeapCouldNotHoldTogetherAreRefused() throws IOException {
        List<SocketChannel> uploads = new ArrayList<>();
        try {
            for (int i = 0; i < 20; i++) {
                uploads.add(SocketChannel.open(UnixDomainSocketAddress.of(SojournDaemon.socket(capped.site()))));
                uploads.getLast().write(UTF_8.encode("POST /v1/imports HTTP/1.1\r\nContent-Length: 100000\r\n\r\n"));
            }
            eventually(() -> assertThat(counter("api/requests-too-many")).isPositive());

            Shell.Result refusal = capped.attempt("lsp import " + table(3_000));

            assertThat(refusal.exitCode()).isOne();
            assertThat(refusal.err()).contains("other large requests are under way");
            capped.sojourn("reload");
        } finally {
            for (SocketChannel upload : uploads) {
                upload.close();
            }
        }
        eventually(() -> assertThat(capped.attempt("lsp import " + table(3_000)).err())
                .containsPattern("at most 1000 may|has room for 1000"));
    }

    @Test
    @Order(10)
    void manyListingsAtOnceAreEachAnsweredOrRefused() {
        List<CompletableFuture<Shell.Result>> listings = Stream.of("lsp", "labels", "rtm")
                .flatMap(what ->
                        Stream.generate(() -> "show " + what + " --json").limit(30))
                .map(command -> CompletableFuture.supplyAsync(
                        () -> capped.attempt(command),
                        task -> Thread.ofPlatform().start(task)))
                .toList();

        assertThat(listings.stream().map(CompletableFuture::join).map(Shell.Result::err))
                .contains("")
                .allMatch(error -> error.isEmpty() || error.contains("try again"));
        assertThat(held()).isEqualTo(1_000);
    }
}
