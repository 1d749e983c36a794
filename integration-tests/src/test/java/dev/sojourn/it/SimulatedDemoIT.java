package dev.sojourn.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sojourn.cli.internal.lab.Lab;
import dev.sojourn.cli.internal.lab.Shell;
import dev.sojourn.speaker.internal.document.Json;
import dev.sojourn.testing.Checkout;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The demo as a user without root runs it. */
class SimulatedDemoIT {
    @Test
    void itSaysThatItIsSimulatedAndHowToRunTheRealOne() {
        assertThat(demo().checked())
                .contains("SIMULATED", "sudo ./sojourn demo", "without RTM", "with RTM")
                .containsPattern("B +ingress .* active +2")
                .containsPattern("C +transit .* off")
                .containsPattern("D +transit .* active +2");
    }

    @Test
    void rtmTakesTheSimulatedQueuesOutOfTheError() throws IOException {
        Shell.Result demo = demo("--json");

        JsonNode report = Json.parse(demo.checked());
        assertThat(report.path("simulated").asBoolean()).isTrue();
        assertThat(demo.err()).contains("SIMULATED");
        assertThat(report.path("methods").findValuesAsText("method")).containsExactly("uncorrected", "rtm");
        assertThat(report.at("/methods/1/p95-us").asDouble())
                .isPositive()
                .isLessThan(report.at("/methods/0/p95-us").asDouble() / 100);
    }

    /** In a user namespace of its own root is nobody, and can still read the checkout. */
    private static Shell.Result demo(String... options) {
        List<String> command = new ArrayList<>(Lab.isPossible() ? List.of("unshare", "--user") : List.of());
        command.addAll(List.of(Checkout.file("sojourn").toString(), "demo"));
        command.addAll(List.of(options));
        return Shell.run(command, "");
    }
}
