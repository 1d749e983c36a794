package dev.sojourn.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.CharMatcher;
import dev.sojourn.cli.internal.lab.Shell;
import dev.sojourn.it.harness.Manual;
import dev.sojourn.it.harness.TestLab;
import dev.sojourn.it.harness.Wait;
import dev.sojourn.testing.Checkout;
import dev.sojourn.testing.NeedsRoot;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Types the commands of docs/getting-started.md into a shell, and expects the lines that the page shows. */
@NeedsRoot
class GettingStartedIT {
    private record Step(String command, List<String> shown) {}

    private final String lab = TestLab.uniqueName("started");

    @AfterEach
    void down() {
        type("sojourn lab down");
    }

    @Test
    void everyCommandPrintsWhatThePageShows() throws IOException {
        List<Step> steps = new ArrayList<>();
        for (Manual.Block block : Manual.blocks(Checkout.file("docs/getting-started.md"), "console")) {
            block.text().lines().forEach(line -> {
                if (line.startsWith("$ ")) {
                    steps.add(new Step(line.substring(2), new ArrayList<>()));
                } else {
                    steps.getLast().shown().add(line);
                }
            });
        }
        assertThat(steps).hasSizeGreaterThan(10);

        for (Step step : steps) {
            if (step.command().contains(" show ")) {
                Wait.eventually(() -> check(step));
            } else {
                check(step);
            }
        }
    }

    /** The page may leave lines out, and end one early with three dots. */
    private void check(Step step) {
        String printed = squeeze(type(step.command()).checked());
        for (String line : step.shown()) {
            assertThat(printed).as(step.command()).contains(squeeze(line.replace(" ...", "")));
        }
    }

    private static String squeeze(String text) {
        return CharMatcher.is(' ').trimAndCollapseFrom(text, ' ');
    }

    /** The lab gets a name of its own, since the machine may have others. */
    private Shell.Result type(String command) {
        String named = command.replaceFirst("^sojourn lab \\w+", "$0 --name " + lab);
        return Shell.run(
                "sh",
                "-c",
                "cd \"$0\" && PATH=$PWD:$PATH && " + named,
                Checkout.file("").toString());
    }
}
