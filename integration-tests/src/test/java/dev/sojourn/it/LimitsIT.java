package dev.sojourn.it;

import static dev.sojourn.it.harness.Wait.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.cli.internal.lab.Program;
import dev.sojourn.cli.internal.lab.Shell;
import dev.sojourn.cli.internal.lab.SojournDaemon;
import dev.sojourn.it.harness.TestLab;
import dev.sojourn.it.harness.TestNode;
import dev.sojourn.it.harness.Wait;
import dev.sojourn.testing.NeedsRoot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** Router T has a heap of 32 MB, which allows it 1,000 LSPs. G asks it for more than that, and Q is a quiet neighbour. */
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
            links:
              - {subnet: 10.0.1.0/24, ends: {G: {}, T: {}}}
              - {subnet: 10.0.2.0/24, ends: {T: {}, Q: {}}}
            """;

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
        greedy.sojourn("lsp add established --to 192.0.2.3 --wait");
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
    }

    private static Path table(int lsps) throws IOException {
        return Files.writeString(
                greedy.site().file(lsps + ".csv"),
                IntStream.range(0, lsps)
                        .mapToObj(i -> "lsp-" + i + ",192.0.2.3\n")
                        .collect(Collectors.joining("", "name,to\n", "")));
    }

    private static long counter(String name) {
        return capped.json("show counters").requiredAt("/" + name).asLong();
    }

    private static int held() {
        return capped.json("show lsp").size();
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
    void aNeighbourOverItsRateIsDroppedAndAnotherIsNot() {
        capped.editConfiguration(file -> file.put("max-message-rate", 50));
        capped.sojourn("reload");

        eventually(() -> assertThat(counter("messages/rate-limit")).isPositive());
        quiet.sojourn("lsp add third --to 192.0.2.2 --wait");
    }

    @Test
    @Order(3)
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
    @Order(4)
    void aRequestThatTheHeapCouldNotHoldIsRefused() throws IOException {
        Shell.Result refusal = capped.attempt("lsp import " + table(30_000));

        assertThat(refusal.exitCode()).isOne();
        assertThat(refusal.err()).contains("may carry at most");
        assertThat(counter("api/requests-too-large")).isOne();
    }
}
