package dev.sojourn.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sojourn.cli.internal.lab.Shell;
import dev.sojourn.it.harness.TestLab;
import dev.sojourn.it.harness.Wait;
import dev.sojourn.speaker.internal.document.Json;
import dev.sojourn.testing.Checkout;
import dev.sojourn.testing.NeedsRoot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands as a user runs them, through the launcher. How large the errors are is a matter for benchmarks. */
@NeedsRoot
class DemoIT {
    private static final String SOJOURN = Checkout.file("sojourn").toString();

    @Test
    void theDemoShowsTheErrorWithoutRtmAndWithItAndPlotsIt(@TempDir Path folder) throws Exception {
        Path plot = folder.resolve("plot.svg");

        Shell.Result demo = Shell.run(SOJOURN, "demo", "--seconds", "3", "--plot", plot.toString());

        assertThat(demo.checked()).contains("without RTM", "with RTM", "times lower", "192.0.2.6");
        assertThat(demo.err()).contains("Signalling the RTM LSP pair");
        var svg = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(plot.toFile());
        assertThat(svg.getElementsByTagName("g").getLength()).isEqualTo(2);
        assertThat(svg.getElementsByTagName("circle").getLength()).isGreaterThan(20);
    }

    @Test
    void rtmAndTransparentClocksBothCorrectForTheQueues() throws IOException {
        JsonNode report = Json.parse(Shell.run(SOJOURN, "lab", "measure", "--seconds=3", "--rounds=1", "--json")
                .checked());

        JsonNode methods = report.path("methods");
        assertThat(methods.findValuesAsText("method")).containsExactly("uncorrected", "rtm", "transparent-clocks");
        double uncorrected = methods.get(0).path("p50-us").asDouble();
        assertThat(methods.get(1).path("p50-us").asDouble()).isLessThan(uncorrected / 10);
        assertThat(methods.get(2).path("p50-us").asDouble()).isLessThan(uncorrected / 10);
    }

    @Test
    void anInterruptedDemoLeavesNothingBehind(@TempDir Path folder) throws Exception {
        // A process started in the background inherits an ignored SIGINT, so its default is put back.
        Process demo = new ProcessBuilder("env", "--default-signal=INT", SOJOURN, "demo")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("output").toFile())
                .start();
        String lab = "measure-" + demo.pid();
        try {
            Wait.patiently().until(() -> Files.exists(Path.of("/run/sojourn-lab", lab, "F", "sojourn.process")));
            List<ProcessHandle> started = demo.descendants().toList();

            Shell.run("sh", "-c", "kill -INT " + demo.pid()).checked();

            assertThat(demo.waitFor(Duration.ofSeconds(90))).isTrue();
            assertThat(Shell.run("ip", "netns", "list").checked()).doesNotContain("sj-" + lab + "-");
            assertThat(Path.of("/run/sojourn-lab", lab)).doesNotExist();
            // An ended process that nobody has reaped has no command.
            assertThat(started)
                    .isNotEmpty()
                    .allSatisfy(process -> assertThat(process.info().command()).isEmpty());
        } finally {
            demo.destroy();
        }
    }

    @Test
    void aLabOutlivesTheCommandThatBuiltIt() throws IOException {
        String name = TestLab.uniqueName("cli");
        Shell.run(SOJOURN, "lab", "up", Checkout.file("examples/figure6.yaml").toString(), "--name", name)
                .checked();
        try {
            String add =
                    "lab exec --name " + name + " B sojourn lsp add timing --to 192.0.2.6 --rtm --bidirectional --wait";
            run(add).checked();

            JsonNode lsps = Json.parse(run("lab exec --name " + name + " F sojourn show lsp timing --json")
                    .checked());

            assertThat(lsps.findValuesAsText("role")).containsExactlyInAnyOrder("ingress", "egress");
            assertThat(run("lab exec --name " + name + " A sojourn show lsp").exitCode())
                    .isEqualTo(3);
        } finally {
            run("lab down --name " + name).checked();
        }
        assertThat(Shell.run("ip", "netns", "list").checked()).doesNotContain(name);
    }

    private static Shell.Result run(String words) {
        return Shell.run(
                Stream.concat(Stream.of(SOJOURN), Arrays.stream(words.split(" ")))
                        .toList(),
                "");
    }
}
